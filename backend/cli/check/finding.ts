import type { CheckOptions } from "../../project/options-schema.ts";

export type Rule = Exclude<keyof CheckOptions, "minCoverage">;

/** Something that a rule found. The file is relative to what was checked. */
export interface Finding {
  rule: Rule;
  file: string;
  line: number;
  message: string;
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** Where the comment of the declaration on a line starts, or that line where it has none. */
export function commentStart(text: string, line: number): number {
  const above = text.split("\n", line - 1).join("\n");
  const start = above.lastIndexOf("/**");
  const end = above.indexOf("*/", start);
  // Only decorators and line comments may stand between the two.
  const between = above.slice(end + 2).replace(/\/\/.*/g, "");
  const isOwn = start >= 0 && (end < 0 || /^\s*(?:@|$)/.test(between));
  return isOwn ? start : above.length;
}

/** The line of some words in or near the comment of the declaration on `line`. */
export function lineOfWords(text: string, line: number, words: string): number {
  const start = commentStart(text, line);
  const found = [text.indexOf(words, start), text.lastIndexOf(words, start)].find((offset) => offset >= 0);
  return found === undefined ? line : lineAt(text, found);
}
