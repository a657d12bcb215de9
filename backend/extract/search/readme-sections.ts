import GithubSlugger from "github-slugger";
import { toString as textOf } from "mdast-util-to-string";
import { parseMarkdown } from "../../../frontend/markdown/parse.ts";
import { MAX_TEXT_LENGTH, proseOf } from "./item-text.ts";

/** In characters. Parsing takes about a millisecond for each thousand. */
const MAX_README_LENGTH = 200_000;

/** Each heading of a README, with its id on the page and the prose up to the next heading. */
export function readmeSections(markdown: string): { title: string; anchor: string; text: string }[] {
  const slugger = new GithubSlugger();
  const sections: { title: string; anchor: string; text: string }[] = [];
  for (const node of parseMarkdown(markdown.slice(0, MAX_README_LENGTH)).children) {
    const last = sections.at(-1);
    if (node.type === "heading") {
      const title = textOf(node, { includeHtml: false, includeImageAlt: false });
      sections.push({ title: title.trim(), anchor: encodeURIComponent(`readme-${slugger.slug(title)}`), text: "" });
    } else if (last && last.text.length < MAX_TEXT_LENGTH && node.type !== "code" && node.type !== "html") {
      const isProse = node.type === "paragraph" || !("children" in node);
      const parts = isProse ? [node] : node.children;
      last.text += `${parts.map((part) => textOf(part, { includeHtml: false, includeImageAlt: false })).join(" ")}\n\n`;
    }
  }
  return sections.flatMap((section) => (section.title ? { ...section, text: proseOf(section.text.trim()) } : []));
}
