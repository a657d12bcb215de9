import type { Nodes, Root } from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { createTimeBudget } from "../highlight/time-budget.ts";
import { remarkLinkTags } from "./link-tag.ts";
import { parsePlain } from "./parse-plain.ts";
import { splitFences } from "./split-fences.ts";

/** The longest that one page may spend parsing Markdown. Text that comes after is shown as it was written. */
const PAGE_BUDGET_MS = 3000;
/** Text this short parses in milliseconds whatever it holds, and needs no watchdog. */
const SHORT_TEXT = 1000;
/** Every later step recurses, and nothing meant for reading nests this deep. */
const MAX_DEPTH = 100;

export const remark = unified().use(remarkParse).use(remarkGfm, { singleTilde: false }).use(remarkLinkTags).freeze();

/** Bounds the steps whose time can grow faster than their input. Gives `undefined` where the input is too much. */
export function bounded<T>(text: string, step: () => T): T | undefined {
  try {
    return withinBudget(step, { surelyShort: text.length <= SHORT_TEXT });
  } catch (error) {
    if (error instanceof RangeError) return undefined; // Nested deeply enough to overflow the stack.
    throw error;
  }
}

const withinBudget = createTimeBudget(PAGE_BUDGET_MS);

export function parseMarkdown(text: string): Root {
  const tree = parsePlain(text) ?? bounded(text, () => parseInPieces(text));
  return tree && !isDeeperThan(MAX_DEPTH, tree) ? tree : asWritten(text);
}

function parseInPieces(text: string): Root {
  const children = splitFences(text).flatMap((piece) =>
    typeof piece === "string" ? (parsePlain(piece) ?? remark.parse(piece)).children : [piece],
  );
  return { type: "root", children };
}

export function asWritten(text: string): Root {
  return { type: "root", children: [{ type: "code", lang: "text", value: text }] };
}

function isDeeperThan(depth: number, node: Nodes): boolean {
  return depth === 0 || ("children" in node && node.children.some((child) => isDeeperThan(depth - 1, child)));
}
