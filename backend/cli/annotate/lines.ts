export interface Line {
  /** Without its line end. */
  text: string;
  start: number;
  end: number;
  /** It lies in a code fence, so it is an example of something and not the thing. */
  fenced: boolean;
}

/** The lines of a range of text, which may have a comment's margin of stars. */
export function linesOf(source: string, start: number, end: number): Line[] {
  const lines: Line[] = [];
  let fence: string | undefined;
  for (const { 0: text, index } of source.slice(start, end).matchAll(/(?<=^|\n|\r(?!\n))[^\r\n]*/g)) {
    const [, marks] = text.match(/^[\s*]*(`{3,}(?=[^`]*$)|~{3,})/) ?? [];
    lines.push({ text, start: start + index, end: start + index + text.length, fenced: Boolean(fence ?? marks) });
    if (!fence) fence = marks;
    else if (marks?.startsWith(fence)) fence = undefined;
  }
  // A fence that never closes would swallow whatever is added after it, and so have it added again on each run.
  return fence ? lines.map((line) => ({ ...line, fenced: false })) : lines;
}
