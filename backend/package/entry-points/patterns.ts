import { MAX_PATH_LENGTH } from "../field-limits.ts";
import { isDeclaration } from "../file-kinds.ts";
import type { FileSet } from "../file-set.ts";
import { isCodeFile, joinPath, withoutExtension } from "./probe.ts";

/** What the `*` of a pattern stands for in a text, if the text matches. */
function matchStar(pattern: string, text: string): string | undefined {
  const [prefix = "", ...rest] = pattern.split("*");
  if (rest.length === 0 || !text.startsWith(prefix)) return undefined;
  const stars = rest.length;
  const star = text.slice(prefix.length, prefix.length + (text.length - pattern.length + stars) / stars);
  return star !== "" && fillStar(pattern, star) === text ? star : undefined;
}

/** Empty where the result would be too long to be a path. */
export function fillStar(pattern: string, star: string): string {
  if (!pattern.includes("*")) return pattern.length > MAX_PATH_LENGTH ? "" : pattern;
  const parts = pattern.split("*", MAX_PATH_LENGTH);
  return pattern.length + (parts.length - 1) * (star.length - 1) > MAX_PATH_LENGTH ? "" : parts.join(star);
}

/** A map from subpaths to targets, in which a key may hold a `*`. */
export class PatternMap<T> {
  readonly entries: ReadonlyMap<string, T>;
  readonly #patterns: [string, T][];

  constructor(entries: Iterable<readonly [string, T]>) {
    this.entries = new Map(entries);
    this.#patterns = [...this.entries]
      .filter(([key]) => key.includes("*"))
      .sort(([a], [b]) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  }

  /** The exact key wins, then the pattern with the longest prefix. */
  lookUp(subpath: string): { target: T; star: string } | undefined {
    const exact = this.entries.get(subpath);
    if (exact !== undefined) return { target: exact, star: "" };
    for (const [key, target] of this.#patterns) {
      const star = matchStar(key, subpath);
      if (star !== undefined) return { target, star };
    }
    return undefined;
  }
}

/** Every subpath that a wildcard key opens, going by the code files that its targets match. */
export function expandPattern(files: FileSet, key: string, targets: string[]): string[] {
  const subpaths = new Set<string>();
  for (const pattern of new Set(targets.map((target) => joinPath(target)))) {
    const folder = pattern.slice(0, pattern.lastIndexOf("/", pattern.indexOf("*")) + 1);
    // Declarations among TypeScript sources are not built into modules.
    const namesSource = /(?<!\.d)\.[cm]?tsx?$/.test(pattern);
    for (const file of files.index.keys()) {
      if (!file.startsWith(folder) || !isCodeFile(file) || file.includes("node_modules/")) continue;
      const star = namesSource && isDeclaration(file) ? undefined : matchStar(pattern, spellLike(pattern, file));
      if (star !== undefined) subpaths.add(fillStar(key, star));
    }
  }
  return [...subpaths].sort();
}

/** A target names the JavaScript where the package may hold only its declarations, or the other way round. */
function spellLike(pattern: string, file: string): string {
  const stem = withoutExtension(file);
  if (stem.endsWith(".svelte") && !isCodeFile(pattern.replace(/\.svelte$/, ""))) return stem;
  const extension = pattern.slice(withoutExtension(pattern).length);
  return extension ? stem + extension : file.replace(/\.d\.([cm]?)ts$/, ".$1js");
}
