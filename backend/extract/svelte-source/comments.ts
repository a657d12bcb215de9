import type { AST } from "svelte/compiler";
import type { Documented } from "../../../shared/manifest/parts.ts";
import { type BlockTag, splitBlocks } from "../comments/blocks.ts";
import { toDocumented } from "../comments/documented.ts";
import { type DocComment, emptyComment, hasTag, parseComment } from "../comments/parse.ts";
import { readTyped } from "../comments/tag-values.ts";
import { unwrapComment } from "../comments/text.ts";
import type { Span } from "./syntax.ts";

/** sveld's tags, which describe the component wherever in a script they stand. */
export const COMPONENT_TAGS = ["slot", "event", "restProps", "extends", "extendProps", "generics"];

/** A tag that declares something, with the `@type` and `@property` tags that follow it. */
export interface DeclaringTag extends BlockTag, Span {
  /** The comment's prose, where this is the first tag after it. */
  prose: string;
  details: BlockTag[];
}

const DETAIL_TAGS = new Set(["type", "property", "deprecated"]);

/** The doc comments in a piece of code. */
export class CodeComments {
  readonly #text: string;
  readonly #docs: Span[];
  /** By the offset of the code that follows them. */
  readonly #before = new Map<number, Span[]>();

  constructor(text: string, comments: AST.JSComment[]) {
    this.#text = text;
    const ordered = [...new Map(comments.map((comment) => [comment.start, comment])).values()];
    ordered.sort((a, b) => a.start - b.start);
    this.#docs = ordered.filter((comment) => comment.type === "Block" && comment.value.startsWith("*"));
    const isDoc = new Set(this.#docs);
    for (const comment of ordered) {
      const run = this.#before.get(comment.start) ?? [];
      if (isDoc.has(comment)) run.push(comment);
      this.#before.set(skipSpace(text, comment.end), run);
    }
  }

  /** The comment of the first of `anchors` that has one. */
  at(...anchors: Span[]): DocComment {
    const nearestFirst = anchors.flatMap((anchor) => this.#before.get(anchor.start)?.toReversed() ?? []);
    return nearestFirst.map((span) => parseComment(this.#raw(span))).find(isAboutCode) ?? emptyComment();
  }

  /** The first comment that has the tag. */
  withTag(name: string): DocComment | undefined {
    const candidates = this.#docs.map((span) => this.#raw(span)).filter((raw) => raw.includes(`@${name}`));
    return candidates.map(parseComment).find((comment) => hasTag(comment, name));
  }

  declaring(...names: string[]): DeclaringTag[] {
    const candidates = this.#docs.filter((span) => names.some((name) => this.#raw(span).includes(`@${name}`)));
    return candidates.flatMap((span) => declaringTags(unwrapComment(this.#raw(span)), span, names));
  }

  #raw({ start, end }: Span): string {
    return this.#text.slice(start, end);
  }
}

export function declaringTags(text: string, { start, end }: Span, names: string[]): DeclaringTag[] {
  const { prose, tags } = splitBlocks(text);
  const declaring: DeclaringTag[] = [];
  for (const tag of tags) {
    const owner = DETAIL_TAGS.has(tag.name) ? declaring.at(-1) : undefined;
    if (owner) owner.details.push(tag);
    else declaring.push({ ...tag, start, end, prose: declaring.length === 0 ? prose : "", details: [] });
  }
  return declaring.filter((tag) => names.includes(tag.name));
}

/** The type in a comment's `@type` tag. */
export function taggedType(comment: Pick<DocComment, "tags">): string | undefined {
  const tag = comment.tags.findLast(({ name }) => name === "type");
  return tag && readTyped(tag.text).type;
}

/** A comment as the manifest holds it, less the tags that have sections of their own. */
export function documentedOf(comment: DocComment): Documented {
  const tags = comment.tags.filter(({ name }) => name !== "component" && !COMPONENT_TAGS.includes(name));
  return toDocumented({ ...comment, tags });
}

/** What a `@slot` or `@event` tag says, given the text after its name. */
export function documentedOfTag({ prose, details }: DeclaringTag, description: string): Documented {
  const deprecation = details.find(({ name }) => name === "deprecated");
  return { description: description || prose, tags: deprecation ? { deprecated: deprecation.text.trim() } : {} };
}

/** A comment that declares slots or types often stands right before a prop, and says nothing of it. */
function isAboutCode(comment: DocComment): boolean {
  if (hasTag(comment, "component", "event")) return false;
  return hasTag(comment, "type") || !hasTag(comment, ...COMPONENT_TAGS, "typedef", "callback", "import");
}

function skipSpace(text: string, from: number): number {
  let index = from;
  while (/\s/.test(text.charAt(index))) index++;
  return index;
}
