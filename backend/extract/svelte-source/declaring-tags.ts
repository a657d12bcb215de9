import type { Documented } from "../../../shared/manifest/parts.ts";
import { type BlockTag, splitBlocks } from "../comments/blocks.ts";
import { readNamed } from "../comments/tag-values.ts";
import { endOfBrackets } from "../comments/text.ts";
import type { Span } from "./syntax.ts";

/** sveld's tags, which describe the component wherever in a script they stand. */
export const COMPONENT_TAGS = ["slot", "snippet", "event", "restProps", "extends", "extendProps", "generics"];

const DECLARING = new Set([...COMPONENT_TAGS, "typedef", "callback"]);
const SHAPING = new Set(["type", "property"]);

/** A tag that declares something, with the text and the other tags that belong to it. */
export interface DeclaringTag extends BlockTag, Span {
  /** The text above it. */
  prose: string;
  /** The tags between that text and it. */
  above: BlockTag[];
  details: BlockTag[];
}

/**
 * The tags of these names in a comment. A comment may declare several things, each described above or after its tag.
 * @param isComponents The comment describes the component, so what comes before the first tag is not that tag's.
 */
export function declaringTags(
  text: string,
  { start, end }: Span,
  names: string[],
  isComponents = false,
): DeclaringTag[] {
  const { prose, tags } = splitBlocks(text);
  const leading: BlockTag[] = [];
  const declaring: DeclaringTag[] = [];
  for (const tag of tags) {
    if (DECLARING.has(tag.name)) declaring.push({ ...tag, start, end, prose: "", above: [], details: [] });
    else (declaring.at(-1)?.details ?? leading).push(tag);
  }
  const [first] = declaring;
  const isTaken = isComponents || leading.some(({ name }) => name === "type" || name === "component");
  if (first && !isTaken) Object.assign(first, { prose, above: leading });
  for (const [index, tag] of declaring.entries()) passOnText(tag, declaring[index + 1]);
  return declaring.filter((tag) => names.includes(tag.name));
}

/** Text between two tags is the second one's, where only that one has no description on its own line. */
function passOnText(tag: DeclaringTag, next: DeclaringTag | undefined): void {
  if (!next || ownDescription(next) || !(tag.prose || ownDescription(tag))) return;
  const lastShaping = tag.details.findLastIndex(({ name }) => SHAPING.has(name));
  const candidates = lastShaping < 0 ? [tag, ...tag.details] : tag.details.slice(lastShaping);
  // A line that starts in lower case continues a sentence.
  const holder = candidates.find((candidate) => /^\s*\p{Lu}/u.test(splitAfterLine(candidate.text)[1]));
  if (!holder) return;
  const [own, below] = splitAfterLine(holder.text);
  holder.text = own;
  next.prose = below.trim();
  next.above = tag.details.splice(tag.details.indexOf(holder) + 1);
}

function ownDescription({ text }: BlockTag): string {
  return readNamed(splitAfterLine(text)[0]).description;
}

/** Splits a tag's text after the line on which its type ends. */
function splitAfterLine(text: string): [own: string, below: string] {
  const typeEnd = text.startsWith("{") ? endOfBrackets(text, 0, "{", "}") : 0;
  const lineEnd = text.indexOf("\n", typeEnd);
  return lineEnd < 0 ? [text, ""] : [text.slice(0, lineEnd), text.slice(lineEnd + 1)];
}

/** What a `@slot` or `@event` tag says, given the text after its name. */
export function documentedOfTag({ prose, above, details }: DeclaringTag, description: string): Documented {
  const said = [...above, ...details].filter(({ name }) => ["deprecated", "since", "see"].includes(name));
  return {
    description: description || prose,
    tags: Object.fromEntries(said.map(({ name, text }) => [name, text.trim()])),
  };
}
