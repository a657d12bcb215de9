import { scanTokens } from "../../package/tokens.ts";

/** A comment of any sort. `raw` holds its delimiters. */
export interface FileComment {
  style: "line" | "block" | "markup";
  raw: string;
  start: number;
  end: number;
}

const MARKUP_FILE = /\.(?:svelte|vue|html?)$/i;
const STYLE_FILE = /\.(?:css|scss|less)$/i;
const COMMENT_OR_RAW_TEXT = /<!--|<(script|style)(?=[\s>])/gi;
const TAG_PART = /"[^"]*"|'[^']*'|>/g;
const STYLE_PART = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|url\([^)\n]*|\/\*[\s\S]*?(?:\*\/|$)|\/\/[^\n]*/g;

/** The comments of a script, a style sheet or a component, in order. What only looks like one in a string is none. */
export function listComments(file: string, text: string): FileComment[] {
  if (MARKUP_FILE.test(file)) return [...markupComments(text)];
  return [...(STYLE_FILE.test(file) ? styleComments : scriptComments)(text, 0)];
}

function* markupComments(text: string): Generator<FileComment> {
  let position = 0;
  for (;;) {
    COMMENT_OR_RAW_TEXT.lastIndex = position;
    const opening = COMMENT_OR_RAW_TEXT.exec(text);
    if (!opening) return;
    const element = opening[1];
    const start = element ? endOfTag(text, opening.index) : opening.index;
    const closing = text.indexOf(element ? `</${element}` : "-->", start);
    if (closing < 0) return;
    position = closing + "-->".length;
    if (element) yield* (/style/i.test(element) ? styleComments : scriptComments)(text.slice(start, closing), start);
    else yield { style: "markup", raw: text.slice(start, position), start, end: position };
  }
}

function endOfTag(text: string, start: number): number {
  TAG_PART.lastIndex = start;
  let part = TAG_PART.exec(text);
  while (part && part[0] !== ">") part = TAG_PART.exec(text);
  return part ? TAG_PART.lastIndex : text.length;
}

function* scriptComments(code: string, offset: number): Generator<FileComment> {
  for (const token of scanTokens(code)) {
    if (token.kind === "comment") yield toComment(token.text, offset + token.start);
  }
}

function* styleComments(code: string, offset: number): Generator<FileComment> {
  for (const part of code.matchAll(STYLE_PART)) {
    if (part[0].startsWith("/")) yield toComment(part[0], offset + part.index);
  }
}

function toComment(text: string, start: number): FileComment {
  const raw = text.replace(/\r$/, "");
  return { style: raw.startsWith("/*") ? "block" : "line", raw, start, end: start + raw.length };
}
