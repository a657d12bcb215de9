import { isCode, isDeclaration, safePath } from "../file-kinds.ts";
import type { PackageJson } from "../package-json.ts";

/** An entry point, and the files that `package.json` names for it under any condition. */
export interface DeclaredEntry {
  path: string;
  declarations: string[];
  sources: string[];
}

interface DeclaredEntries {
  entries: DeclaredEntry[];
  /** The patterns of `exports`, which cannot be expanded without a list of the files. */
  wildcards: string[];
}

export function declaredEntries(json: PackageJson): DeclaredEntries {
  const { exports } = json;
  const hasSubpaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const targets = hasSubpaths ? exports : { ".": exports ?? [json.types, json.typings, json.main || "index.js"] };
  const all = Object.entries(targets)
    .map(([path, target]) => ({ path, files: filesIn(target).filter((file) => !isAsset(file)) }))
    .filter(({ path, files }) => files.length > 0 && (path === "." || safePath(path)));
  const isPattern = (path: string) => path.includes("*") || path.endsWith("/");
  return {
    entries: all.filter(({ path }) => !isPattern(path)).map(({ path, files }) => toEntry(path, files)),
    wildcards: all.map(({ path }) => path).filter(isPattern),
  };
}

/** A subpath that `package.json` does not spell out, which is at best the path of a file. */
export function undeclaredEntry(subpath: string): DeclaredEntries {
  return { entries: [toEntry(subpath, filesIn(subpath))], wildcards: [] };
}

/** The declaration files that `typesVersions` and `imports` name outright. */
export function otherDeclarations(json: PackageJson): string[] {
  return filesIn([json.typesVersions, json.imports]).filter((file) => isDeclaration(file) && !file.includes("*"));
}

function toEntry(path: string, files: string[]): DeclaredEntry {
  return { path, declarations: files.filter(isDeclaration), sources: files.filter((file) => !isDeclaration(file)) };
}

function filesIn(target: unknown): string[] {
  if (typeof target === "string") return [safePath(target) ?? []].flat();
  return isObject(target) ? [...new Set(Object.values(target).flatMap(filesIn))] : [];
}

function isAsset(file: string): boolean {
  return !isCode(file) && /\.(?:json|s?css|less|wasm|node|svg|png|md|html|map)$/.test(file);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
