import type { Root as HtmlRoot } from "hast";
import type { Root } from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { visit } from "unist-util-visit";

const SCHEMA = {
  ...defaultSchema,
  // `decorate` gives ids their prefix.
  clobber: [],
  strip: ["script", "style", "svg", "template", "textarea"],
  attributes: {
    ...defaultSchema.attributes,
    "*": "align alt checked colSpan dir height id lang media name open rowSpan start title width".split(" "),
    a: ["href", "ariaLabel"],
    code: ["dataInfo", ["className", /^language-./] as [string, RegExp]],
    img: ["src"],
  },
};

const toHtmlTree = () => unified().use(remarkRehype, { allowDangerousHtml: true, clobberPrefix: "" });
const withoutHtml = toHtmlTree().use(rehypeSanitize, SCHEMA).freeze();
const withHtml = toHtmlTree().use(rehypeRaw).use(rehypeSanitize, SCHEMA).freeze();

/**
 * Turns Markdown into an HTML tree that holds only what GitHub would allow.
 * @param hasHtml Whether to parse the raw HTML in it, which is slow.
 */
export function sanitise(tree: Root, hasHtml = false): HtmlRoot {
  // Only attributes survive the parsing of raw HTML.
  visit(tree, "code", (node) => {
    node.data = { hProperties: { dataInfo: `${node.lang ?? ""} ${node.meta ?? ""}` } };
  });
  return (hasHtml ? withHtml : withoutHtml).runSync(tree);
}
