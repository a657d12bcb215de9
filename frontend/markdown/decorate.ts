import GithubSlugger from "github-slugger";
import type { Element, ElementContent, Nodes, Root } from "hast";
import { visit } from "unist-util-visit";
import { isSitePath } from "../highlight/tokens.ts";
import { authorsUrl } from "./addresses.ts";
import { renderCodeBlock } from "./code-block.ts";
import { headingLeveller } from "./headings.ts";
import { ALERT_KINDS, type Heading, type MarkdownOptions } from "./options.ts";

/** Adds our own markup to a sanitised tree, and mends what would fail a reader's assistive tools. */
export function decorate(tree: Root, resolved: Set<string>, options: MarkdownOptions): Heading[] {
  const headings: Heading[] = [];
  const ids = new Map<string, string>();
  const links: Element[] = [];
  const slugger = new GithubSlugger();
  const levelOf = headingLeveller(options.headingLevel ?? 3);

  /** Authors' ids get a prefix, so that they cannot take the place of the page's own. */
  function claimId(element: Element, name: string): string | undefined {
    if (options.idPrefix === undefined || ids.has(name.toLowerCase())) return undefined;
    element.properties.id = `${options.idPrefix}${name.replace(/\s/g, "-")}`;
    ids.set(name.toLowerCase(), element.properties.id);
    return element.properties.id;
  }

  function decorateHeading(element: Element, written: string | undefined): void {
    const text = textOf(element).trim();
    if (text === "") {
      element.tagName = "div";
      return;
    }
    const level = levelOf(Number(element.tagName[1]));
    element.tagName = `h${level}`;
    const slug = slugger.slug(textOf(element));
    const id = written ?? claimId(element, slug);
    if (id === undefined) return;
    if (!ids.has(slug)) ids.set(slug, id);
    headings.push({ level, id, text });
    const properties = { className: ["heading-anchor"], href: `#${encodeURIComponent(id)}`, ariaLabel: text };
    element.children.push({ type: "element", tagName: "a", properties, children: [] });
  }

  function addressOf(href: string): string | undefined {
    if (isSitePath(href) && resolved.has(href)) return href;
    return href.startsWith("#") ? anchorUrl(href, ids) : authorsUrl(href, "link", options.resolveRelative);
  }

  visit(tree, "element", (element, index, parent) => {
    if (element.properties.className?.toString() === "heading-anchor") return;
    const { id, name, ...properties } = element.properties;
    element.properties = properties;
    const ownId = (id ?? name) ? claimId(element, String(id ?? name)) : undefined;
    if (/^h[1-6]$/.test(element.tagName)) decorateHeading(element, ownId);
    else if (element.tagName === "a") links.push(element);
    else if (element.tagName === "blockquote") decorateAlert(element, options);
    else if (element.tagName === "img" || element.tagName === "source") decorateImage(element, options);
    else if (element.tagName === "input") properties.ariaLabel = parent ? textOf(parent).trim().slice(0, 80) : "";
    else if (element.tagName === "table") properties.tabIndex = 0;
    else if (element.tagName === "th" && textOf(element).trim() === "") element.tagName = "td";
    else if (element.tagName === "pre" && parent && index !== undefined) {
      parent.children[index] = codeBlock(element, options);
      return "skip";
    }
  });
  for (const link of links) decorateLink(link, addressOf(String(link.properties.href ?? "")));
  return headings;
}

function codeBlock(pre: Element, { defaultLanguage = "ts" }: MarkdownOptions): ElementContent {
  const [code] = pre.children;
  const info = code?.type === "element" ? code.properties.dataInfo : undefined;
  const text = textOf(pre).replace(/\n$/, "");
  return { type: "raw", value: renderCodeBlock(text, String(info ?? pre.properties.lang ?? ""), defaultLanguage) };
}

function decorateLink(link: Element, url: string | undefined): void {
  if (url === undefined) {
    link.tagName = "span";
    link.properties = { id: link.properties.id };
    return;
  }
  link.properties = { ...link.properties, href: url };
  if (/^https?:/i.test(url)) link.properties.rel = ["nofollow", "ugc", "noopener"];
  if (textOf(link).trim() === "" && !hasImageText(link)) link.properties.ariaLabel = url;
}

function anchorUrl(href: string, ids: Map<string, string>): string | undefined {
  const name = new URLSearchParams(`name=${href.slice(1).replace(/[+&]/g, encodeURIComponent)}`).get("name") ?? "";
  const id = ids.get(name.toLowerCase().replace(/^user-content-/, ""));
  return id && `#${encodeURIComponent(id)}`;
}

function decorateImage(image: Element, { resolveRelative }: MarkdownOptions): void {
  const { properties } = image;
  const resolve = (url: string) => authorsUrl(url, "image", resolveRelative);
  if (image.tagName === "source") {
    properties.srcSet = resolve(String(properties.srcSet ?? "").split(/,?\s/)[0] ?? "");
    return;
  }
  const src = resolve(String(properties.src ?? ""));
  const alt = String(properties.alt ?? "");
  if (src) image.properties = { ...properties, src, alt, loading: "lazy", referrerPolicy: "no-referrer" };
  else Object.assign(image, { tagName: "span", properties: {}, children: [{ type: "text", value: alt }] });
}

function decorateAlert(quote: Element, { alertLabel }: MarkdownOptions): void {
  const paragraph = quote.children.find((child) => child.type === "element");
  const first = paragraph?.children[0];
  if (first?.type !== "text") return;
  const [marker = "", name = ""] = first.value.match(/^\[!(\w+)\]\s*/) ?? [];
  const kind = ALERT_KINDS.find((candidate) => candidate === name.toLowerCase());
  if (!kind) return;
  first.value = first.value.slice(marker.length);
  const value = alertLabel?.(kind) ?? kind.charAt(0).toUpperCase() + kind.slice(1);
  const title = { className: ["alert-title"] };
  quote.tagName = "div";
  quote.properties = { className: ["alert", `alert-${kind}`], role: "note" };
  quote.children.unshift({ type: "element", tagName: "p", properties: title, children: [{ type: "text", value }] });
}

function textOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  return "children" in node ? node.children.map(textOf).join("") : "";
}

function hasImageText(node: ElementContent): boolean {
  return node.type === "element" && (Boolean(node.properties.alt) || node.children.some(hasImageText));
}
