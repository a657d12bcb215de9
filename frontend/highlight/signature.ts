// A page holds hundreds of signatures, most of them fragments (a member, a bare type) that a grammar for whole files
// misreads. They have no bodies, so a lexer colours them in linear time and with nothing to load.
import type { LinkSpan } from "../../shared/manifest/parts.ts";
import { linkedTokensToHtml, type Token, type TokenKind, tokensToHtml } from "./tokens.ts";

const words = (text: string) => new Set(text.split(" "));

const KEYWORDS = words(
  "abstract accessor as asserts async class const constructor declare default enum export extends from function " +
    "get global implements import in infer interface is keyof let module namespace new out override private " +
    "protected public readonly satisfies set static type typeof unique var",
);
const KEYWORDS_BEFORE_BRACKET = words("async constructor extends function import keyof new readonly");
const CONSTANTS = words(
  "any bigint boolean false never null number object string symbol this true undefined unknown void",
);
const KEYWORDS_BEFORE_NAME = words("const get let set var");

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/;
const STRING = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|`(?:[^`\\]|\\[\s\S])*`?/;
const NUMBER = /\d[\w.]*/;
const WORD = /[\p{ID_Start}_$#][\p{ID_Continue}$]*/u;
// regex-safe: a choice of checked ones, each of which matches wherever it starts.
const LEXEME = new RegExp([COMMENT, STRING, NUMBER, WORD].map(({ source }) => `(${source})`).join("|"), "gu");

/** Colours a TypeScript declaration, member or type, and links the names in it. Returns the inside of a `<code>`. */
export function highlightSignature(code: string, links: readonly LinkSpan[] = []): string {
  return linkedTokensToHtml(lex(code), links);
}

/** The HTML of each line of a declaration file, which holds nothing but signatures and comments. */
export function highlightDeclarationLines(code: string): string[] {
  const tokens = lex(code).flatMap(({ text, kind }) =>
    text.split(/(\n)/).map((piece) => ({ text: piece, kind: piece.trim() ? kind : undefined })),
  );
  return tokensToHtml(tokens).split("\n");
}

function lex(code: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  let keywordBefore = "";
  for (const { 0: text, 1: comment, 2: string, 3: number, index } of code.matchAll(LEXEME)) {
    const gap = code.slice(position, index);
    position = index + text.length;
    const literalKind = (comment && "comment") || (string && "string") || (number && "constant");
    const kind = literalKind || kindOfWord(text, gap === " " ? keywordBefore : "", code.slice(position, position + 2));
    if (gap) tokens.push({ text: gap });
    tokens.push({ text, kind });
    keywordBefore = kind === "keyword" ? text : "";
  }
  tokens.push({ text: code.slice(position) });
  return tokens;
}

function kindOfWord(word: string, keywordBefore: string, after: string): TokenKind | undefined {
  if (after.startsWith(":") || after === "?:") return undefined;
  const isCalled = after.startsWith("(") || after === "?(" || after === "?<";
  const isGeneric = after.startsWith("<");
  if (KEYWORDS.has(word) && (!(isCalled || isGeneric) || KEYWORDS_BEFORE_BRACKET.has(word))) return "keyword";
  if (KEYWORDS_BEFORE_NAME.has(keywordBefore)) return undefined;
  if (keywordBefore === "function" || isCalled || (isGeneric && /^[a-z]/.test(word))) return "function";
  return CONSTANTS.has(word) ? "constant" : "type";
}
