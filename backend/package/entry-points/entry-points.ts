import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier, normalizeEntry, type PackageVersion } from "../../../shared/identifier.ts";
import type { EntryPoint } from "../../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { memoize } from "../../../shared/memoize.ts";
import { entryUrl } from "../../../shared/urls.ts";
import { lazy } from "../../async.ts";
import { isDeclaration } from "../file-kinds.ts";
import type { FileSet } from "../file-set.ts";
import type { ImportTarget, PackageFiles } from "../package-files.ts";
import { listSubpaths, readExportsMap, resolveSubpath, subpathTargets } from "./exports-map.ts";
import {
  fileSubpaths,
  folderSubpaths,
  isForOtherCompilers,
  probeModule,
  resolveOpenSubpath,
  typesVersionsSubpaths,
} from "./open-layout.ts";
import { readPackageFields } from "./package-fields.ts";
import { isCodeFile, isTypedFile, joinPath, preferTyped, probeFile, withoutExtension } from "./probe.ts";
import { ambientModuleNames, exportsAnything, reachableFiles, referencedFiles, scanFile } from "./scan.ts";
import { declarationsFor } from "./types-directives.ts";

/** An entry point with the file that describes it. */
export interface EntryFile extends EntryPoint {
  file: string;
  /** The name of the `declare module` block that it is, where it is not the file itself. */
  ambient?: string;
}

const MAX_SUGGESTIONS = 8;

/** Every entry point of a package, the default one first. */
export const listEntryPoints = memoize((pkg: PackageFiles): EntryFile[] => {
  const { files, release, entryPoints } = pkg;
  if (entryPoints)
    return entryPoints.map((entry) => ({ ...entry, file: declarationsFor(pkg, entry.file) ?? entry.file }));
  const name = importName(release.name);
  return withAmbientModules(files, name, groupSpellings(name, subpathFiles(files)));
});

/** The subpaths that `exports` names, with code as their target, but that lead to no file of the package. */
export function brokenEntryPoints({ files, entryPoints }: PackageFiles): Diagnostic[] {
  const map = entryPoints ? undefined : exportsMapOf(files);
  return [...(map?.entries.keys() ?? [])].flatMap((subpath) => {
    const target = map && !subpath.includes("*") ? subpathTargets(map, subpath).find(isCodeFile) : undefined;
    if (!target || resolveEntry(files, subpath)) return [];
    const message = `The entry point ${subpath} is left out: the package does not hold ${target}.`;
    return [{ code: "missing-entry", message, file: "package.json" }];
  });
}

/** Whether the default entry point has declarations or TypeScript source. */
export function shipsTypes(pkg: PackageFiles): boolean {
  const file = findModuleFile(pkg, { entry: "." }) ?? listEntryPoints(pkg)[0]?.file;
  return file !== undefined && isTypedFile(file);
}

/** The file that an import of a package leads to. */
export function findModuleFile(
  pkg: PackageFiles,
  { entry, file }: Pick<ImportTarget, "entry" | "file">,
): string | undefined {
  if (file !== undefined) return pkg.files.index.has(file) ? file : probeModule(pkg.files, joinPath(file));
  const entries = pkg.entryPoints ? listEntryPoints(pkg) : [];
  return (
    (findListed(entries, entry) ?? (entry === "." ? entries[0] : undefined))?.file ?? resolveEntry(pkg.files, entry)
  );
}

/** The entry point at a path. Some that can be imported are not listed. */
export function findEntryPoint(pkg: PackageFiles, path: string): EntryFile | undefined {
  const entries = listEntryPoints(pkg);
  const listed = findListed(entries, path);
  const file = listed || pkg.entryPoints ? undefined : resolveEntry(pkg.files, path);
  if (file === undefined) return listed;
  return (
    entries.find((entry) => entry.file === file) ?? {
      path,
      importPath: importName(pkg.release.name) + path.slice(1),
      file,
    }
  );
}

/** Whether only a pattern of `exports` opens a subpath. */
export function isWildcardEntry({ files }: PackageFiles, path: string): boolean {
  return exportsMapOf(files)?.entries.has(path) === false;
}

/**
 * The entry point that somebody asked for, or the default one.
 * @param release What the docs are of, which is not the package where that is its `@types`.
 * @throws `NO_API` where there is none at all, `NOT_FOUND` for an unknown one.
 */
export function pickEntryPoint(release: PackageVersion, pkg: PackageFiles, wanted?: string): EntryFile {
  const entries = listEntryPoints(pkg);
  const path = normalizeEntry(wanted ?? ".");
  const found = findEntryPoint(pkg, path) ?? (path === "." ? entries[0] : undefined);
  if (found) return found;
  const id = formatIdentifier(release);
  if (entries.length === 0) {
    throw new TypeshelfError("NO_API", `${id} has no JavaScript or TypeScript entry point to document.`);
  }
  const near = entries.filter((entry) => entry.path.includes(withoutExtension(path.split("/").at(-1) ?? "")));
  const suggestions = [...new Set([...near, ...entries])]
    .slice(0, MAX_SUGGESTIONS)
    .map((entry) => ({ label: entry.importPath, url: entryUrl(release, entry.path) }));
  throw new TypeshelfError("NOT_FOUND", `${id} has no entry point ${path}.`, { suggestions });
}

/** Entry points as a manifest lists them. */
export function publicEntryPoints(entries: EntryFile[], current: EntryFile): EntryPoint[] {
  return (entries.includes(current) ? entries : [...entries, current]).map(({ path, importPath, aliases }) => ({
    path,
    importPath,
    ...(aliases?.length && { aliases }),
  }));
}

/** The name by which a package's API is imported: `@scope/name` for `@types/scope__name`. */
export function importName(name: string): string {
  return name.startsWith("@types/") ? name.slice("@types/".length).replace(/^(.+?)__/, "@$1/") : name;
}

const entriesByPath = memoize((entries: EntryFile[]) => {
  const aliased = entries.flatMap((entry) => (entry.aliases ?? []).map((alias) => [alias, entry] as const));
  return new Map([...aliased, ...entries.map((entry) => [entry.path, entry] as const)]);
});

function findListed(entries: EntryFile[], path: string): EntryFile | undefined {
  return entriesByPath(entries).get(path);
}

function resolveEntry(files: FileSet, subpath: string): string | undefined {
  const map = exportsMapOf(files);
  const open = () => resolveOpenSubpath(files, subpath);
  const file = map ? resolveSubpath(files, map, subpath) : open();
  if (file !== undefined && isTypedFile(file)) return file;
  // Many packages with `exports` still name their declarations only in `types` or `typesVersions`.
  // A wildcard matches any name, so it exports only those that lead to a file.
  const exported = map && (map.entries.has(subpath) ? subpathTargets(map, subpath).length > 0 : file !== undefined);
  const declared = exported && (subpath === "." || readPackageFields(files, "").typesVersions) ? open() : undefined;
  const source = file && probeFile(files, withoutExtension(file).replace(/^(?:dist|lib|build|out)\//, "src/"));
  return preferTyped([file, declared, source]);
}

const exportsMapOf = memoize((files: FileSet) => readExportsMap(readPackageFields(files, "").exports));

/** Each subpath with its file. Of several spellings of one file, the best comes first. */
function subpathFiles(files: FileSet): [subpath: string, file: string][] {
  const resolve = (subpaths: string[]) =>
    subpaths.flatMap((subpath): [string, string][] => {
      const file = resolveEntry(files, subpath);
      return file === undefined ? [] : [[subpath, file]];
    });
  const map = exportsMapOf(files);
  const { named, expanded } = map ? listSubpaths(files, map) : openSubpaths(files);
  const declared = withTwinsJoined(resolve([".", ...named]));
  const found = resolve(
    expanded
      .filter((subpath) => !isForOtherCompilers(files, subpath))
      .sort((a, b) => withoutExtension(a).localeCompare(withoutExtension(b), "en") || a.length - b.length),
  );
  // In a typed package, the untyped files that a wildcard happens to match are bundles and chunks.
  const isTyped = [...declared, ...found].some(([, file]) => isTypedFile(file));
  return [...declared, ...withoutOtherFormats(found.filter(([, file]) => !isTyped || isTypedFile(file)))];
}

/** `./a` and `./a.js` are one module where their files differ only in the extension, as `a.d.mts` and `a.d.ts` do. */
function withTwinsJoined(named: [subpath: string, file: string][]): [subpath: string, file: string][] {
  const fileOf = new Map(named);
  return named.map(([subpath, file]) => {
    const twin = fileOf.get(withoutExtension(subpath)) ?? file;
    return [subpath, withoutExtension(twin) === withoutExtension(file) ? twin : file];
  });
}

/** A wildcard may match `a`, `a.js` and `a.cjs`, builds of one module. One is listed, and the others can be asked for. */
function withoutOtherFormats(found: [subpath: string, file: string][]): [subpath: string, file: string][] {
  const fileOf = new Map(found);
  return found.filter(([subpath, file]) => {
    if (!/\.[cm]?js$/.test(subpath)) return true;
    const stem = withoutExtension(subpath);
    return (fileOf.get(stem) ?? fileOf.get(`${stem}.js`) ?? fileOf.get(`${stem}.mjs`) ?? file) === file;
  });
}

function openSubpaths(files: FileSet): { named: string[]; expanded: string[] } {
  const redirected = typesVersionsSubpaths(files);
  const named = [...redirected, ...folderSubpaths(files)];
  const root = resolveEntry(files, ".");
  // The root names a module in a reference comment to make it known, not to export from it.
  const isModule = (file: string) => scanFile(files, file).declared.length === 0 && exportsAnything(files, file);
  const referenced = root ? referencedFiles(files, root).slice(1).filter(isModule) : [];
  if (named.length > 0 || root?.includes("/")) return { named, expanded: fileSubpaths(referenced) };
  // What the root does not reach can only be meant for import by its path.
  const reached = root === undefined ? new Set() : reachableFiles(files, root);
  return {
    named,
    expanded: fileSubpaths([...referenced, ...[...files.index.keys()].filter((file) => !reached.has(file))]),
  };
}

function groupSpellings(name: string, subpaths: [subpath: string, file: string][]): EntryFile[] {
  const byFile = new Map<string, EntryFile>();
  for (const [path, file] of new Map(subpaths)) {
    const entry = byFile.get(file);
    if (entry) entry.aliases = [...(entry.aliases ?? []), path];
    else byFile.set(file, { path, importPath: name + path.slice(1), file });
  }
  return [...byFile.values()];
}

/** Gives each `declare module` block an entry point, or points the entry point of that name at it. */
function withAmbientModules(files: FileSet, name: string, entries: EntryFile[]): EntryFile[] {
  const [root] = entries;
  if (!root || !isDeclaration(root.file)) return entries;
  const byPath = new Map(entries.map((entry) => [entry.path, entry]));
  const isModule = lazy(() => exportsAnything(files, root.file));
  for (const ambient of ambientModuleNames(files, root.file)) {
    const isOwn = ambient === name || ambient.startsWith(`${name}/`);
    // A package that is a module itself declares another only to do without its types.
    if (!isOwn && isModule()) continue;
    const path = isOwn ? `.${ambient.slice(name.length)}` : `./${joinPath(ambient.replace(/^node:/, ""))}`;
    const taken = byPath.get(path);
    if (taken && (taken.ambient ? !ambient.startsWith("node:") : taken.file !== root.file)) continue;
    byPath.set(path, { path, importPath: ambient, file: root.file, ambient });
  }
  const spelt = (entry: EntryFile) => entry.aliases?.filter((alias) => !byPath.has(alias));
  return [...byPath.values()].map((entry) => (entry.aliases ? { ...entry, aliases: spelt(entry) } : entry));
}
