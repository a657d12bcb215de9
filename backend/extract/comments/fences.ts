const FENCE = /^(`{3,}|~{3,})\s*([\w-]*)/;

/** The code between two fences of some Markdown. */
export interface Fence {
  language: string;
  /** The indexes of its first line of code, and of its closing fence. */
  from: number;
  to: number;
}

/** Finds the fenced blocks among lines of Markdown, far faster than a parser would. One left open runs to the end. */
export function findFences(lines: string[]): Fence[] {
  const fences: Fence[] = [];
  let open: { marker: string; fence: Fence } | undefined;
  for (const [index, line] of lines.entries()) {
    const code = line.trim();
    const [, marker, language = ""] = code.match(FENCE) ?? [];
    if (marker && !open && !code.includes("`", marker.length)) {
      open = { marker, fence: { language: language.toLowerCase(), from: index + 1, to: lines.length } };
      fences.push(open.fence);
    } else if (open && marker === code && marker.startsWith(open.marker)) {
      open.fence.to = index;
      open = undefined;
    }
  }
  return fences;
}

/** The same lines, with each fenced block and its fences made empty. */
export function blankFences(lines: string[]): string[] {
  const blanked = [...lines];
  for (const { from, to } of findFences(lines)) blanked.fill("", from - 1, to + 1);
  return blanked;
}

export function isScriptLanguage(language: string): boolean {
  return /^(?:[cm]?[jt]s|[jt]sx|javascript|typescript)$/.test(language);
}
