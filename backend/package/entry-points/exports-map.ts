import { MAX_PATH_LENGTH } from "../field-limits.ts";
import type { FileSet } from "../file-set.ts";
import { admitsCompiler } from "./package-fields.ts";
import { expandPattern, fillStar, PatternMap } from "./patterns.ts";
import { joinPath, preferTyped, probeFile, probeFileOrIndex } from "./probe.ts";

/** The conditions of an `exports` or `imports` field, by subpath. */
type ExportsMap = PatternMap<unknown>;

type Accepts = (condition: string) => boolean;

const anyCondition: Accepts = () => true;
/** A bundler's view first, then Node's, then that of whatever runtime the package is made for. */
const CONDITION_SETS: Accepts[] = [
  (condition) => ["types", "import", "svelte", "default"].includes(condition),
  (condition) => ["types", "import", "require", "node", "default"].includes(condition),
  anyCondition,
];

/** No real package nests its conditions this deep, and deeper ones would overflow the stack. */
const MAX_CONDITION_DEPTH = 32;

export function readExportsMap(field: unknown): ExportsMap | undefined {
  if (typeof field === "string" || Array.isArray(field)) return new PatternMap([[".", field]]);
  if (typeof field !== "object" || field === null) return undefined;
  const subpaths = Object.entries(field).filter(
    ([key]) => key.length <= MAX_PATH_LENGTH && /^(?:\.$|\.\/|#)/.test(key),
  );
  if (subpaths.length === 0) return Object.keys(field).length > 0 ? new PatternMap([[".", field]]) : undefined;
  return new PatternMap(subpaths.map(([key, target]) => [key.endsWith("/") ? `${key}*` : key, target]));
}

/** The subpaths that a map names, and those that its wildcards open. */
export function listSubpaths(files: FileSet, map: ExportsMap): { named: string[]; expanded: string[] } {
  const wildcards = [...map.entries].filter(([key]) => key.includes("*"));
  return {
    named: [...map.entries.keys()].filter((key) => !key.includes("*")),
    expanded: wildcards.flatMap(([key, value]) => expandPattern(files, key, targetsOf(value, anyCondition))),
  };
}

/** The targets of a subpath, best first. It has none where it is not exported. */
export function subpathTargets(map: ExportsMap, subpath: string): string[] {
  const match = map.lookUp(subpath);
  if (!match) return [];
  const targets = new Set(CONDITION_SETS.flatMap((accepts) => targetsOf(match.target, accepts)));
  return [...targets].flatMap((target) => fillStar(target, match.star) || []);
}

export function resolveSubpath(files: FileSet, map: ExportsMap, subpath: string): string | undefined {
  const paths = subpathTargets(map, subpath).map((target) => joinPath(target));
  const file = preferTyped(paths.map((path) => probeFile(files, path)));
  return file ?? preferTyped(paths.map((path) => probeFileOrIndex(files, path)));
}

function targetsOf(value: unknown, accepts: Accepts, depth = 0): string[] {
  if (typeof value === "string")
    return value.length > MAX_PATH_LENGTH ? [] : [value.endsWith("/") ? `${value}*` : value];
  if (typeof value !== "object" || value === null || depth > MAX_CONDITION_DEPTH) return [];
  const branches = Array.isArray(value)
    ? value
    : Object.entries(value).flatMap(([key, branch]) => (holds(key, accepts) ? [branch] : []));
  return branches.flatMap((branch) => targetsOf(branch, accepts, depth + 1));
}

function holds(condition: string, accepts: Accepts): boolean {
  return condition.startsWith("types@") ? admitsCompiler(condition.slice("types@".length)) : accepts(condition);
}
