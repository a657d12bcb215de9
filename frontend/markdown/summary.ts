import type { PhrasingContent, RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { parseMarkdown } from "./parse.ts";
import { resolveReferences } from "./references.ts";
import { keepStrayTags } from "./stray-tags.ts";

/** About two lines of a list of symbols. */
const MAX_SUMMARY_LENGTH = 200;
/** How much of a comment is read to find its first sentence. */
const MAX_SOURCE_LENGTH = 1000;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs|cf|approx|[A-Z])|\.)[.!?](?= [^a-z]| $)|[。！？]/;

type SummaryPart = Extract<PhrasingContent, { type: "text" | "inlineCode" }>;

/** The first sentence of a comment, as text and code alone, so that it can stand anywhere, inside a link too. */
export function summaryParts(markdown: string): SummaryPart[] {
  const parts: SummaryPart[] = [];
  let room = MAX_SUMMARY_LENGTH;
  for (const { type, value: written } of firstProse(markdown)) {
    const value = written.replace(/\s+/g, " ");
    const end = type === "text" ? value.search(SENTENCE_END) : -1;
    const kept = end < 0 ? value : value.slice(0, end + 1);
    if (kept.length > room) return [...parts, { type, value: `${cutAtWord(kept, room)}…` }];
    parts.push({ type, value: kept });
    room -= kept.length;
    if (end >= 0) break;
  }
  return parts;
}

/** The first sentence of a comment, without markup. */
export function plainSummary(markdown: string): string {
  return textOf(summaryParts(markdown)).trim();
}

function firstProse(markdown: string): SummaryPart[] {
  const start = markdown.trimStart().slice(0, MAX_SOURCE_LENGTH);
  const [firstBlock = ""] = start.split(/\n\s*\n/, 1);
  // The first block nearly always holds the answer, and is far cheaper to parse than the examples after it.
  return proseOf(firstBlock, ["paragraph"]) ?? proseOf(start, ["paragraph", "heading", "html"]) ?? [];
}

function proseOf(markdown: string, types: RootContent["type"][]): SummaryPart[] | undefined {
  const tree = parseMarkdown(markdown);
  keepStrayTags(tree, markdown, false);
  resolveReferences(tree);
  return types
    .flatMap((type) => blocksOf(tree.children).filter((block) => block.type === type))
    .map(flatten)
    .find((parts) => parts.some(({ value }) => value.trim() !== ""));
}

function blocksOf(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) =>
    node.type === "blockquote" || node.type === "list" || node.type === "listItem" ? blocksOf(node.children) : [node],
  );
}

function flatten(node: RootContent): SummaryPart[] {
  if (node.type === "inlineCode") return [node];
  if (node.type === "text") return [{ type: "text", value: node.value.replace(/^\[![A-Z]+\]\s*/, "") }];
  if (node.type === "break") return [{ type: "text", value: " " }];
  if (node.type === "html")
    return [{ type: "text", value: node.value.replace(/<br\b/g, " $&").replace(/<[^<>]*>/g, "") }];
  return "children" in node ? node.children.flatMap(flatten) : [];
}

function cutAtWord(text: string, length: number): string {
  const space = text.lastIndexOf(" ", length);
  return text.slice(0, space > length / 2 ? space : length).replace(/[\ud800-\udbff]$/, "");
}
