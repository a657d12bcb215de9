import { formatIdentifier } from "../../../shared/identifier.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { releaseKey, type Unit } from "../../sources/source.ts";
import { type Need, needKey, type Outcome, unitOf, type Workspace } from "../workspace.ts";
import { listEntryPoints, shipsTypes } from "./entry-points.ts";

/** The unit that a release's API is read from. */
export interface ApiUnit {
  unit: Unit;
  /** Set where that is its `@types` release. */
  typesFrom?: string;
  diagnostics: Diagnostic[];
}

/** A release's own types come first, then its `@types` release, then its JavaScript. */
export function chooseApiUnit(workspace: Workspace, root: string): Outcome<ApiUnit> {
  const unit = unitOf(workspace, root);
  const { source, name } = unit.release;
  if (source !== "npm" || name.startsWith("@types/") || shipsTypes(unit)) {
    return { status: "done", value: { unit, diagnostics: [] } };
  }
  const need: Need = { want: "types", from: root };
  const supply = workspace.supplies.get(needKey(need));
  if (!supply) return { status: "needs", needs: [need] };

  if (supply.status === "missing") return fromJavaScript(unit, supply.reason);
  const { release } = supply.target;
  const types = unitOf(workspace, releaseKey(release));
  const typesFrom = formatIdentifier(release);
  if (listEntryPoints(types).length === 0) return fromJavaScript(unit, `${typesFrom} holds no declarations.`);
  return { status: "done", value: { unit: types, typesFrom, diagnostics: [] } };
}

function fromJavaScript(unit: Unit, reason: string): Outcome<ApiUnit> {
  const message = `${unit.release.name} ships no types, so these docs are read from its JavaScript. ${reason}`;
  return { status: "done", value: { unit, diagnostics: [{ code: "no-types", message }] } };
}
