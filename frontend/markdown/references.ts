import type { Parent, PhrasingContent, Root, RootContent } from "mdast";
import { parseLinkTarget } from "../../shared/link-target.ts";
import { readLinkTag } from "./link-tag.ts";
import type { ResolveLink } from "./links.ts";

/** Not after a word, as in `list[index]`, nor before a second bracket, as in a reference link with no definition. */
const BRACKETED_NAME = /(?<![\w$\])])\[([\p{L}_$][\p{L}\p{N}_$.#]*(?:\(\))?)\](?![[(\w])/u;

/**
 * Turns each `{@link}` and `[Symbol]` into a link, or into plain code where it leads nowhere.
 * @returns The addresses that it wrote. Any other path in the tree is the author's, and relative to their file.
 */
export function resolveReferences(tree: Root, resolveLink?: ResolveLink): Set<string> {
  const written = new Set<string>();
  const resolve: ResolveLink | undefined =
    resolveLink &&
    ((target) => {
      // Escaped here, since remark would otherwise change the address on its way to HTML.
      const url = resolveLink(target)
        ?.toWellFormed()
        .replace(/[^!#-;=?-Z_a-z~]+/g, encodeURIComponent);
      if (url) written.add(url);
      return url;
    });
  const rewrite = (parent: Parent, inLink: boolean): void => {
    const resolveHere = inLink ? undefined : resolve;
    if (resolveHere) linkBracketedCode(parent.children, resolveHere);
    parent.children = parent.children.flatMap((node): RootContent[] => {
      if (node.type === "linkTag") return [fromTag(node.value, inLink, resolve)];
      if (node.type === "text" && resolveHere && node.value.includes("[")) return fromText(node.value, resolveHere);
      if ("children" in node) rewrite(node, inLink || node.type === "link" || node.type === "linkReference");
      return [node];
    });
  };
  rewrite(tree, false);
  return written;
}

function fromTag(text: string, inLink: boolean, resolve: ResolveLink | undefined): PhrasingContent {
  const { tag, target, label } = readLinkTag(text);
  const isWebAddress = /^https?:\/\//.test(target);
  const url = isWebAddress ? target : target && resolve?.(target);
  const isCodeLabel = /^`[^`]+`$/.test(label);
  const value = isCodeLabel ? label.slice(1, -1) : label || (url && !isWebAddress ? nameIn(target) : target);
  const isCode = !url || isCodeLabel || tag === "linkcode" || (tag === "link" && !label && !isWebAddress);
  return linked({ type: isCode ? "inlineCode" : "text", value }, inLink ? undefined : url);
}

/** TypeDoc's `module!Name:class` tells where to look. Once that is found, the name is all that a reader needs. */
function nameIn(target: string): string {
  if (!/[!:]/.test(target)) return target;
  const { module, path } = parseLinkTarget(target);
  return path || module || target;
}

function fromText(text: string, resolve: ResolveLink): PhrasingContent[] {
  return text.split(BRACKETED_NAME).map((value, index) => {
    if (index % 2 === 0) return { type: "text", value };
    const url = resolve(value);
    // Brackets around an ordinary word or an abbreviation are the author's own: "[optional]", "[RFC]".
    const looksLikeSymbol = /\p{Lu}[^\p{Lu}\p{Ll}]*\p{Ll}/u.test(value);
    return url || looksLikeSymbol ? linked({ type: "inlineCode", value }, url) : { type: "text", value: `[${value}]` };
  });
}

/** ``[`Symbol`]`` is parsed as three nodes. */
function linkBracketedCode(nodes: RootContent[], resolve: ResolveLink): void {
  for (const [index, node] of nodes.entries()) {
    const [before, after] = [nodes[index - 1], nodes[index + 1]];
    if (node.type !== "inlineCode" || before?.type !== "text" || after?.type !== "text") continue;
    const url = before.value.endsWith("[") && after.value.startsWith("]") && resolve(node.value);
    if (!url) continue;
    before.value = before.value.slice(0, -1);
    after.value = after.value.slice(1);
    nodes[index] = linked(node, url);
  }
}

function linked(content: PhrasingContent, url: string | undefined): PhrasingContent {
  return url ? { type: "link", url, children: [content] } : content;
}
