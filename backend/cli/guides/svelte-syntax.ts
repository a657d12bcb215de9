import remarkParse from "remark-parse";
import { unified } from "unified";
import { visit } from "unist-util-visit";
import { endOfBrackets } from "../../extract/comments/text.ts";

/** A guide whose Svelte syntax has been set aside, so that the rest can be rendered as any Markdown is. */
export interface MaskedGuide {
  markdown: string;
  /** Its `<script>` and `<style>` elements. */
  blocks: string[];
  /** The tags and expressions that its placeholders stand for. */
  pieces: string[];
}

/** Characters for private use, which Markdown passes through untouched. */
export const PLACEHOLDER = /\ue000(\d+)\ue001/g;

const OPENING = /\\.|\]\([^)\s]*|<!--[\s\S]*?(?:-->|$)|<\/?[a-z][\w.:-]*(?=\s|\/?>)|\{(?!@(?:link|code))/gi;
const HAS_SCRIPT = /^<script(?![^>]*\bsrc=)[\s>]/;

// Svelte's tags are not always HTML to Markdown, and Markdown goes on inside them.
const withoutHtml = unified()
  .use(remarkParse)
  .data("micromarkExtensions", [{ disable: { null: ["htmlFlow", "htmlText"] } }])
  .freeze();

/** Only a guide with a `<script>` is written in Svelte. In any other, braces and tags are plain Markdown. */
export function maskSvelte(source: string): MaskedGuide {
  const plain = { markdown: source, blocks: [], pieces: [] };
  if (!source.includes("<script")) return plain;
  const isCode = codeTest(source);
  const guide: MaskedGuide = { markdown: "", blocks: [], pieces: [] };
  // regex-safe: a copy of a checked one.
  const opening = new RegExp(OPENING);
  let position = 0;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const { 0: text, index } = match;
    const end = /^(?:\\|\]|<!)/.test(text) || isCode(index) ? -1 : endOfPiece(source, index, text);
    if (end < 0) continue;
    const piece = source.slice(index, end);
    guide.markdown += source.slice(position, index);
    if (/^<(?:script|style)$/.test(text)) guide.blocks.push(piece);
    else guide.markdown += `\ue000${guide.pieces.push(piece) - 1}\ue001`;
    position = opening.lastIndex = end;
  }
  guide.markdown += source.slice(position);
  return guide.blocks.some((block) => HAS_SCRIPT.test(block)) ? guide : plain;
}

function codeTest(source: string): (offset: number) => boolean {
  const ranges: [number, number][] = [];
  visit(withoutHtml.parse(source), ["code", "inlineCode"], ({ position }) => {
    ranges.push([position?.start.offset ?? 0, position?.end.offset ?? 0]);
  });
  return (offset) => ranges.some(([start, end]) => start <= offset && offset < end);
}

function endOfPiece(source: string, start: number, opening: string): number {
  if (opening === "{") return endOfBrackets(source, start, "{", "}");
  if (opening === "<script" || opening === "<style") {
    const closing = `</${opening.slice(1)}>`;
    const at = source.indexOf(closing, start);
    return at < 0 ? -1 : at + closing.length;
  }
  for (let at = start; at > -1 && at < source.length; ) {
    const character = source.charAt(at);
    if (character === ">") return at + 1;
    if (character === "{") at = endOfBrackets(source, at, "{", "}");
    else if (character === '"' || character === "'") at = source.indexOf(character, at + 1) + 1 || -1;
    else at++;
  }
  return -1;
}
