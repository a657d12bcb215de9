import { setImmediate as nextTurn } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { languageOf } from "./languages.ts";
import type { Tokenizer } from "./tokenizer.ts";
import { escapeHtml, type Token, tokensToHtml } from "./tokens.ts";

/** Characters of highlighted code kept: examples repeat across inherited members, languages and versions. */
const CACHE_SIZE = 4_000_000;
/** The longest that a source page waits for its colours. */
const FILE_BUDGET_MS = 10_000;
const WARM_UP_PAUSE_MS = 20;
const WARM_UP_LINES = [
  'import { a } from "b"; // c',
  "const a = b(1, { c: [`d`] });",
  "a.b((c: D<E>) => { return new F(); });",
  "export function a(b: string): void {}",
];
const LINE_END = /\r\n?|\n/;

const cache = new LRUCache<string, string[]>({
  maxSize: CACHE_SIZE,
  sizeCalculation: (lines, key) => lines.reduce((sum, line) => sum + line.length, key.length),
});

let tokenize: Tokenizer | undefined;
let loading: Promise<Tokenizer> | undefined;

/** Loads the grammars, once. Await it before anything renders code or Markdown. */
export async function warmHighlighter(): Promise<void> {
  tokenize ??= await loadTokenizer();
}

function loadTokenizer(): Promise<Tokenizer> {
  loading ??= import("./tokenizer.ts").then(async ({ createTokenizer }) => {
    const tokenizer = await createTokenizer();
    warmUp(tokenizer, WARM_UP_LINES);
    return tokenizer;
  });
  return loading;
}

/** A grammar compiles its patterns as it meets them. A first page that is waiting for its build has time for that. */
function warmUp(tokenizer: Tokenizer, [line, ...rest]: string[]): void {
  if (line === undefined) return;
  const step = () => {
    Array.from(tokenizer([line], "typescript"));
    warmUp(tokenizer, rest);
  };
  setTimeout(step, WARM_UP_PAUSE_MS).unref();
}

/**
 * The HTML of each line of some code.
 * @param languageName A fence's name or a file's extension. Code in an unknown language is only escaped.
 */
export function highlightLines(code: string, languageName: string): readonly string[] {
  const lines = code.split(LINE_END);
  const language = languageOf(languageName, code);
  if (!language) return lines.map(escapeHtml);
  if (!tokenize) throw new Error("Await warmHighlighter() before highlighting");

  const key = `${language}\n${code}`;
  const cached = cache.get(key);
  if (cached) return cached;
  const tokenized = [...tokenize(lines, language)].flat();
  const html = toHtml(lines, tokenized);
  if (tokenized.length === lines.length) cache.set(key, html);
  return html;
}

/** Colours some code. Returns the inside of a `<code>`. */
export function highlight(code: string, languageName: string): string {
  return highlightLines(code, languageName).join("\n");
}

/** Like `highlightLines`, for a whole file: each step has a page's time, and all together have `FILE_BUDGET_MS`. */
export async function highlightFile(code: string, extension: string): Promise<string[]> {
  const lines = code.split(LINE_END);
  const language = languageOf(extension, code);
  const steps = language ? (await loadTokenizer())(lines, language) : [];
  const deadline = performance.now() + FILE_BUDGET_MS;
  const tokenized: Token[][] = [];
  for (const step of steps) {
    tokenized.push(...step);
    if (performance.now() > deadline) break;
    await nextTurn();
  }
  return toHtml(lines, tokenized);
}

/** The lines that there was no time for stay plain. */
function toHtml(lines: string[], tokenized: Token[][]): string[] {
  return [...tokenized.map(tokensToHtml), ...lines.slice(tokenized.length).map(escapeHtml)];
}
