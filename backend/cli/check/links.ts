import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import GithubSlugger from "github-slugger";
import { toString as textOf } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { readLinkTag } from "../../../frontend/markdown/link-tag.ts";
import { linkResolver, type ResolveLink } from "../../../frontend/markdown/links.ts";
import { parseMarkdown } from "../../../frontend/markdown/parse.ts";
import { describedParts } from "../../../shared/comments.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { memberAnchor } from "../../../shared/urls.ts";
import { readText } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { readableText } from "../../package/text-encoding.ts";
import type { Guide } from "../guides/guide.ts";
import type { GuideProject } from "../guides/guide-project.ts";
import { followRelative } from "../guides/render-guide.ts";
import { fullManifestOf } from "../site/content.ts";
import type { OwnComment } from "./comments.ts";
import { type Finding, lineAt, lineOfWords } from "./finding.ts";

/** A link as its author wrote it: the target of a `{@link}`, or an address. */
interface Link {
  isTag: boolean;
  target: string;
}

/** Checks links against the pages of a site, and against the files of its project. Web addresses are not fetched. */
export class LinkChecker {
  readonly #project: GuideProject;
  readonly #manifests: DocManifest[];
  readonly #anchors = new Map<string, Set<string>>();

  constructor(project: GuideProject, manifests: DocManifest[]) {
    this.#project = project;
    this.#manifests = manifests;
  }

  /** @param prefix What the paths of the comment's package start with in the project. */
  inComment({ doc, manifest, owner, file, line, text }: OwnComment, prefix: string): Finding[] {
    const markdown = [...describedParts(doc).map(({ description = "" }) => description), ...Object.values(doc.tags)];
    const fields = doc.params?.flatMap((param) => param.fields ?? []);
    const names = [doc.params, fields, doc.typeParams, owner?.typeParams].flatMap(
      (list) => list?.map(({ name }) => name) ?? [],
    );
    const resolve = linkResolver(manifest, doc, owner);
    return markdown.flatMap(linksIn).flatMap((link) => {
      // A parameter has no page, but it is right there. In a comment, `#name` and `/path` mean a place on some site.
      const isLocal = link.isTag ? names.includes(link.target.split(".")[0] ?? "") : /^[#/]/.test(link.target);
      const message = !isLocal && this.#problemOf(link, prefix + file, resolve);
      return message ? [{ rule: "links", file, line: lineOfWords(text, line, wordsOf(link, text)), message }] : [];
    });
  }

  /** In a guide or a README. */
  inDocument(
    { file, body, unincluded }: Pick<Guide, "file" | "body" | "unincluded">,
    { pkg, prefix, resolve }: { pkg: PackageFiles; prefix: string; resolve: ResolveLink },
  ): Finding[] {
    const text = readText(pkg.files, file) ?? "";
    const searchedTo = new Map<string, number>();
    const findingAt = (words: string, message: string): Finding => {
      const offset = text.indexOf(words, searchedTo.get(words));
      if (offset >= 0) searchedTo.set(words, offset + 1);
      return { rule: "links", file, line: lineAt(text, Math.max(offset, 0)), message };
    };
    const broken = linksIn(body).flatMap((link) => {
      const message = this.#problemOf(link, prefix + file, resolve);
      return message ? [findingAt(wordsOf(link, text), message)] : [];
    });
    return [...unincluded.map(({ tag, message }) => findingAt(tag, message)), ...broken];
  }

  #problemOf({ isTag, target }: Link, from: string, resolve: ResolveLink): string | undefined {
    if (isTag) {
      const isFine = target.includes("://") || this.#exists(resolve(target));
      return isFine ? undefined : `{@link ${target}} leads nowhere.`;
    }
    // Braces are an expression, in a guide that is written in Svelte.
    if (URL.canParse(target) || /^\/\/|\{/.test(target)) return undefined;
    const { file, fragment, other } = followRelative(this.#project, from, target);
    const absolute = path.join(this.#project.folder, other?.file ?? file);
    if (!existsSync(absolute)) return `The link ${target} leads nowhere: there is no ${file}.`;
    if (!fragment || !/\.(?:md|markdown)$/i.test(absolute) || !statSync(absolute).isFile()) return undefined;
    const wanted = new URLSearchParams(`id=${fragment}`).get("id")?.toLowerCase() ?? "";
    if (this.#anchorsOf(absolute, other).has(wanted)) return undefined;
    return `The link ${target} leads nowhere: ${other?.file ?? file} has no such heading.`;
  }

  /** The engine makes some addresses without looking: those in other entry points, and those of inherited members. */
  #exists(url: string | undefined): boolean {
    const [page = "", anchor] = url?.split("#") ?? [];
    const manifest = fullManifestOf(this.#manifests, page);
    if (!manifest) return url !== undefined;
    const symbols = symbolPages(manifest).get(page);
    if (!symbols || !anchor?.startsWith("member-")) return symbols !== undefined;
    return symbols.some(({ kind, doc }) => {
      if ((kind !== "class" && kind !== "interface" && kind !== "enum") || doc.platformBases) return true;
      return doc.members.some(({ name }) => memberAnchor({ name }) === anchor);
    });
  }

  #anchorsOf(file: string, guide: Guide | undefined): Set<string> {
    const known = this.#anchors.get(file);
    if (known) return known;
    const anchors = new Set(["top", "readme"]);
    const slugger = new GithubSlugger();
    visit(parseMarkdown(guide?.body ?? readableText(readFileSync(file))), (node) => {
      if (node.type === "heading") anchors.add(slugger.slug(textOf(node, { includeHtml: false }).trim()));
      if (node.type !== "html") return;
      for (const [, id = ""] of node.value.matchAll(/\s(?:id|name)=["']([^"']*)/g)) anchors.add(id.toLowerCase());
      for (const [, title = ""] of node.value.matchAll(/<h\d[^<>]*>([^<]*)/g)) anchors.add(slugger.slug(title.trim()));
    });
    this.#anchors.set(file, anchors);
    return anchors;
  }
}

function linksIn(markdown: string): Link[] {
  const links: Link[] = [];
  if (!/\{@link|\][(:]|\s(?:href|src)=/.test(markdown)) return links;
  visit(parseMarkdown(markdown), (node) => {
    if (node.type === "linkTag") links.push({ isTag: true, target: readLinkTag(node.value).target });
    else if ("url" in node) links.push({ isTag: false, target: node.url });
    else if (node.type === "html" && !/^<(?:!--|script)/.test(node.value)) {
      const addresses = node.value.matchAll(/<(?:a|img)\s(?:[^<>]*\s)?(?:href|src)=["']([^"']*)/g);
      for (const [, target = ""] of addresses) links.push({ isTag: false, target });
    }
  });
  return links.filter(({ target }) => target !== "" && target !== "#");
}

/** What to look for in a file, to find a link's line. Its target alone may also be a word of the prose. */
function wordsOf({ isTag, target }: Link, text: string): string {
  const spellings = isTag ? ["link", "linkcode", "linkplain"].map((tag) => `{@${tag} ${target}`) : [`(${target})`];
  return spellings.find((words) => text.includes(words)) ?? target;
}
