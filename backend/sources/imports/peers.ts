import semver from "semver";
import { hasCode } from "../../../shared/errors.ts";
import { parseIdentifier } from "../../../shared/identifier.ts";
import { memoizeByName } from "../../../shared/memoize.ts";
import { scanFile } from "../../package/entry-points/scan.ts";
import { isCode } from "../../package/file-kinds.ts";
import { readBytes } from "../../package/file-set.ts";
import { applyImportMap } from "../../package/import-map.ts";
import type { ImportTarget, PackageFiles } from "../../package/package-files.ts";
import { declaredDependencies, readPackageJson } from "../../package/package-json.ts";
import { esmShSubpath } from "../esm-sh/revision.ts";
import type { Access, Sources } from "../source.ts";
import { splitBareName } from "./specifier.ts";

/**
 * Resolves an import, giving a peer dependency the release that `root` uses where that fits, as an install would.
 * Two copies of one library have types that do not match. It depends on the root alone, not on what is loaded so far.
 */
export async function resolveWithPeers(
  sources: Sources,
  { root, from }: { root: PackageFiles; from: PackageFiles },
  specifier: string,
  access: Access,
): Promise<ImportTarget> {
  const { name = "", entry = "." } = splitBareName(specifier) ?? {};
  const { peerDependencies = {}, dependencies = {} } = from.metadata;
  // A package on disk has its peers installed.
  const isPeer = Object.hasOwn(peerDependencies, name) && !Object.hasOwn(dependencies, name) && !from.release.revision;
  const rootSpecifier = isPeer && from !== root ? specifierIn(root, name) : undefined;
  const shared = rootSpecifier
    ? await sources.resolveImport(root, rootSpecifier, access).catch(unlessUnknown)
    : undefined;
  const fits =
    shared?.release.name === name &&
    esmShSubpath(shared.release) === undefined &&
    semver.satisfies(shared.release.version, peerDependencies[name] ?? "", { includePrerelease: true });
  return fits ? { release: shared.release, entry } : sources.resolveImport(from, specifier, access);
}

/** How a package imports one from npm, if it does. Deno's code gives the version in the import itself. */
const specifierIn = memoizeByName(({ files, release, runtime, importMap }: PackageFiles, name: string) => {
  if (runtime === "node") {
    return release.name === name || declaredDependencies(readPackageJson(files) ?? {}).has(name) ? name : undefined;
  }
  const mentioning = [...files.index.keys()].filter((file) => isCode(file) && readBytes(files, file)?.includes(name));
  const specifiers = [name, ...mentioning.flatMap((file) => [...scanFile(files, file).imports.keys()])];
  return specifiers.find((specifier) => npmNameOf(applyImportMap(importMap, specifier)) === name);
});

function npmNameOf(specifier: string): string | undefined {
  try {
    return /^(?:npm:|https:\/\/esm\.sh\/)/.test(specifier) ? parseIdentifier(specifier).name : undefined;
  } catch (error) {
    return unlessUnknown(error);
  }
}

/** The root's own import of it gets the diagnostic. A failure that may pass must not change the version, so it is thrown. */
function unlessUnknown(error: unknown): undefined {
  if (!hasCode(error, "BAD_REQUEST", "NOT_FOUND", "FORBIDDEN")) throw error;
  return undefined;
}
