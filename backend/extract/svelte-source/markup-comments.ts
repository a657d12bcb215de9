import { dedent } from "../../../shared/text.ts";
import { type DocComment, emptyComment, parseCommentText } from "../comments/parse.ts";
import { joinLines, splitFirstLine, unwrapComment } from "../comments/text.ts";
import type { Block } from "./blocks.ts";
import type { ComponentFile } from "./component-file.ts";
import { type DeclaringTag, declaringTags } from "./declaring-tags.ts";
import type { Span } from "./syntax.ts";

type Markup = Pick<ComponentFile, "text" | "blocks">;

const COMPONENT_MARK = /^[ \t]*@component(?![\w-])[ \t]*/m;
const GENERATED_PROPS = /^### Props\n+(?:#### Inherits: .*(?:\n+|$))?(?:- `[^`\n]+` \*\*.*(?:\n|$))+/m;
const FOR_TOOLS = /^\s*(?:svelte-ignore|eslint-|prettier-ignore|biome-ignore|@ts-|TODO\b)/;

/** The text of the first `<!-- @component -->` comment, without that mark and without a generated list of props. */
export function findComponentComment(file: Markup): (Span & { text: string }) | undefined {
  const block = markupComments(file).find((comment) => COMPONENT_MARK.test(contentOf(file, comment)));
  if (!block) return undefined;
  const content = contentOf(file, block);
  const mark = content.match(COMPONENT_MARK);
  const [before, after] = [content.slice(0, mark?.index), content.slice((mark?.index ?? 0) + (mark?.[0].length ?? 0))];
  const text = joinLines([unindent(before), withoutName(unindent(after), /^\S/.test(after))]).replace(
    GENERATED_PROPS,
    "",
  );
  return { start: block.start, end: block.end, text: text.trim() };
}

/** `@component Kiln` names the component, and the name is no part of what is said of it. */
export function withoutName(text: string, isOnTagsLine: boolean): string {
  const [first, below] = splitFirstLine(text);
  const [name] = (isOnTagsLine && first.match(/^(?:[A-Z][\w$]*|[a-z]\w*(?:-\w+)+)(?: - |$)/)) || [];
  return name ? joinLines([first.slice(name.length), below]) : text;
}

/** The `@event` tags in the comments of the markup, but for the component's own. */
export function markupEventTags(file: ComponentFile): DeclaringTag[] {
  return markupComments(file).flatMap((block) => {
    const content = contentOf(file, block);
    const isWanted = content.includes("@event") && !COMPONENT_MARK.test(content);
    return isWanted ? declaringTags(unindent(content), block, ["event"]) : [];
  });
}

/** The comment that stands right before an element. */
export function markupCommentBefore(file: ComponentFile, { start }: Pick<Span, "start">): DocComment {
  const block = markupComments(file).findLast(({ end }) => end <= start);
  if (!block || file.text.slice(block.end, start).trim() !== "") return emptyComment();
  const content = contentOf(file, block);
  return FOR_TOOLS.test(content) || COMPONENT_MARK.test(content) ? emptyComment() : parseCommentText(unindent(content));
}

function markupComments(file: Markup): Block[] {
  return file.blocks.filter(({ tag }) => tag === "!--");
}

function contentOf(file: Markup, { content }: Block): string {
  const text = file.text.slice(content.start, content.end);
  const trimmed = text.trim();
  if (trimmed.startsWith("/**") && trimmed.endsWith("*/")) return unwrapComment(trimmed);
  return /^[ \t]*\* @/m.test(text) ? unwrapComment(`/* ${text}*/`) : text;
}

function unindent(text: string): string {
  const [first = "", ...rest] = text.split("\n");
  return joinLines([first.trim(), ...dedent(rest)]);
}
