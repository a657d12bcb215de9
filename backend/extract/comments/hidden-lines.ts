import { findFences, isScriptLanguage } from "./fences.ts";

/** In a fence of JavaScript or TypeScript, a line that starts with `# ` is there only for Deno's doc tests. */
export function withoutHiddenLines(text: string): string {
  if (!text.includes("# ")) return text;
  const lines = text.split("\n");
  const hidden = new Set<number>();
  for (const { from, to } of findFences(lines).filter(({ language }) => isScriptLanguage(language))) {
    let inTemplate = false;
    for (const [offset, line] of lines.slice(from, to).entries()) {
      if (!inTemplate && /^\s*#(?: |$)/.test(line)) hidden.add(from + offset);
      else if (line.split("`").length % 2 === 0) inTemplate = !inTemplate;
    }
  }
  return lines.filter((_, index) => !hidden.has(index)).join("\n");
}
