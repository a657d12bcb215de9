import { codeBlock } from "../../shared/text.ts";

/** An `@example` as Markdown: one that holds no fence is all code. */
export function exampleMarkdown(example: string, language = "ts"): string {
  return hasFence(example) ? example : fenced(example, language);
}

function hasFence(text: string): boolean {
  return /^ *(?:```|~~~)/m.test(text);
}

/** Writes control characters as JavaScript would, so that none can move a terminal's cursor or retitle its window. */
export function escapeControls(text: string): string {
  const escaped = (control: string) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replaceAll("\r\n", "\n").replace(/[^\P{Cc}\n\t]/gu, escaped);
}

/** Puts code in a fence that nothing inside it can close. */
export function fenced(code: string, language: string): string {
  return codeBlock(escapeControls(code), language);
}
