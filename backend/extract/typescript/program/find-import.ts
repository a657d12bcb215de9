import { applyImportMap } from "../../../sources/deno/import-map.ts";
import { type ImportTarget, releaseKey, type Unit } from "../../../sources/source.ts";
import { findModuleFile, importName } from "../../entry-points/entry-points.ts";
import { readExportsMap, resolveSubpath, subpathTargets } from "../../entry-points/exports-map.ts";
import { readPackageFields } from "../../entry-points/package-fields.ts";
import { isRelative, resolveRelative } from "../../entry-points/scan.ts";
import { findShippedSvelte } from "../../svelte/program/shipped-svelte.ts";
import { needKey, unitOf, type Workspace } from "../../workspace.ts";

/** What is known of a non-relative import. */
export type FoundImport =
  /** `native` means that the compiler finds the file by itself, once the package is in `node_modules`. */
  | { status: "loaded"; unit: Unit; file: string; native: boolean; target?: ImportTarget }
  | { status: "missing"; reason: string; target?: ImportTarget }
  /** Its files have not been asked for. `specifier` is what to ask for. */
  | { status: "unasked"; specifier: string; versionAsked: boolean; target?: ImportTarget };

/** `@scope/name` for `@scope/name/sub`. Undefined for a URL and for any specifier with a prefix. */
export function packageNameOf(specifier: string): string | undefined {
  return specifier.match(/^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=\/|$)/)?.[0];
}

/** @param subject The package that the unit describes, where the unit is its `@types` release. */
export function findImport(workspace: Workspace, unit: Unit, specifier: string, subject?: Unit): FoundImport {
  const mapped = applyImportMap(unit.importMap, specifier);
  const isMapped = mapped !== specifier;
  if (isMapped && isRelative(mapped)) return ownFile(unit, resolveRelative(unit.files, "", mapped), false);
  if (!isMapped && specifier.startsWith("#")) return findPrivateImport(workspace, unit, specifier);
  const name = packageNameOf(specifier);
  const ownNames = [importName(unit.release.name), subject?.release.name];
  if (!isMapped && name && unit.release.source !== "val" && ownNames.includes(name)) {
    const file = findModuleFile(unit, { entry: `.${specifier.slice(name.length)}` });
    return ownFile(unit, file, !unit.entryPoints);
  }
  const supplied = findSupplied(workspace, unit, specifier, !isMapped && name !== undefined);
  return findShippedSvelte(unit, specifier, supplied) ?? supplied;
}

function findSupplied(workspace: Workspace, from: Unit, specifier: string, isPlain: boolean): FoundImport {
  const supplyOf = (want: "files" | "version") =>
    workspace.supplies.get(needKey({ want, from: releaseKey(from.release), specifier }));
  const [files, version] = [supplyOf("files"), supplyOf("version")];
  const linked = version?.status === "found" ? version.target : undefined;
  if (!files) return { status: "unasked", specifier, versionAsked: version !== undefined, target: linked };
  if (files.status === "missing") return { ...files, target: linked };

  const { target } = files;
  const unit = unitOf(workspace, releaseKey(target.release));
  const file = findModuleFile(unit, unit.release.name === "@types/node" ? { entry: "." } : target);
  if (file === undefined) {
    return { status: "missing", reason: `${unit.release.name}@${unit.release.version} has no such module.`, target };
  }
  const isWholePackage = !unit.entryPoints && !unit.release.revision && target.file === undefined;
  return { status: "loaded", unit, file, target, native: isPlain && isWholePackage };
}

function findPrivateImport(workspace: Workspace, unit: Unit, specifier: string): FoundImport {
  const map = readExportsMap(readPackageFields(unit.files).imports);
  const file = map && resolveSubpath(unit.files, map, specifier);
  const external = map && subpathTargets(map, specifier).find((target) => !isRelative(target));
  return !file && external ? findSupplied(workspace, unit, external, false) : ownFile(unit, file, false);
}

function ownFile(unit: Unit, file: string | undefined, native: boolean): FoundImport {
  if (file === undefined) return { status: "missing", reason: "The package has no such file." };
  return { status: "loaded", unit, file, native };
}
