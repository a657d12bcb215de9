import { endOfBrackets, joinLines, splitFirstLine } from "./text.ts";

/** A `@param`, `@property` or `@template` tag. A nested one has a dotted name: `options.size`. */
export interface NamedTag {
  name: string;
  type?: string;
  optional: boolean;
  default?: string;
  description: string;
}

export interface Example {
  caption: string;
  /** As written: Markdown where it holds a fence, else code. */
  text: string;
}

/** Reads `{type} description`, where the type may be missing. */
export function readTyped(tagText: string): { type?: string; description: string } {
  const text = tagText.trim();
  const end = text.startsWith("{") && !text.startsWith("{@") ? endOfBrackets(text, 0, "{", "}") : -1;
  if (end < 0) return { description: withoutDash(text) };
  return { type: text.slice(1, end - 1).trim(), description: withoutDash(text.slice(end)) };
}

/** Reads `{type} [name=default] - description`, and `name {type} description`. */
export function readNamed(tagText: string): NamedTag {
  const before = readTyped(tagText);
  const text = before.description;
  const bracketEnd = text.startsWith("[") ? endOfBrackets(text, 0, "[", "]") : -1;
  const end = bracketEnd < 0 ? text.search(/\s|$/) : bracketEnd;
  const written = bracketEnd < 0 ? text.slice(0, end) : text.slice(1, end - 1);
  const equals = written.indexOf("=");
  const name = (equals < 0 ? written : written.slice(0, equals)).trim();
  const after = before.type === undefined ? readTyped(text.slice(end)) : undefined;
  const type = before.type ?? after?.type;
  return {
    name: name.replace(/^(?:\.\.\.|`)|`?[?:]?$/g, ""),
    ...(type && { type: type.replace(/=$/, "") }),
    optional: bracketEnd >= 0 || name.endsWith("?") || Boolean(type?.endsWith("=")),
    ...(equals >= 0 && { default: written.slice(equals + 1).trim() }),
    description: after?.description ?? withoutDash(text.slice(end)),
  };
}

/** Reads a `@template` tag, which may name several: `@template K, V`. */
export function readTypeParams(tagText: string): NamedTag[] {
  const { type, description: text } = readTyped(tagText);
  const leading = text.match(/^(?:[\w$]+, *)+/)?.[0] ?? "";
  const last = readNamed(text.slice(leading.length));
  const others = (leading.match(/[\w$]+/g) ?? []).map((name) => ({ name, optional: false, description: "" }));
  return [...others, last].map((tag, index) => (index === 0 && type ? { ...tag, type } : tag));
}

/** What stands after the brace of an object literal: a key, a spread, or a shorthand with a space before it. */
const OBJECT_START = /^(?:\s|\.\.\.|(?:[\w$]+|"[^"]*"|'[^']*'|\[[^\]]*\]) ?[:,])/;

/** Reads a `@default`. JSR's packages put the value in braces, `{5}`, which an object literal keeps. */
export function readDefault(tagText: string): string {
  const text = tagText.trim();
  const end = text.startsWith("{") && !text.startsWith("{@") ? endOfBrackets(text, 0, "{", "}") : -1;
  const value = end < 0 ? "" : text.slice(1, end - 1);
  return value === "" || OBJECT_START.test(value) ? text : value + text.slice(end);
}

/** Reads an `@example`. Its caption is in `<caption>`, or is a title on the tag's own line. */
export function readExample(tagText: string): Example {
  const text = tagText.trimStart();
  const captionEnd = text.startsWith("<caption>") ? text.indexOf("</caption>") : -1;
  if (captionEnd >= 0) {
    const [sameLine, below] = splitFirstLine(text.slice(captionEnd + "</caption>".length));
    return { caption: text.slice("<caption>".length, captionEnd).trim(), text: joinLines([sameLine.trim(), below]) };
  }
  const [first, rest] = splitFirstLine(tagText);
  if (first === "") return { caption: "", text: rest };
  return rest !== "" && isTitle(first, rest) ? { caption: first, text: rest } : { caption: "", text };
}

function isTitle(line: string, below: string): boolean {
  if (/^(?:```|~~~)/.test(line)) return false;
  if (/^ *(?:```|~~~)/m.test(below)) return true;
  const isWords = /^[\p{L}\p{N}](?:[\p{L}\p{N} '’,/-]|\.js\b)*(?: \([\p{L} ]+\))?[.:]?$/u.test(line);
  const isCode = /^(?:const|let|var|import|await|new|return)\b/.test(line) || /^\s*(?:\.|\/\/ ?=>)/.test(below);
  return isWords && !isCode;
}

function withoutDash(text: string): string {
  const trimmed = text.trim();
  // A dash that starts a line of its own, with more of them below, is a bullet.
  const isList = /^[^\S\n]*\n/.test(text) && trimmed.includes("\n- ");
  return isList ? trimmed : trimmed.replace(/^[-–—:](?:\s+|$)/, "");
}
