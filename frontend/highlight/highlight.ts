import { LRUCache } from "lru-cache";
import { languageOf } from "./languages.ts";
import type { Tokenizer } from "./tokenizer.ts";
import { escapeHtml, tokensToHtml } from "./tokens.ts";

/** Characters of highlighted code kept: examples repeat across inherited members, languages and versions. */
const CACHE_SIZE = 4_000_000;

const cache = new LRUCache<string, string[]>({
  maxSize: CACHE_SIZE,
  sizeCalculation: (lines, key) => lines.reduce((sum, line) => sum + line.length, key.length),
});

let tokenize: Tokenizer | undefined;
let warming: Promise<void> | undefined;

/** Loads the grammars, once. Await it before anything renders code or Markdown. */
export function warmHighlighter(): Promise<void> {
  warming ??= import("./tokenizer.ts").then(async ({ createTokenizer }) => {
    tokenize = await createTokenizer();
  });
  return warming;
}

/**
 * The HTML of each line of some code.
 * @param languageName A fence's name or a file's extension. Code in an unknown language is only escaped.
 */
export function highlightLines(code: string, languageName: string): readonly string[] {
  const lines = code.split(/\r\n?|\n/);
  const language = languageOf(languageName, code);
  if (!language) return lines.map(escapeHtml);
  if (!tokenize) throw new Error("Await warmHighlighter() before highlighting");

  const key = `${language}\n${code}`;
  const cached = cache.get(key);
  if (cached) return cached;
  const tokenized = tokenize(lines, language);
  const html = [...tokenized.map(tokensToHtml), ...lines.slice(tokenized.length).map(escapeHtml)];
  if (tokenized.length === lines.length) cache.set(key, html);
  return html;
}

/** Colours some code. Returns the inside of a `<code>`. */
export function highlight(code: string, languageName: string): string {
  return highlightLines(code, languageName).join("\n");
}
