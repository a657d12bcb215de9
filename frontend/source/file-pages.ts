import { SOURCE_BLOCK_LINES } from "../../shared/urls.ts";

/** The lines of one page, counted from 1. */
export interface LineRange {
  from: number;
  to: number;
}

/** With its colours and line numbers, this much source stays well under a page's limit of 1 MB. */
const PAGE_CHARACTERS = 260_000;
/** What a line's number weighs, as characters of source. */
const CHARACTERS_PER_LINE = 16;

/** Divides a file into pages of whole blocks. */
export function pagesOfFile(lines: string[]): LineRange[] {
  const pages: LineRange[] = [];
  let weight = 0;
  for (let start = 0; start < lines.length; start += SOURCE_BLOCK_LINES) {
    const block = lines.slice(start, start + SOURCE_BLOCK_LINES);
    const blockWeight = block.reduce((sum, line) => sum + line.length + CHARACTERS_PER_LINE, 0);
    const last = pages.at(-1);
    if (last && weight + blockWeight <= PAGE_CHARACTERS) {
      last.to += block.length;
      weight += blockWeight;
    } else {
      pages.push({ from: start + 1, to: start + block.length });
      weight = blockWeight;
    }
  }
  return pages;
}
