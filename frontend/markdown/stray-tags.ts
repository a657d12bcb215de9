import type { Root } from "mdast";
import { defaultSchema } from "rehype-sanitize";
import { visit } from "unist-util-visit";

const ALLOWED = new Set(defaultSchema.tagNames);
/** Elements that are complete without an end tag. */
const SELF_CONTAINED = new Set(["br", "hr", "img", "source", "p", "li", "dd", "dt", "td", "th", "tr"]);
/** Elements with no end tag that GitHub drops. */
const UNSEEN = new Set(["base", "col", "embed", "link", "meta", "track", "wbr"]);
const TAG_START = /<(\/?)([a-z][\w:.-]*)/gi;

/**
 * Keeps as text what only looks like HTML, such as `Array<T>` or "renders a <div>", which would otherwise vanish.
 * @param isDocument A README is written for GitHub, where unknown elements are dropped and unclosed ones still count.
 * @returns Whether any real HTML is left.
 */
export function keepStrayTags(tree: Root, source: string, isDocument: boolean): boolean {
  if (!source.includes("<")) return false;
  const closed = new Set(Array.from(source.matchAll(/<\/([a-z][\w:.-]*)/gi), ([, name]) => name));
  const isMarkup = (name: string): boolean => {
    // `<B>` is a type parameter, unless it is closed.
    const isAllowed = ALLOWED.has(closed.has(name) || name.length > 1 ? name.toLowerCase() : name);
    if (isDocument) return isAllowed || closed.has(name) || UNSEEN.has(name);
    return isAllowed && (closed.has(name) || SELF_CONTAINED.has(name));
  };

  let hasHtml = false;
  visit(tree, "html", (node, index, parent) => {
    const names = Array.from(node.value.matchAll(TAG_START), ([, , name = ""]) => name);
    if (parent && index !== undefined && names.length > 0 && !names.some(isMarkup) && !node.value.startsWith("<!--")) {
      const text = { type: "text", value: node.value } as const;
      const isBlock = ["root", "blockquote", "listItem", "footnoteDefinition"].includes(parent.type);
      parent.children[index] = isBlock ? { type: "paragraph", children: [text] } : text;
      return;
    }
    hasHtml = true;
    if (isDocument) return;
    node.value = node.value.replace(TAG_START, (tag, _, name) => (isMarkup(name) ? tag : `&lt;${tag.slice(1)}`));
  });
  return hasHtml;
}
