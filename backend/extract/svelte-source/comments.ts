import type { AST } from "svelte/compiler";
import type { Documented } from "../../../shared/manifest/parts.ts";
import { toDocumented } from "../comments/documented.ts";
import { type DocComment, emptyComment, hasTag, parseComment } from "../comments/parse.ts";
import { readTyped } from "../comments/tag-values.ts";
import { unwrapComment } from "../comments/text.ts";
import { COMPONENT_TAGS, type DeclaringTag, declaringTags } from "./declaring-tags.ts";
import type { Span } from "./syntax.ts";

/** Comments for tools, notes of other conventions, and code that was commented out. */
const NOT_PROSE = /^(?:eslint|prettier-|biome-|svelte-ignore|global |istanbul |[cv]8 |TODO\b|[@#!]|p23\.|<!--)|[;{}]$/;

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
      // A plain comment counts where no doc comment does, so it is the farthest.
      else if (isPlainProse(text, comment)) run.unshift(comment);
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

  /** Every comment that has a `@template` tag, with its place. */
  withTypeParams(): (Span & { comment: DocComment })[] {
    const candidates = this.#docs.filter((span) => this.#raw(span).includes("@template"));
    return candidates.map(({ start, end }) => ({ start, end, comment: parseComment(this.#raw({ start, end })) }));
  }

  declaring(...names: string[]): DeclaringTag[] {
    const candidates = this.#docs.filter((span) => names.some((name) => this.#raw(span).includes(`@${name}`)));
    return candidates.flatMap((span) => declaringTags(unwrapComment(this.#raw(span)), span, names));
  }

  #raw({ start, end }: Span): string {
    return this.#text.slice(start, end);
  }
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

/** A comment that declares slots or types often stands right before a prop, and says nothing of it. */
function isAboutCode(comment: DocComment): boolean {
  if (hasTag(comment, "component", "event")) return false;
  return hasTag(comment, "type") || !hasTag(comment, ...COMPONENT_TAGS, "typedef", "callback", "import");
}

/** A block comment that starts its line. One that ends a line is about the code before it. */
function isPlainProse(text: string, { type, value, start }: AST.JSComment): boolean {
  if (type !== "Block" || NOT_PROSE.test(value.trim())) return false;
  let before = start - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return text[before] === "\n";
}

function skipSpace(text: string, from: number): number {
  let index = from;
  while (/\s/.test(text.charAt(index))) index++;
  return index;
}
