import { isCode, isDeclaration, safePath } from "../file-kinds.ts";
import type { PackageJson } from "../package-json.ts";
import { readExportsMap } from "./exports-map.ts";

/** An entry point, and the files that `package.json` names for it. */
export interface DeclaredEntry {
  path: string;
  declarations: string[];
  /** Whether any of those is meant for every version of TypeScript. */
  isTyped: boolean;
  sources: string[];
}

/** Also gives the patterns of `exports`, which cannot be expanded without a list of the files. */
export function declaredEntries(json: PackageJson): { entries: DeclaredEntry[]; wildcards: string[] } {
  const targets = readExportsMap(json.exports)?.entries ?? [[".", [json.types, json.typings, json.main || "index.js"]]];
  const all = [...targets]
    .map(([path, target]) => toEntry(path, target))
    .filter((entry) => entry.declarations.length + entry.sources.length > 0);
  const isPattern = (path: string) => path.includes("*");
  return {
    entries: all.filter(({ path }) => path === "." || (!isPattern(path) && safePath(path))),
    wildcards: all.map(({ path }) => path).filter(isPattern),
  };
}

/** The declaration files that `typesVersions` and `imports` name outright. */
export function otherDeclarations(json: PackageJson): string[] {
  return filesIn([json.typesVersions, json.imports]).filter((file) => isDeclaration(file) && !file.includes("*"));
}

export function toEntry(path: string, target: unknown): DeclaredEntry {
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
