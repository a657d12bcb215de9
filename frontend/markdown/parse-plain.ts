import type { Paragraph, PhrasingContent, Root } from "mdast";
import { isLinkTag } from "./link-tag.ts";

const CODE_OR_TAG = /(`[^`\s](?:[^`\n]*[^`\s])?`(?!`)|\{@[^`{}\n]+\})/;
/** What may start inline syntax, an entity or an automatic link. An underscore inside a word cannot. */
const INLINE_SYNTAX = /[\\`*~<[\]@]|&\S|(?<![a-z\d])_|_(?![a-z\d])|:\/\/|www\./i;
/** What may start a block, a table's second row or a hard break. */
const BLOCK_SYNTAX = /^(?:[ #>+=|:-]|\d+[.)])| $|[^\P{Cc}\n]|\ufeff/mu;

/**
 * Parses text that holds only paragraphs, code spans and inline tags, which is most comments, many times faster than
 * remark. Gives `undefined` for anything else.
 */
export function parsePlain(text: string): Root | undefined {
  if (BLOCK_SYNTAX.test(text)) return undefined;
  const paragraphs: Paragraph[] = [];
  for (const block of text.split(/^\n+|\n{2,}|\n$/).filter(Boolean)) {
    const children: PhrasingContent[] = [];
    for (const [index, value] of block.split(CODE_OR_TAG).entries()) {
      if (index % 2 === 0) {
        if (INLINE_SYNTAX.test(value)) return undefined;
        if (value) children.push({ type: "text", value });
      } else if (value.startsWith("`")) children.push({ type: "inlineCode", value: value.slice(1, -1) });
      else if (isLinkTag(value)) children.push({ type: "linkTag", value });
      else return undefined;
    }
    paragraphs.push({ type: "paragraph", children });
  }
  return { type: "root", children: paragraphs };
}
