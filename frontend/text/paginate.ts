const FENCE = /^([\s>]*(?:- )?)(`{3,}|~{3,}(?!~))([^`]*)$/;
const MAX_CHARACTER_BYTES = 4;

interface Line {
  text: string;
  bytes: number;
  /** The fence that is open before this line, as the lines that open and close it. */
  fence: { open: string; close: string } | undefined;
}

/**
 * Cuts Markdown into pages of at most `maxBytes` of UTF-8, and loses none of it. A page ends before a heading where
 * it can; a code block that is cut is closed, and opened again on the next page.
 */
export function paginate(markdown: string, maxBytes: number): string[] {
  // A line takes at most a quarter of a page, and so does each of the two lines that repeat a fence.
  const lines = readLines(markdown, Math.floor(maxBytes / 4));
  const pages: string[] = [];
  for (let start = 0; start < lines.length; ) {
    const end = endOfPage(lines, start, maxBytes);
    const body = lines.slice(start, end).map(({ text }) => text);
    const page = [lines[start]?.fence?.open ?? [], body, lines[end]?.fence?.close ?? []].flat().join("\n");
    pages.push(page.replace(/^\n+/, "").trimEnd());
    start = end;
  }
  return pages;
}

function endOfPage(lines: Line[], start: number, maxBytes: number): number {
  let bytes = Buffer.byteLength(lines[start]?.fence?.open ?? "") + 1;
  let best = { end: start + 1, rank: 0 };
  for (let end = start + 1; end <= lines.length; end++) {
    bytes += (lines[end - 1]?.bytes ?? 0) + 1;
    const next = lines[end];
    if (bytes + (next?.fence?.close.length ?? 0) > maxBytes) break;
    if (!next) return end;
    const rank = bytes < maxBytes * 0.7 ? 0 : rankOfBreak(next);
    if (rank >= best.rank) best = { end, rank };
  }
  return best.end;
}

function rankOfBreak({ text, fence }: Line): number {
  if (fence) return 0;
  if (text.startsWith("## ")) return 4;
  if (text.startsWith("#")) return 3;
  return /^\S/.test(text) ? 2 : 1;
}

function readLines(markdown: string, maxBytes: number): Line[] {
  const lines: Line[] = [];
  let fence: Line["fence"];
  for (const text of markdown.split("\n").flatMap((line) => wrap(line, maxBytes))) {
    lines.push({ text, bytes: Buffer.byteLength(text), fence });
    const [, prefix = "", marks, info = ""] = text.match(FENCE) ?? [];
    if (!marks) continue;
    if (!fence) fence = { open: text, close: prefix.replace("-", " ") + marks };
    else if (info.trim() === "" && marks.startsWith(fence.close.replace(/^[\s>]*/, ""))) fence = undefined;
  }
  return lines;
}

function wrap(line: string, maxBytes: number): string[] {
  if (Buffer.byteLength(line) <= maxBytes) return [line];
  const characters = Math.floor(maxBytes / MAX_CHARACTER_BYTES) - 1;
  // regex-safe: each match takes at least half of what it looked at, or the one after it does.
  return line.match(new RegExp(`.{1,${characters}}(?: |$)|.{1,${characters}}`, "gsu")) ?? [];
}
