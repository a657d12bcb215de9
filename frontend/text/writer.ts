import { addNew } from "../../shared/collections.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Documented, ObjectType } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { isSitePath } from "../highlight/tokens.ts";
import { authorsUrl } from "../markdown/addresses.ts";
import { linkResolver } from "../markdown/links.ts";
import { readmeResolver } from "../markdown/repository.ts";
import { summaryParts } from "../markdown/summary.ts";
import { fieldFinder, type Typed } from "../reference/option-fields.ts";
import { rewriteProse } from "./prose.ts";
import { blocks, code, type Part, spacedText } from "./syntax.ts";

export interface TextOptions {
  /** Turns a path of this site into the address to write, or into `undefined` for no link. Left out, paths stay. */
  link?: (path: string) => string | undefined;
  /** The level of the topmost heading: 1 unless given. */
  headingLevel?: number;
}

/** Writes the parts of a Markdown page that depend on where they stand: headings, links and authors' prose. */
export class MarkdownWriter {
  readonly manifest: DocManifest;
  private readonly options: TextOptions;
  private readonly level: number;
  private readonly owner: SymbolDoc | undefined;
  /** What the page has described so far. Unset where it is one of many in a file, and names types without opening them. */
  private readonly mentioned: Set<unknown> | undefined;

  constructor(manifest: DocManifest, options: TextOptions = {}, owner?: SymbolDoc, mentioned?: Set<unknown>) {
    this.mentioned = mentioned;
    this.manifest = manifest;
    this.options = options;
    this.level = Math.min(options.headingLevel ?? 1, 6);
    this.owner = owner;
  }

  /** The writer for what stands under one of this writer's headings. Links may name the members of `owner` bare. */
  nested(owner = this.owner): MarkdownWriter {
    return new MarkdownWriter(this.manifest, { ...this.options, headingLevel: this.level + 1 }, owner, this.mentioned);
  }

  /** The writer for a page about one symbol, which shows the fields of the types that it names. */
  forPage(): MarkdownWriter {
    return new MarkdownWriter(this.manifest, this.options, this.owner, new Set());
  }

  findFields(typed: Typed): ObjectType | undefined {
    return fieldFinder(this.mentioned && this.manifest, this.owner)(typed);
  }

  /** Whether the page has yet to describe something, which it is about to. */
  isFirstMention(subject: unknown): boolean {
    return !this.mentioned || addNew(this.mentioned, subject);
  }

  heading(title: string): string {
    return `${"#".repeat(this.level)} ${title}`;
  }

  /** A heading and its body, or nothing where the body is empty. */
  section(title: string, ...body: (Part | Part[])[]): string {
    const content = blocks(...body);
    return content && blocks(this.heading(title), content);
  }

  /** A link to a path of this site or to a web address; only its label where there is no safe address. */
  link(label: string, url: string | undefined): string {
    const safe = url && (isSitePath(url) ? url : authorsUrl(url, "link"));
    const address = safe && this.address(safe);
    return address ? `[${label}](${address.replace(/[\s()<>\\\p{Cc}]/gu, percentEncode)})` : label;
  }

  /** An author's Markdown, with the links of the comment that it is from. Its headings start at this level. */
  prose(markdown: string | undefined, comment?: Pick<Documented, "commentLinks">): string {
    if (!markdown) return "";
    const resolveLink = linkResolver(this.manifest, comment, this.owner);
    return rewriteProse(markdown, { resolveLink, headingLevel: this.level, address: (url) => this.address(url) });
  }

  /** The first sentence of an author's Markdown, on one line. */
  summary(markdown: string): string {
    return summaryParts(markdown)
      .map(({ type, value }) => (type === "inlineCode" ? code(value) : spacedText(value)))
      .join("")
      .trim();
  }

  readme(): string {
    return rewriteProse(this.manifest.readme?.text ?? "", {
      resolveRelative: readmeResolver(this.manifest),
      headingLevel: this.level,
      address: (url) => this.address(url),
      isDocument: true,
    });
  }

  private address(url: string): string | undefined {
    return this.options.link && isSitePath(url) ? this.options.link(url) : url;
  }
}

function percentEncode(character: string): string {
  return { "(": "%28", ")": "%29" }[character] ?? encodeURIComponent(character);
}
