import type { Diagnostic } from "typescript/sync";

/** An error about a large type can explain itself for pages. */
const MAX_LINES = 4;
const MAX_LINE_LENGTH = 300;

/** The compiler's message with its first and its last reasons, indented as `tsc` prints them. */
export function messageOf(diagnostic: Diagnostic): string {
  const lines: string[] = [];
  for (let next: Diagnostic | undefined = diagnostic; next; next = next.messageChain?.[0]) {
    const { text } = next;
    lines.push(text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH).toWellFormed()}…` : text);
  }
  lines.splice(MAX_LINES / 2, Math.max(0, lines.length - MAX_LINES));
  return lines.map((line, depth) => "  ".repeat(depth) + line).join("\n");
}

export function describeError(diagnostic: Diagnostic): string {
  return `TS${diagnostic.code}: ${messageOf(diagnostic)}`;
}
