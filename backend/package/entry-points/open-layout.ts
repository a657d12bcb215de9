import { posix } from "node:path";
import { memoize, memoizeByName } from "../../../shared/memoize.ts";
import { isDeclaration } from "../file-kinds.ts";
import type { FileSet } from "../file-set.ts";
import { admitsCompiler, readPackageFields } from "./package-fields.ts";
import { expandPattern, fillStar, PatternMap } from "./patterns.ts";
import { isTypedFile, joinPath, preferTyped, probeFile, probeFileOrIndex, withoutExtension } from "./probe.ts";

/** Folders that hold another build of the same modules, or nothing meant for import. */
const NOT_FOR_IMPORT =
  /(?:^|\/)(?:node_modules|dist|lib|build|src|source|es|esm|cjs|umd|amd|node|legacy|modern|types|typings|ts[\d.]+|tests?|examples?|internal|[_.][^/]*)\//;

/** Resolves a subpath of a package with no `exports`, where any file may be imported. */
export function resolveOpenSubpath(files: FileSet, subpath: string): string | undefined {
  const path = joinPath(subpath);
  const paths = path === "" ? mainPaths(files, "") : [path];
  const redirected = paths.flatMap((candidate) => redirect(files, candidate));
  return preferTyped([...redirected, ...paths].map((candidate) => probeModule(files, candidate)));
}

/** The file behind a path, which may also name a folder with a `package.json` or an index file. */
export const probeModule = memoizeByName((files: FileSet, path: string): string | undefined => {
  const file = probeFile(files, path);
  if (file && isTypedFile(file)) return file;
  return preferTyped([file, ...mainPaths(files, path).map((main) => probeFileOrIndex(files, main))]);
});

/** The subpaths that `typesVersions` names or opens. A lone `*` only redirects, so it opens none. */
export function typesVersionsSubpaths(files: FileSet): string[] {
  const keys = [...typesVersions(files).entries].filter(([key]) => key !== "*");
  const subpaths = keys.flatMap(([key, targets]) =>
    key.includes("*") ? expandPattern(files, key, targets).map(withoutExtension) : [key],
  );
  return subpaths.filter((subpath) => !isDeclaration(subpath)).map(toSubpath);
}

/** The folders that have a `package.json` of their own, which is how subpaths were published before `exports`. */
export function folderSubpaths(files: FileSet): string[] {
  return [...files.index.keys()]
    .filter((file) => file.endsWith("/package.json") && !NOT_FOR_IMPORT.test(file))
    .map((file) => posix.dirname(file))
    .filter((folder) => mainPaths(files, folder).length > 1)
    .map(toSubpath);
}

/** The subpaths of some declaration files, less those in folders that are not meant for import. */
export function fileSubpaths(paths: string[]): string[] {
  return paths
    .filter((file) => isDeclaration(file) && !NOT_FOR_IMPORT.test(file))
    .map((file) => toSubpath(withoutExtension(file).replace(/(?:^|\/)index$/, "")))
    .sort();
}

/** Whether a subpath names declarations that `typesVersions` keeps for other versions of the compiler. */
export function isForOtherCompilers(files: FileSet, subpath: string): boolean {
  return otherCompilersTargets(files).lookUp(withoutExtension(joinPath(subpath))) !== undefined;
}

const otherCompilersTargets = memoize((files: FileSet) => {
  const ours = new Set(["*", ...[...typesVersions(files).entries.values()].flat()]);
  const all = Object.values(readPackageFields(files, "").typesVersions ?? {}).flatMap((paths) =>
    Object.values(paths).flat(),
  );
  return new PatternMap(
    all.filter((target) => !ours.has(target)).map((target) => [withoutExtension(joinPath(target)), true]),
  );
});

function toSubpath(path: string): string {
  return joinPath(path) === "" ? "." : `./${joinPath(path)}`;
}

function mainPaths(files: FileSet, folder: string): string[] {
  const { types, typings, main, svelte, module, browser, source } = readPackageFields(files, folder);
  const paths = [types, typings, svelte, main, module, browser, source].filter((path) => path !== undefined);
  return [...paths, "index"].map((path) => joinPath(folder, path));
}

function redirect(files: FileSet, path: string): string[] {
  const match = typesVersions(files).lookUp(path);
  return match?.target.map((target) => joinPath(fillStar(target, match.star))) ?? [];
}

const typesVersions = memoize((files: FileSet) => {
  const byRange = Object.entries(readPackageFields(files, "").typesVersions ?? {});
  const [, paths = {}] = byRange.find(([range]) => admitsCompiler(range)) ?? [];
  return new PatternMap(Object.entries(paths).map(([key, targets]) => [joinPath(key), targets]));
});
