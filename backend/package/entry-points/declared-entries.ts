import { isCode, isDeclaration, safePath } from "../file-kinds.ts";
import type { PackageJson } from "../package-json.ts";

/** An entry point, and the files that `package.json` names for it. */
export interface DeclaredEntry {
  path: string;
  declarations: string[];
  /** Whether any of those is meant for every version of TypeScript. */
  isTyped: boolean;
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
    .map(([path, target]) => toEntry(path, target))
    .filter((entry) => entry.declarations.length + entry.sources.length > 0);
  const isPattern = (path: string) => path.includes("*") || path.endsWith("/");
  return {
    entries: all.filter(({ path }) => path === "." || (!isPattern(path) && safePath(path))),
    wildcards: all.map(({ path }) => path).filter(isPattern),
  };
}

/** A subpath that `package.json` does not spell out, which is at best the path of a file. */
export function undeclaredEntry(subpath: string): DeclaredEntries {
  return { entries: [toEntry(subpath, subpath)], wildcards: [] };
}

/** The declaration files that `typesVersions` and `imports` name outright. */
export function otherDeclarations(json: PackageJson): string[] {
  return filesIn([json.typesVersions, json.imports]).filter((file) => isDeclaration(file) && !file.includes("*"));
}

function toEntry(path: string, target: unknown): DeclaredEntry {
  const files = filesIn(target);
  return {
    path,
    declarations: files.filter(isDeclaration),
    isTyped: filesIn(target, (condition) => !condition.startsWith("types@")).some(isDeclaration),
    sources: files.filter((file) => !isDeclaration(file) && !isAsset(file)),
  };
}

/** Docs describe what `import` gives, so a `require` beside it would only double the requests. */
function filesIn(target: unknown, isWanted = (_condition: string) => true): string[] {
  if (typeof target === "string") return [safePath(target) ?? []].flat();
  if (!isObject(target)) return [];
  const conditions = Object.keys(target).filter((key) => isWanted(key) && !(key === "require" && target.import));
  return [...new Set(conditions.flatMap((condition) => filesIn(target[condition], isWanted)))];
}

function isAsset(file: string): boolean {
  return !isCode(file) && /\.(?:json|s?css|less|wasm|node|svg|png|md|html|map)$/.test(file);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
