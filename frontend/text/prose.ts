import type { Image, ImageReference, Link, LinkReference, Parent, Root, RootContent } from "mdast";
import rehypeRemark from "rehype-remark";
import remarkGfm from "remark-gfm";
import remarkStringify from "remark-stringify";
import { unified } from "unified";
import { visit } from "unist-util-visit";
import { authorsUrl } from "../markdown/addresses.ts";
import { escapeControls } from "../markdown/example.ts";
import { headingLeveller } from "../markdown/headings.ts";
import type { MarkdownOptions } from "../markdown/options.ts";
import { asWritten, bounded, parseMarkdown } from "../markdown/parse.ts";
import { parsePlain } from "../markdown/parse-plain.ts";
import { resolveReferences } from "../markdown/references.ts";
import { sanitise } from "../markdown/sanitise.ts";
import { keepStrayTags } from "../markdown/stray-tags.ts";

interface ProseOptions extends Pick<MarkdownOptions, "resolveLink" | "resolveRelative"> {
  headingLevel: number;
  /** Gives the address to write for a safe one, or `undefined` to write only the link's text. */
  address(url: string): string | undefined;
  isDocument?: boolean;
}

const fromHtml = unified().use(rehypeRemark, { newlines: true }).freeze();
const printer = unified()
  .use(remarkGfm, { tablePipeAlign: false })
  .use(remarkStringify, {
    bullet: "-",
    handlers: {
      // These need no escape inside a word, and a reader who copies `MAX\_SIZE` gets it wrong.
      text: (node, _, state, info) =>
        state
          .safe(node.value, info)
          .replace(/(?<=[a-z\d])\\(?=[_@][a-z\d])/gi, "")
          .replaceAll("&#xA;", " "),
    },
  })
  .freeze();

/**
 * Rewrites an author's Markdown so that it can stand inside ours: links resolved, headings moved down, fences closed,
 * and HTML turned into Markdown.
 */
export function rewriteProse(written: string, options: ProseOptions): string {
  const source = written.replace(/[^\P{Cc}\n\t]/gu, "");
  if (!source.includes("{@") && parsePlain(source)) return source.trim();

  const parsed = parseMarkdown(source);
  const hasHtml = keepStrayTags(parsed, source, options.isDocument ?? false);
  const ours = resolveReferences(parsed, options.resolveLink);
  const tree = hasHtml ? bounded(source, () => fromHtml.runSync(sanitise(parsed, true))) : parsed;
  if (tree) adapt(tree, ours, options);
  const markdown = tree && bounded(source, () => printer.stringify(tree).replace(/^> \\(?=\[![A-Z]+\])/gm, "> "));
  // An entity in HTML may have stood for a control character.
  return escapeControls(markdown ?? printer.stringify(asWritten(source))).trim();
}

function adapt(tree: Root, ours: Set<string>, options: ProseOptions): void {
  const levelOf = headingLeveller(options.headingLevel);
  // Labels are global to a file, so the definitions of one comment would capture the references of another.
  const definitions = new Map<string, string>();
  visit(tree, "definition", ({ identifier, url }) => {
    if (!definitions.has(identifier)) definitions.set(identifier, url);
  });

  function addressOf(node: Link | LinkReference | Image | ImageReference, use: "link" | "image"): string | undefined {
    const written = "url" in node ? node.url : (definitions.get(node.identifier) ?? "");
    // Headings keep their text, so the anchors within a whole document still hold.
    if (written.startsWith("#")) return options.isDocument ? options.address(written) : undefined;
    const url = ours.has(written) ? written : authorsUrl(written, use, options.resolveRelative);
    return url && options.address(url);
  }

  function rewrite(node: RootContent, inLink: boolean): RootContent[] {
    if (node.type === "definition" || node.type === "html") return [];
    if (node.type === "heading") node.depth = levelOf(node.depth);
    if (node.type === "image" || node.type === "imageReference") {
      // An image inside a link is a badge or a logo, and says nothing about the API.
      if (inLink) return [];
      const url = addressOf(node, "image");
      return [url ? { type: "image", url, alt: node.alt } : { type: "text", value: node.alt ?? "" }];
    }
    const isLink = node.type === "link" || node.type === "linkReference";
    if ("children" in node) rewriteChildren(node, inLink || isLink);
    if (!isLink) return node.type === "paragraph" && isBlank(node) ? [] : [node];
    const url = isBlank(node) ? undefined : addressOf(node, "link");
    return url ? [{ type: "link", url, children: node.children }] : node.children;
  }

  function rewriteChildren(parent: Parent, inLink: boolean): void {
    parent.children = parent.children.flatMap((child) => rewrite(child, inLink));
  }

  rewriteChildren(tree, false);
}

function isBlank({ children }: Parent): boolean {
  return children.every((child) => child.type === "break" || (child.type === "text" && child.value.trim() === ""));
}
