import { findModuleFile, importName } from "../../../package/entry-points/entry-points.ts";
import { readExportsMap, resolveSubpath, subpathTargets } from "../../../package/entry-points/exports-map.ts";
import { readPackageFields } from "../../../package/entry-points/package-fields.ts";
import { isTypedFile } from "../../../package/entry-points/probe.ts";
import { isRelative, resolveRelative } from "../../../package/entry-points/scan.ts";
import { typesDirectives } from "../../../package/entry-points/types-directives.ts";
import { applyImportMap } from "../../../package/import-map.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../../../package/package-files.ts";
import { needKey, packageOf, type Supply, type Workspace } from "../../workspace.ts";
import { findShippedSvelte } from "./svelte/shipped-svelte.ts";

/** What is known of a non-relative import. */
export type FoundImport =
  /** `native` means that the compiler finds the file by itself, once the package is in `node_modules`. */
  | { status: "loaded"; pkg: PackageFiles; file: string; native: boolean; target?: ImportTarget }
  | { status: "missing"; reason: string; target?: ImportTarget }
  /** Its files have not been asked for. `specifier` is what to ask for. */
  | { status: "unasked"; specifier: string; versionAsked: boolean; target?: ImportTarget };

/** `@scope/name` for `@scope/name/sub`. Undefined for a URL and for any specifier with a prefix. */
export function packageNameOf(specifier: string): string | undefined {
  return specifier.match(/^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=\/|$)/)?.[0];
}

/** @param subject The package that the package describes, where the package is its `@types` release. */
export function findImport(
  workspace: Workspace,
  pkg: PackageFiles,
  written: string,
  subject?: PackageFiles,
): FoundImport {
  const specifier = typesDirectives(pkg).get(written) ?? written;
  const mapped = applyImportMap(pkg.importMap, specifier);
  const isMapped = mapped !== written;
  if (isMapped && isRelative(mapped)) return ownFile(pkg, resolveRelative(pkg.files, "", mapped), false);
  if (!isMapped && specifier.startsWith("#")) return findPrivateImport(workspace, pkg, specifier);
  const name = packageNameOf(specifier);
  const ownNames = [importName(pkg.release.name), subject?.release.name];
  if (!isMapped && name && pkg.release.source !== "val" && ownNames.includes(name)) {
    const file = findModuleFile(pkg, { entry: `.${specifier.slice(name.length)}` });
    return ownFile(pkg, file, !pkg.entryPoints);
  }
  const supplied = findSupplied(workspace, pkg, specifier, !isMapped && name !== undefined);
  return findShippedSvelte(pkg, specifier, supplied) ?? supplied;
}

function findSupplied(workspace: Workspace, from: PackageFiles, specifier: string, isPlain: boolean): FoundImport {
  const supplyOf = (want: "files" | "version") =>
    workspace.supplies.get(needKey({ want, from: releaseKey(from.release), specifier }));
  const [files, version] = [
    supplyOf("files") ?? (isPlain ? inLoadedPackage(workspace, from, specifier) : undefined),
    supplyOf("version"),
  ];
  const linked = version?.status === "found" ? version.target : undefined;
  if (!files) return { status: "unasked", specifier, versionAsked: version !== undefined, target: linked };
  if (files.status === "missing") return { ...files, target: linked };

  const { target } = files;
  const pkg = packageOf(workspace, releaseKey(target.release));
  const file = findModuleFile(pkg, pkg.release.name === "@types/node" ? { entry: "." } : target);
  if (file === undefined) {
    return { status: "missing", reason: `${pkg.release.name}@${pkg.release.version} has no such module.`, target };
  }
  const isWholePackage = !pkg.entryPoints && !pkg.release.revision && target.file === undefined;
  return { status: "loaded", pkg, file, target, native: isPlain && isWholePackage };
}

/** A further module of a dependency that is loaded needs no asking, if it has types there. */
function inLoadedPackage(workspace: Workspace, from: PackageFiles, specifier: string): Supply | undefined {
  const name = packageNameOf(specifier) ?? "";
  const loaded = workspace.supplies.get(needKey({ want: "files", from: releaseKey(from.release), specifier: name }));
  if (loaded?.status !== "found" || loaded.target.release.source !== "npm" || loaded.target.release.revision)
    return undefined;
  const target = { ...loaded.target, entry: `.${specifier.slice(name.length)}` };
  const file = findModuleFile(packageOf(workspace, releaseKey(target.release)), target);
  return file && isTypedFile(file) ? { status: "found", target } : undefined;
}

function findPrivateImport(workspace: Workspace, pkg: PackageFiles, specifier: string): FoundImport {
  const map = readExportsMap(readPackageFields(pkg.files, "").imports);
  const file = map && resolveSubpath(pkg.files, map, specifier);
  const external = map && subpathTargets(map, specifier).find((target) => !isRelative(target));
  return !file && external ? findSupplied(workspace, pkg, external, false) : ownFile(pkg, file, false);
}

function ownFile(pkg: PackageFiles, file: string | undefined, native: boolean): FoundImport {
  if (file === undefined) return { status: "missing", reason: "The package has no such file." };
  return { status: "loaded", pkg, file, native };
}
