import { formatIdentifier } from "../../shared/identifier.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { listEntryPoints, shipsTypes } from "../package/entry-points/entry-points.ts";
import { type PackageFiles, releaseKey } from "../package/package-files.ts";
import { type Need, needKey, type Outcome, packageOf, type Workspace } from "./workspace.ts";

/** The package that a release's API is read from. */
export interface ApiPackage {
  pkg: PackageFiles;
  /** Set where that is its `@types` release. */
  typesFrom?: string;
  diagnostics: Diagnostic[];
}

/** A release's own types come first, then its `@types` release, then its JavaScript. */
export function chooseApiPackage(workspace: Workspace, root: string): Outcome<ApiPackage> {
  const pkg = packageOf(workspace, root);
  const { source, name } = pkg.release;
  if (source !== "npm" || name.startsWith("@types/") || shipsTypes(pkg)) {
    return { status: "done", value: { pkg, diagnostics: [] } };
  }
  const need: Need = { want: "types", from: root };
  const supply = workspace.supplies.get(needKey(need));
  if (!supply) return { status: "needs", needs: [need] };

  if (supply.status === "missing") return fromJavaScript(pkg, supply.reason);
  const { release } = supply.target;
  const types = packageOf(workspace, releaseKey(release));
  const typesFrom = formatIdentifier(release);
  if (listEntryPoints(types).length === 0) return fromJavaScript(pkg, `${typesFrom} holds no declarations.`);
  return { status: "done", value: { pkg: types, typesFrom, diagnostics: [] } };
}

function fromJavaScript(pkg: PackageFiles, reason: string): Outcome<ApiPackage> {
  const message = `${pkg.release.name} ships no types, so these docs are read from its JavaScript. ${reason}`;
  return { status: "done", value: { pkg, diagnostics: [{ code: "no-types", message }] } };
}
