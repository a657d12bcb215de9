import type { IndexItem } from "../../../shared/manifest/symbol-index.ts";
import { type DocComment, hasTag } from "../comments/parse.ts";

/** In characters: several screens of prose. What follows in a longer comment is mostly tables and examples. */
export const MAX_TEXT_LENGTH = 3_000;

const PROSE_TAGS = new Set(["summary", "remarks", "deprecated", "throws"]);

/** What a comment gives to an item: all of its prose, with the description first. */
export function describeItem(comment: DocComment): Pick<IndexItem, "text" | "deprecated"> {
  const more = [
    ...comment.params.map(({ name, description }) => `${name} ${description}`),
    comment.returns?.description ?? "",
    ...comment.tags.flatMap(({ name, text }) => (PROSE_TAGS.has(name) ? text : [])),
  ];
  const text = proseOf(`${comment.description}\n\n${more.join(" ")}`);
  return { text, deprecated: hasTag(comment, "deprecated") || undefined };
}

/** Markdown as paragraphs of one line each, without its code blocks and the addresses of its links. */
export function proseOf(markdown: string): string {
  const prose = markdown.split("```").filter((_, index) => index % 2 === 0);
  return prose
    .join("\n\n")
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/\{@link\w{0,5} ([^{}]{1,200})\}|\[([^[\]]{1,200})\]\([^()\s]{0,300}\)/g, "$1$2")
    .split("\n\n")
    .map((paragraph) => paragraph.replace(/\s+/g, " ").trim())
    .filter((paragraph, index) => paragraph !== "" || index === 0)
    .join("\n\n");
}
