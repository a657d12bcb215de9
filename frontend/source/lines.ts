import { highlightFile } from "../highlight/highlight.ts";
import { highlightDeclarationLines } from "../highlight/signature.ts";
import { escapeHtml } from "../highlight/tokens.ts";
import type { LineRange } from "./file-pages.ts";

/** Leaves room for the rest of a page of 1 MB. */
const MAX_HTML_BYTES = 900_000;

export interface RenderedLines {
  html: string;
  /** Long lines were cut short, to keep the page within its size. */
  isCut: boolean;
}

/**
 * A range of a file as HTML, each line with an anchor. Where that would be too large, the colours go first and then
 * the ends of long lines.
 * @param isBounded False where there is no other page to put the rest on.
 */
export async function renderLines(
  file: string,
  lines: string[],
  range: LineRange,
  isBounded: boolean,
): Promise<RenderedLines> {
  const shown = lines.slice(range.from - 1, range.to);
  const numbered = (html: readonly string[]) => html.map((line, index) => anchor(range.from + index) + line).join("\n");
  const fits = (html: string) => !isBounded || Buffer.byteLength(html) <= MAX_HTML_BYTES;

  let html = numbered(shown.map(escapeHtml));
  if (fits(html)) {
    const coloured = numbered(await colour(file, shown));
    return { html: fits(coloured) ? coloured : html, isCut: false };
  }
  for (let length = 8192; !fits(html) && length > 1; length /= 2) {
    html = numbered(
      shown.map((line) => escapeHtml(line.length > length ? `${line.slice(0, length).toWellFormed()}…` : line)),
    );
  }
  return { html, isCut: true };
}

function anchor(line: number): string {
  return `<a id="L${line}" href="#L${line}" tabindex="-1">${line}</a>`;
}

async function colour(file: string, lines: string[]): Promise<readonly string[]> {
  // A later page may start inside a comment.
  const opening = lines[0]?.trimStart().startsWith("*") && /\.[cm]?[jt]sx?$/.test(file) ? ["/*"] : [];
  const code = [...opening, ...lines].join("\n");
  if (/\.d\.[cm]?ts$/.test(file)) return highlightDeclarationLines(code).slice(opening.length);
  return (await highlightFile(code, file.slice(file.lastIndexOf(".") + 1))).slice(opening.length);
}
