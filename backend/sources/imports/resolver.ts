import semver from "semver";
import { hasCode, TypeshelfError } from "../../../shared/errors.ts";
import type { Identifier } from "../../../shared/identifier.ts";
import { memoize } from "../../../shared/memoize.ts";
import { applyImportMap } from "../../package/import-map.ts";
import type { ImportTarget, PackageFiles, Release } from "../../package/package-files.ts";
import { declaredDependencies, readPackageJson } from "../../package/package-json.ts";
import { ifAvailable } from "../not-found.ts";
import type { NpmSource } from "../npm/npm-source.ts";
import { pickTypesVersion, typesPackageName } from "../npm/types-release.ts";
import type { SourceSettings } from "../settings.ts";
import type { Access, Source, Sources } from "../source.ts";
import { isNodeName, parseDependency, parseSpecifier, type Specifier } from "./specifier.ts";

type ImportResolver = Pick<Sources, "resolveImport" | "resolveTypes">;

const dependenciesOf = memoize((pkg: PackageFiles) => declaredDependencies(readPackageJson(pkg.files) ?? {}));
const declared = (pkg: PackageFiles, name: string) => dependenciesOf(pkg).get(name);

/** The rules by which one release leads to another. */
export function createImportResolver(settings: SourceSettings, sources: Source, npm: NpmSource): ImportResolver {
  async function resolveImport(from: PackageFiles, written: string, asker: Access): Promise<ImportTarget> {
    // The docs of a public release are shared, so nothing private may flow into them.
    const access = from.release.private ? asker : { refresh: asker.refresh, onMissing: asker.onMissing };
    const target = await follow(from, parseSpecifier(applyImportMap(from.importMap, written), settings), access);
    if (target.release.source !== "npm") return target;
    return { ...target, release: await npm.reaching(target.release, target.file ? `./${target.file}` : target.entry) };
  }

  async function resolve(id: Identifier, access: Access, ask = sources.resolve): Promise<Release> {
    try {
      return await ask(id, access);
    } catch (error) {
      if (hasCode(error, "NOT_FOUND", "FORBIDDEN")) access.onMissing?.(id);
      throw error;
    }
  }

  async function follow(from: PackageFiles, specifier: Specifier, access: Access): Promise<ImportTarget> {
    if (specifier.kind === "builtin") return resolveTypesAlone(from, "node", ".", access);
    if (specifier.kind === "bare") return resolveBare(from, specifier.name, specifier.entry, access);
    const { id, file } = specifier;
    const ask = specifier.kind === "esm.sh" ? npm.resolveOnEsmSh : sources.resolve;
    const release = isSelf(from, id) ? from.release : await resolve(id, access, ask);
    return { release, entry: id.entry ?? ".", ...(file && { file }) };
  }

  async function resolveBare(from: PackageFiles, name: string, entry: string, access: Access): Promise<ImportTarget> {
    const range = name === "node" ? undefined : declared(from, name);
    if (range !== undefined) return { release: await resolve(parseDependency(name, range), access), entry };
    if (name === from.release.name) return { release: from.release, entry };
    if (isNodeName(name)) return resolveTypesAlone(from, "node", ".", access);
    const typesName = typesPackageName(name);
    if (typesName === from.release.name || declared(from, typesName) !== undefined) {
      return resolveTypesAlone(from, name, entry, access);
    }
    if (from.runtime === "deno") {
      throw new TypeshelfError("NOT_FOUND", `"${name}" is in no import map. Deno would need "npm:${name}".`);
    }
    // Packages often count on one that their users have installed anyway.
    return { release: await resolve({ source: "npm", name }, access), entry };
  }

  /** For a module whose importer asks only for its types. */
  async function resolveTypesAlone(
    from: PackageFiles,
    name: string,
    entry: string,
    access: Access,
  ): Promise<ImportTarget> {
    const typesName = typesPackageName(name);
    if (typesName === from.release.name) return { release: from.release, entry, typesFor: name };
    const range = declared(from, typesName) ?? "*";
    const release = await resolve(parseDependency(typesName, range === "*" ? "latest" : range), access);
    if (name === "node" || !(await isStub(release, access))) return { release, entry, typesFor: name };
    return { release: await resolve({ source: "npm", name }, access), entry };
  }

  /** Once a library ships its own types, its `@types` package gets a deprecated release with nothing in it. */
  async function isStub(release: Release, access: Access): Promise<boolean> {
    return /\bstub\b/i.test((await ifAvailable(npm.deprecationOf(release, access))) ?? "");
  }

  async function resolveTypes(release: Release, importer: PackageFiles | undefined, access: Access) {
    const isOnNpm = release.source === "npm" || release.source === "local";
    if (!isOnNpm || release.name.startsWith("@types/")) return undefined;
    const name = typesPackageName(release.name);
    const types = await findTypes(release, name, importer && declared(importer, name), access);
    if (!types) return undefined;
    const matches = semver.coerce(types.version)?.major === semver.coerce(release.version)?.major;
    const caveat = `${name}@${types.version} describes another major version than ${release.name}@${release.version}.`;
    return { release: types, entry: ".", typesFor: release.name, ...(!matches && { caveat }) };
  }

  async function findTypes(
    release: Release,
    name: string,
    range: string | undefined,
    access: Access,
  ): Promise<Release | undefined> {
    if (range === undefined && !(await npm.mayLookUpTypes(release.name, name))) return undefined;
    const paired = (await npm.readsFromEsmSh(release)) ? await npm.typesOnEsmSh(release) : undefined;
    if (paired) return paired;
    try {
      const version = pickTypesVersion(release.version, await npm.versions({ source: "npm", name }, access), range);
      return version ? { source: "npm", name, version } : undefined;
    } catch (error) {
      if (hasCode(error, "NOT_FOUND", "FORBIDDEN")) return undefined;
      const fallback = await ifAvailable(npm.typesOnEsmSh(release));
      if (!fallback) throw error;
      return fallback;
    }
  }

  return { resolveImport, resolveTypes };
}

/** A val that imports its own files by URL means the version that it is in. */
function isSelf({ release }: PackageFiles, id: Identifier): boolean {
  if (id.source !== release.source || id.name !== release.name) return false;
  return id.version === undefined || id.version === release.version;
}
