import { diffArrays } from "diff";

export interface Run {
  text: string;
  marked: boolean;
}

/** Texts that differ in more words than this are marked whole: it reads better, and bounds the time. */
const MAX_DIFFERING_WORDS = 300;

/** Cuts two pieces of code into the runs that they share and those that differ. */
export function markWords(before: string, after: string): { before: Run[]; after: Run[] } {
  const comparator = (a: string, b: string) => a.trim() === b.trim();
  const words = { before: wordsOf(before), after: wordsOf(after) };
  const edits = diffArrays(words.before, words.after, { comparator, maxEditLength: MAX_DIFFERING_WORDS });
  if (!edits) return { before: [{ text: before, marked: true }], after: [{ text: after, marked: true }] };
  const runs = { before: [] as Run[], after: [] as Run[] };
  for (const { added, removed, count } of edits) {
    if (!added) append(runs.before, words.before.splice(0, count).join(""), removed);
    if (!removed) append(runs.after, words.after.splice(0, count).join(""), added);
  }
  return runs;
}

/** Each word takes the space before it along. */
function wordsOf(code: string): string[] {
  return code.match(/(?<!\s)\s*(?:"[^"\n]*"|'[^'\n]*'|[\p{ID_Continue}$]+|=>|\.\.\.|\S)/gu) ?? [];
}

function append(runs: Run[], text: string, marked: boolean): void {
  const word = marked ? text.trimStart() : text;
  if (word !== text) append(runs, text.slice(0, -word.length), false);
  const last = runs.at(-1);
  if (last?.marked === marked) last.text += word;
  else runs.push({ text: word, marked });
}
