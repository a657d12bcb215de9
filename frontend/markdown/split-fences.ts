import type { Code } from "mdast";

const FENCED_BLOCK = /(?<=^|\n)```(\w*)\n((?:(?!.*```).*\n)*)```(?:\n|$)/;
/** What can reach across a fence, or make it something else: a definition, an HTML block or another kind of fence. */
const FAR_REACHING = /\]:|^[ \t>*+\-\d.)]*<|```|~~~/m;

/**
 * Lifts the code blocks out of a text, which remark would read a character at a time. What is left between them can
 * be parsed piece by piece, and is often plain. Where that might change the meaning, the text stays whole.
 */
export function splitFences(text: string): (string | Code)[] {
  if (!text.includes("```") || /[\r\0\ufeff]/.test(text)) return [text];
  const parts = text.split(FENCED_BLOCK);
  const pieces: (string | Code)[] = [];
  for (let index = 0; index < parts.length; index += 3) {
    const [prose = "", lang, body] = parts.slice(index, index + 3);
    if (FAR_REACHING.test(prose)) return [text];
    pieces.push(prose);
    if (body !== undefined) pieces.push({ type: "code", lang: lang || null, meta: null, value: body.slice(0, -1) });
  }
  return pieces;
}
