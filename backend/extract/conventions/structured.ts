import type { TagValue } from "../../../shared/manifest/conventions.ts";
import { scanTokens } from "../../package/tokens.ts";
import { endOfBrackets } from "../comments/text.ts";

/** Indenting costs depth times length, so a value nested deeper than this stays as written. */
const MAX_DEPTH = 32;

const STRUCTURE_OR_CODE = /```[\s\S]*?(?:```|$)|`[^`\n]*`|(?:\[\s*)?\{\s*(?:"[^"\n]*"|'[^'\n]*'|[\w$]+)\??\s*:/g;

/** A tag's text, laid out where all of it is JSON or looks like an object. */
export function readValue(written: string): TagValue {
  const text = written.trim().replace(/^```\w*\n([\s\S]*)\n```$/, "$1");
  const looksStructured = /^(?:\[\s*)?\{\s*(?:["'}]|[\w$]+\??\s*:)|^\[\s*["\d\]]/.test(text);
  const structured = looksStructured && endOfStructure(text, 0) === text.length;
  return structured ? { text: layOut(text), structured } : { text: written.trim(), structured };
}

/** Puts each object that ends a line of prose into a code block. */
export function fenceStructures(markdown: string): string {
  let result = "";
  let position = 0;
  let readUntil = 0;
  for (const { 0: opening, index } of markdown.matchAll(STRUCTURE_OR_CODE)) {
    if (index < readUntil || opening.startsWith("`")) continue;
    readUntil = endOfStructure(markdown, index);
    if (readUntil < 0) break;
    const structure = markdown.slice(index, readUntil);
    if ((markdown[readUntil] ?? "\n") !== "\n" || structure.includes("```")) continue;
    result += `${markdown.slice(position, index).trimEnd()}\n\n\`\`\`json\n${layOut(structure)}\n\`\`\`\n`;
    position = readUntil;
  }
  return (result + markdown.slice(position)).trim();
}

function endOfStructure(text: string, start: number): number {
  return text[start] === "[" ? endOfBrackets(text, start, "[", "]") : endOfBrackets(text, start, "{", "}");
}

// By tokens, since `JSON.parse` would round long numbers and refuse `{ id: string }`.
function layOut(text: string): string {
  let result = "";
  let depth = 0;
  let previous = { text: "", end: 0 };
  for (const token of scanTokens(text)) {
    const closes = token.text === "}" || token.text === "]";
    const opened = previous.text === "{" || previous.text === "[";
    depth += Number(opened) - Number(closes);
    if (token.kind === "comment" || depth > MAX_DEPTH || depth < 0) return text;
    const breaks = opened !== closes || previous.text === "," || previous.text === ";" || (token.startsLine && !closes);
    const spaced = !closes && (previous.text === ":" || previous.end < token.start);
    result += `${breaks ? `\n${"  ".repeat(depth)}` : spaced ? " " : ""}${token.text}`;
    previous = token;
  }
  return result.trimStart();
}
