/** Removes the indentation that all lines with text share. */
export function dedent(lines: string[]): string[] {
  let shared = Number.POSITIVE_INFINITY;
  for (const line of lines) {
    const indent = line.search(/\S/);
    if (indent >= 0) shared = Math.min(shared, indent);
  }
  return lines.map((line) => (line.trim() === "" ? "" : line.slice(shared)));
}

/** `1 error`, `2 errors`. It is for text that is only ever English. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Markdown that shows `code` as it is, on one line. */
export function codeSpan(code: string): string {
  const ticks = "`".repeat(longestBacktickRun(code) + 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${code.replace(/\s+/g, " ")}${padding}${ticks}`;
}

/** A Markdown code block whose fence nothing in `code` can close. */
export function codeBlock(code: string, language: string): string {
  const fence = "`".repeat(Math.max(3, longestBacktickRun(code) + 1));
  return `${fence}${language}\n${code}\n${fence}`;
}

function longestBacktickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
