import { highlightLines } from "../highlight/highlight.ts";
import { escapeHtml } from "../highlight/tokens.ts";

/**
 * The HTML of a fenced block.
 * @param info What follows the opening fence: `ts title="main.ts" {2,4-6}`.
 */
export function renderCodeBlock(code: string, info: string, defaultLanguage: string): string {
  const language = info.match(/^[\w+#-]+(?![\w=])/)?.[0] ?? defaultLanguage;
  const [titleText = "", ...titles] = info.match(/\b(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))/) ?? [];
  const title = titles.find(Boolean);
  const ranges = markedRanges(info.replace(titleText, ""));
  const lines = highlightLines(code, language).map((line, index) =>
    ranges.some(([from, to]) => from <= index + 1 && index + 1 <= to) ? `<mark class="line">${line}</mark>` : line,
  );
  const caption = title ? `<div class="code-title">${escapeHtml(title)}</div>` : "";
  const pre = `<pre tabindex="0" dir="ltr"><code>${lines.join("\n")}</code></pre>`;
  return `<div class="code-block">${caption}${pre}</div>`;
}

function markedRanges(info: string): [from: number, to: number][] {
  const list = info.match(/\{([\d\s,-]{1,200})\}/)?.[1] ?? "";
  return Array.from(list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g), ([, from, to = from]) => [Number(from), Number(to)]);
}
