import type { Code } from "mdast";
import { visit } from "unist-util-visit";
import { parseMarkdown } from "../../../frontend/markdown/parse.ts";
import { type MaskedGuide, PLACEHOLDER } from "./svelte-syntax.ts";

/** A code block; a heading's anchor, which is ours and no link of the author's; any other tag; or text. */
const TAG_OR_CODE =
  // regex-safe: it reads HTML of our own making, in which every tag is closed.
  /<pre([^>]*)><code>([\s\S]*?)<\/code><\/pre>|<a class="heading-anchor".*?><\/a>|<(\/?)([a-z\d]+)((?:[^">]|"[^"]*")*)>|[^<]+/g;
const VOID_TAGS = new Set(["hr", "img"]);
const INLINE_TAG = /^<\/?(?:a|abbr|b|br|code|em|i|img|kbd|mark|small|span|strong|sub|sup)\b/;

/**
 * The Svelte source of a guide.
 * @param html Its masked Markdown, rendered.
 * @param components The files of the components that stand in for elements, by tag name.
 */
export function toSvelte(html: string, guide: MaskedGuide, components: Map<string, string>): string {
  const nameOf = (tag: string) => (components.has(tag) ? `Prose_${tag}` : tag);
  const fences = fencesOf(guide.markdown);
  const unmask = (text: string) => text.replace(PLACEHOLDER, (_, index) => guide.pieces[Number(index)] ?? "");

  function codeBlock(attributes: string, code: string): string {
    const fence = fences.shift();
    const props = components.has("pre") && fence ? ` {...${JSON.stringify(fenceProps(fence))}}` : "";
    // As a string, the code keeps its white space inside a component.
    const content = `<${nameOf("code")}>{@html ${JSON.stringify(code)}}</${nameOf("code")}>`;
    return `<${nameOf("pre")}${attributes}${props}>${content}</${nameOf("pre")}>`;
  }

  // A component for <pre> gets the title, and is the one to show it.
  const titled = components.has("pre") ? html.replace(/<div class="code-title">[^<]*<\/div>/g, "") : html;
  const markup = liftBlocks(titled, guide.pieces).replace(TAG_OR_CODE, (text, pre, code, slash, tag, attributes) => {
    if (code !== undefined) return codeBlock(pre, code);
    if (!text.startsWith("<")) return unmask(escapeBraces(text));
    if (tag === undefined) return escapeBraces(text.replace(PLACEHOLDER, ""));
    const end = VOID_TAGS.has(tag) ? " />" : ">";
    return `<${slash}${nameOf(tag)}${escapeBraces(attributes.replace(PLACEHOLDER, ""))}${end}`;
  });
  const imports = [...components].map(([tag, file]) => `import ${nameOf(tag)} from ${JSON.stringify(file)};`).join("");
  return [...withImports(guide.blocks, imports), markup].join("\n");
}

function escapeBraces(html: string): string {
  return html.replaceAll("{", "&#123;").replaceAll("}", "&#125;");
}

/** Markdown makes a paragraph of every line, but a component that stands alone, or wraps others, must not be in one. */
function liftBlocks(html: string, pieces: string[]): string {
  // regex-safe: every paragraph is closed.
  return html.replace(/<p>([\s\S]*?)<\/p>/g, (paragraph, content: string) => {
    const own = [...content.matchAll(PLACEHOLDER)].map(([, index]) => pieces[Number(index)] ?? "");
    const [first = ""] = own;
    const isBlock = /^(?:<|\{[#:/@])/.test(first) && !INLINE_TAG.test(first);
    const standsAlone = isBlock && content.startsWith("\ue000") && content.endsWith("\ue001");
    return standsAlone || own.reduce((depth, piece) => depth + nesting(piece), 0) !== 0 ? content : paragraph;
  });
}

function nesting(piece: string): number {
  if (/^(?:<\/|\{\/)/.test(piece)) return -1;
  const isComplete = piece.endsWith("/>") || /^<(?:br|hr|img|input|source|wbr)\b/.test(piece);
  return /^(?:<|\{#)/.test(piece) && !isComplete ? 1 : 0;
}

function fencesOf(markdown: string): Code[] {
  const fences: Code[] = [];
  visit(parseMarkdown(markdown), "code", (node) => {
    fences.push(node);
  });
  return fences;
}

/** `js title="a.js" highlight` gives `{ lang: "js", title: "a.js", highlight: true }`. */
function fenceProps({ lang, meta }: Code): Record<string, string | boolean> {
  const words = [...(meta ?? "").matchAll(/(?<=^|\s)([a-z][\w-]*)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/gi)];
  const props = words.map(([, name, ...values]) => [name, values.find((value) => value !== undefined) ?? true]);
  return { ...(lang && { lang }), ...Object.fromEntries(props) };
}

function withImports(blocks: string[], imports: string): string[] {
  const script = blocks.find((block) => block.startsWith("<script"));
  if (!script) return [`<script>${imports}</script>`, ...blocks];
  return blocks.map((block) =>
    block === script ? block.replace(/<\/script>$/, () => `\n${imports}</script>`) : block,
  );
}
