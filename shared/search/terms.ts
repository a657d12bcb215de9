// Turns English words into the terms of the full-text index.

const MAX_WORD_LENGTH = 40;

const STOP_WORDS = new Set(
  `a an and are as at be been by can do does for from has have how i if in into is it its me my of on or should so that
  the their this to was we what when where which will with would you your`.split(/\s+/),
);

/** Words that programmers use for one thing. A question and a comment seldom choose the same. */
const SYNONYMS = [
  "create make",
  "delete remove destroy",
  "update change modify set",
  "get read retrieve fetch",
  "find search lookup",
  "cancel abort stop",
  "validate verify check",
  "copy clone",
  "hide mask redact conceal",
  "show display",
  "directory dir folder",
  "config configuration setting",
  "parameter param argument",
  "auth authentication",
  "error exception failure",
  "unique duplicate distinct",
  "sort order",
  "save store persist",
].map((words) => words.split(" ").flatMap((word) => stemOf(word) ?? []));

/** Makes one term of `retry`, `retries` and `retrying`, or of `parse`, `parsed` and `parses`. A stop word has none. */
export function stemOf(word: string): string | undefined {
  const lower = word.toLowerCase();
  if (STOP_WORDS.has(lower) || lower.length > MAX_WORD_LENGTH) return undefined;
  return lower
    .replace(/(?<=..)i(?:es|ed)$/, "y")
    .replace(/(?<=.....)ly$/, "")
    .replace(/(?<=..[^su])s$/, "")
    .replace(/(?<=...)(?:ing|ed)$|(?<=....t)ion$/, "")
    .replace(/(?<=...)e$/, "")
    .replace(/(?<=..([^aeiou]))\1$/, "");
}

export function synonymsOf(term: string): string[] {
  return SYNONYMS.find((group) => group.includes(term))?.filter((other) => other !== term) ?? [];
}
