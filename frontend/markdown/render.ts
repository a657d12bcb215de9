import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { escapeHtml } from "../highlight/tokens.ts";
import { decorate } from "./decorate.ts";
import { exampleMarkdown } from "./example.ts";
import type { Heading, MarkdownOptions } from "./options.ts";
import { asWritten, bounded, parseMarkdown } from "./parse.ts";
import { resolveReferences } from "./references.ts";
import { readmeResolver } from "./repository.ts";
import { sanitise } from "./sanitise.ts";
import { keepStrayTags } from "./stray-tags.ts";
import { summaryParts } from "./summary.ts";

interface RenderedMarkdown {
  html: string;
  /** For a table of contents. */
  headings: Heading[];
}

// The only raw nodes left after sanitising are the code blocks that `decorate` makes.
const printer = unified().use(rehypeStringify, { allowDangerousHtml: true }).freeze();

/** A comment as safe HTML. Await `warmHighlighter()` first. */
export function renderMarkdown(text: string, options: MarkdownOptions = {}): string {
  return text === "" ? "" : render(text, options, false).html;
}

/** The text of an `@example` as safe HTML. */
export function renderExample(example: string, options: MarkdownOptions = {}): string {
  return renderMarkdown(exampleMarkdown(example, options.defaultLanguage), options);
}

/** A whole file written for GitHub, such as a guide, as safe HTML. */
export function renderDocument(text: string, options: MarkdownOptions = {}): RenderedMarkdown {
  return render(text, { defaultLanguage: "text", ...options }, true);
}

/** A manifest's README as safe HTML. */
export function renderReadme(manifest: DocManifest, options: MarkdownOptions = {}): RenderedMarkdown {
  const defaults = { idPrefix: "readme-", resolveRelative: readmeResolver(manifest) };
  return renderDocument(manifest.readme?.text ?? "", { ...defaults, ...options });
}

/** The first sentence of a comment as inline HTML, with no links. */
export function renderSummary(text: string): string {
  return summaryParts(text)
    .map(({ type, value }) => (type === "inlineCode" ? `<code>${escapeHtml(value)}</code>` : escapeHtml(value)))
    .join("")
    .trim();
}

function render(text: string, options: MarkdownOptions, isDocument: boolean): RenderedMarkdown {
  const tree = parseMarkdown(text);
  const hasHtml = keepStrayTags(tree, text, isDocument);
  const resolved = resolveReferences(tree, options.resolveLink);
  const safe = (hasHtml ? bounded(text, () => sanitise(tree, true)) : sanitise(tree)) ?? sanitise(asWritten(text));
  const headings = decorate(safe, resolved, options);
  return { html: printer.stringify(safe), headings };
}
