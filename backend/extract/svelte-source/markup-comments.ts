import { type DocComment, emptyComment, parseCommentText } from "../comments/parse.ts";
import { dedent, joinLines } from "../comments/text.ts";
import type { Block } from "./blocks.ts";
import type { ComponentFile } from "./component-file.ts";
import type { Span } from "./syntax.ts";

const COMPONENT_MARK = /^[ \t]*(?:\* )?@component(?![\w-])[ \t]*/m;
const GENERATED_PROPS = /^### Props\n+(?:#### Inherits: .*(?:\n+|$))?(?:- `[^`\n]+` \*\*.*(?:\n|$))+/m;
const FOR_TOOLS = /^\s*(?:svelte-ignore|eslint-|prettier-ignore|biome-ignore|@ts-|TODO\b)/;

/** The text of the first `<!-- @component -->` comment, without that mark and without a generated list of props. */
export function findComponentComment(file: ComponentFile): (Span & { text: string }) | undefined {
  const block = markupComments(file).find((comment) => COMPONENT_MARK.test(contentOf(file, comment)));
  if (!block) return undefined;
  const content = contentOf(file, block);
  const mark = content.match(COMPONENT_MARK);
  const [before, after] = [content.slice(0, mark?.index), content.slice((mark?.index ?? 0) + (mark?.[0].length ?? 0))];
  const text = joinLines([unindent(before), unindent(after)]).replace(GENERATED_PROPS, "");
  return { start: block.start, end: block.end, text: text.trim() };
}

/** The comment that stands right before an element. */
export function markupCommentBefore(file: ComponentFile, { start }: Pick<Span, "start">): DocComment {
  const block = markupComments(file).findLast(({ end }) => end <= start);
  if (!block || file.text.slice(block.end, start).trim() !== "") return emptyComment();
  const content = contentOf(file, block);
  return FOR_TOOLS.test(content) || COMPONENT_MARK.test(content) ? emptyComment() : parseCommentText(unindent(content));
}

function markupComments(file: ComponentFile): Block[] {
  return file.parsed.blocks.filter(({ tag }) => tag === "!--");
}

function contentOf(file: ComponentFile, { content }: Block): string {
  return file.text.slice(content.start, content.end);
}

function unindent(text: string): string {
  const [first = "", ...rest] = text.split("\n");
  return joinLines([first.trim(), ...dedent(rest)]);
}
