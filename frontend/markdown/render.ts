import type { Root as HtmlRoot } from "hast";
import type { Root } from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import rehypeStringify from "rehype-stringify";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { visit } from "unist-util-visit";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { escapeHtml } from "../highlight/tokens.ts";
import { decorate } from "./decorate.ts";
import { exampleMarkdown } from "./example.ts";
import type { Heading, MarkdownOptions } from "./options.ts";
import { asWritten, bounded, parseMarkdown } from "./parse.ts";
import { resolveReferences } from "./references.ts";
import { readmeResolver } from "./repository.ts";
import { keepStrayTags } from "./stray-tags.ts";
import { summaryParts } from "./summary.ts";

const { attributes = {} } = defaultSchema;
const SCHEMA = {
  ...defaultSchema,
  // `decorate` gives ids their prefix.
  clobber: [],
  strip: ["script", "style", "svg", "template", "textarea"],
  attributes: {
    ...attributes,
    "*": "align alt colSpan dir height id lang media name open rowSpan start title width checked".split(" "),
    a: ["href", "ariaLabel", "dataResolved"],
    code: ["dataInfo"],
    img: ["src"],
  },
};

const toHtmlTree = () => unified().use(remarkRehype, { allowDangerousHtml: true, clobberPrefix: "" });
const withoutHtml = toHtmlTree().use(rehypeSanitize, SCHEMA).freeze();
const withHtml = toHtmlTree().use(rehypeRaw).use(rehypeSanitize, SCHEMA).freeze();
// The only raw nodes left after sanitising are the code blocks that `decorate` makes.
const printer = unified().use(rehypeStringify, { allowDangerousHtml: true }).freeze();

/** A comment or a guide as safe HTML. Await `warmHighlighter()` first. */
export function renderMarkdown(text: string, options: MarkdownOptions = {}): string {
  return text === "" ? "" : render(text, options, false).html;
}

/** The text of an `@example` as safe HTML. */
export function renderExample(example: string, options: MarkdownOptions = {}): string {
  return renderMarkdown(exampleMarkdown(example, options.defaultLanguage), options);
}

/** A manifest's README as safe HTML, with its headings for a table of contents. */
export function renderReadme(
  manifest: DocManifest,
  options: MarkdownOptions = {},
): { html: string; headings: Heading[] } {
  const defaults = { idPrefix: "readme-", defaultLanguage: "text", resolveRelative: readmeResolver(manifest) };
  return render(manifest.readme?.text ?? "", { ...defaults, ...options }, true);
}

/** The first sentence of a comment as inline HTML, with no links. */
export function renderSummary(text: string): string {
  return summaryParts(text)
    .map(({ type, value }) => (type === "inlineCode" ? `<code>${escapeHtml(value)}</code>` : escapeHtml(value)))
    .join("")
    .trim();
}

function render(text: string, options: MarkdownOptions, isDocument: boolean): { html: string; headings: Heading[] } {
  const tree = parseMarkdown(text);
  const hasHtml = keepStrayTags(tree, text, isDocument);
  resolveReferences(tree, options.resolveLink);
  const safe = (hasHtml ? bounded(text, () => sanitise(tree, true)) : sanitise(tree)) ?? sanitise(asWritten(text));
  const headings = decorate(safe, options);
  return { html: printer.stringify(safe), headings };
}

function sanitise(tree: Root, hasHtml = false): HtmlRoot {
  // Only attributes survive the parsing of raw HTML.
  visit(tree, (node) => {
    if (node.type === "code") node.data = { hProperties: { dataInfo: `${node.lang ?? ""} ${node.meta ?? ""}` } };
    if (node.type === "link" && node.data?.resolved) node.data.hProperties = { dataResolved: "" };
  });
  return (hasHtml ? withHtml : withoutHtml).runSync(tree);
}
