/** An `@example` as Markdown: one that holds no fence is all code. */
export function exampleMarkdown(example: string, language = "ts"): string {
  return hasFence(example) ? example : fenced(example, language);
}

function hasFence(text: string): boolean {
  return /^ *(?:```|~~~)/m.test(text);
}

/** Puts code in a fence that nothing inside it can close. */
export function fenced(code: string, language: string): string {
  const longestRun = (code.match(/`{3,}/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}
