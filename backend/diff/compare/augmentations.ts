import { scanTokens } from "../../package/tokens.ts";

/** A file's `declare module` and `declare global` blocks, without comments or layout. Empty where it has none. */
export function augmentationsIn(text: string): string {
  if (!text.includes("declare module") && !text.includes("declare global")) return "";
  const words: string[] = [];
  let [previous, depth, isInside] = ["", 0, false];
  for (const { kind, text: word } of scanTokens(text, 0, text.length)) {
    if (kind === "comment") continue;
    isInside ||= previous === "declare" && (word === "module" || word === "global");
    previous = word;
    if (!isInside) continue;
    words.push(word);
    if (word === "{") depth++;
    if (word === "}" && --depth === 0) isInside = false;
  }
  return words.join(" ");
}
