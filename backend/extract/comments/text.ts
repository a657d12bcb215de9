import { dedent } from "../../../shared/text.ts";

const MARGIN = /^\s*\* ?/;

/** The text of a block comment, without its delimiters and its margin of stars. */
export function unwrapComment(raw: string): string {
  const inner = raw.slice(2).replace(/(?:\s\*+|\*)\/$/, "");
  const [first = "", ...rest] = inner.split(/\r\n?|\n/);
  const written = rest.filter((line) => line.trim() !== "");
  const starred = written.filter((line) => MARGIN.test(line));
  // In a comment with no margin, a star at the start of a line is a bullet.
  const hasMargin =
    starred.length * 2 > written.length || starred.some((line) => line === written[0] || /^\s*\* ?@/.test(line));
  const lines = hasMargin ? rest.map((line) => line.replace(MARGIN, "")) : rest;
  const opening = first.replace(/^\*+(?=\s|$)|^\*/, "").trim();
  return joinLines([opening, ...dedent(lines)]).replaceAll("*\\/", "*/");
}

/** Joins lines, less the blank ones at either end. */
export function joinLines(lines: string[]): string {
  const first = lines.findIndex((line) => line.trim() !== "");
  return first < 0 ? "" : lines.slice(first).join("\n").trimEnd();
}

export function joinParagraphs(paragraphs: (string | undefined)[]): string {
  return paragraphs.filter(Boolean).join("\n\n");
}

export function splitFirstLine(text: string): [first: string, rest: string] {
  const end = text.indexOf("\n");
  return end < 0 ? [text, ""] : [text.slice(0, end), joinLines(text.slice(end + 1).split("\n"))];
}

/** The index after the bracket that closes the one at `start`, or -1. Brackets in string literals do not count. */
export function endOfBrackets(text: string, start: number, open: string, close: string): number {
  let depth = 0;
  let quote = "";
  for (let index = start; index < text.length; index++) {
    const character = text.charAt(index);
    if (quote) {
      if (character === "\\") index++;
      else if (character === quote || character === "\n") quote = "";
    } else if (character === '"' || character === "'") quote = character;
    else if (character === open) depth++;
    else if (character === close && --depth === 0) return index + 1;
  }
  return -1;
}
