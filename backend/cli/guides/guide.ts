import path from "node:path";
import { slug } from "github-slugger";
import { toString as textOf } from "mdast-util-to-string";
import { parse } from "yaml";
import * as z from "zod";
import { parseMarkdown } from "../../../frontend/markdown/parse.ts";
import { messageOf } from "../../../shared/errors.ts";
import { readText } from "../../package/file-set.ts";
import { frontPageFile } from "../../package/front-page.ts";
import { includesOf } from "../../package/includes.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { lenient, stringsSchema } from "../../package/package-json.ts";
import type { FileTest } from "../../sources/local/folder.ts";

/** One of a project's Markdown files, as a page. */
export interface Guide {
  file: string;
  url: string;
  title: string;
  description?: string;
  /** Its Markdown, without the front matter. It starts with a title. */
  body: string;
  /** Why its front matter could not be read. */
  problem?: string;
  /** Its `{@include}` tags that could not be followed. */
  unincluded: { tag: string; message: string }[];
}

const words = z.union([z.string(), z.number()]).transform(String).nullish();
const frontMatterSchema = z.object({
  title: words,
  description: words,
  slug: words,
  order: z.coerce.number().nullish(),
  draft: z.boolean().nullish(),
  /** Further guides, as TypeDoc's documents name them. */
  children: lenient(z.union([z.array(z.string()), stringsSchema.transform(Object.values<string>)])).optional(),
});
type FrontMatter = z.infer<typeof frontMatterSchema>;

const FRONT_MATTER = /^\s*---[ \t]*\n(?:([\s\S]*?)\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const MARKDOWN_FILE = /\.(?:md|markdown)$/i;
/** The README is the package's own page, and these others are not written for its users. */
const NOT_A_GUIDE = /^(?:readme|licen[cs]e|agents|claude)\.\w+$|^(?:dist|build)\//i;

export function isUsualGuide(file: string): boolean {
  return !NOT_A_GUIDE.test(file);
}

/** The guides of a folder, by their `order` and then by file name. */
export function listGuides(pkg: PackageFiles, isGuide: FileTest = isUsualGuide): Guide[] {
  const markdown = new Set([...pkg.files.index.keys()].filter((file) => MARKDOWN_FILE.test(file)));
  const chosen = new Set([...markdown].filter((file) => file !== pkg.frontPage && isGuide(file)));
  const documents = [];
  for (const file of chosen) {
    const document = readDocument(pkg, file);
    documents.push(document);
    const children = document.matter.children?.map((child) => path.posix.join(path.posix.dirname(file), child));
    for (const child of children ?? []) if (markdown.has(child)) chosen.add(child);
  }
  const taken = new Set<string>();
  return documents
    .filter(({ matter }) => !matter.draft)
    .sort((a, b) => orderOf(a.matter) - orderOf(b.matter) || a.file.localeCompare(b.file, "en", { numeric: true }))
    .map(({ file, matter, body, problem, unincluded }) => {
      const heading = firstHeading(body);
      const title = matter.title?.trim() || heading || path.posix.basename(pathOf(file));
      return {
        file,
        url: claimUrl(matter.slug || pathOf(file), taken),
        title,
        description: matter.description ?? undefined,
        body: heading ? body : `# ${title.replace(/\s+/g, " ").replace(/[\\`*_<>[\]{}&#~]/g, "\\$&")}\n\n${body}`,
        problem,
        unincluded,
      };
    });
}

/** A package's README, or the file that its author chose in its place. */
export function frontPageOf(pkg: PackageFiles): Pick<Guide, "file" | "body" | "unincluded"> | undefined {
  const file = frontPageFile(pkg);
  return file === undefined ? undefined : readDocument(pkg, file);
}

/** A Markdown file without its front matter, and with what it includes. */
export function readDocument(pkg: PackageFiles, file: string, text = readText(pkg.files, file) ?? "") {
  const { body, ...rest } = splitFrontMatter(text);
  const unincluded: Guide["unincluded"] = [];
  const expanded = includesOf(pkg)(body, file, (message, tag) => unincluded.push({ tag, message }));
  return { ...rest, file, body: expanded, unincluded };
}

function splitFrontMatter(text: string): { matter: FrontMatter; body: string; problem?: string } {
  const [block = "", yaml = ""] = text.match(FRONT_MATTER) ?? [];
  const body = text.slice(block.length);
  let value: unknown;
  try {
    value = parse(yaml, { logLevel: "error" }) ?? {};
  } catch (error) {
    return { matter: {}, body, problem: `Its front matter is not YAML. ${messageOf(error)}` };
  }
  // Two rules with prose between them are not front matter.
  if (typeof value !== "object" || Array.isArray(value)) return { matter: {}, body: text };
  const result = frontMatterSchema.safeParse(value);
  if (result.success) return { matter: result.data, body };
  return { matter: {}, body, problem: `Its front matter is not valid.\n${z.prettifyError(result.error)}` };
}

function orderOf(matter: FrontMatter): number {
  return matter.order ?? Number.MAX_SAFE_INTEGER;
}

function firstHeading(body: string): string | undefined {
  const heading = parseMarkdown(body).children.find((node) => node.type === "heading");
  return heading?.depth === 1 ? textOf(heading, { includeHtml: false }).trim() : undefined;
}

/** `docs/setup/index.md` is `setup`. */
function pathOf(file: string): string {
  return file
    .replace(MARKDOWN_FILE, "")
    .replace(/^(?:docs?|guides|src\/routes)\//, "")
    .replace(/\/(?:index|readme|\+page)$/i, "");
}

function claimUrl(wanted: string, taken: Set<string>): string {
  const segments = wanted.split("/").map((segment) => slug(segment.replaceAll(".", "-")));
  const base = `/guides/${segments.filter(Boolean).map(encodeURIComponent).join("/") || "guide"}`;
  let url = base;
  for (let ordinal = 2; taken.has(url); ordinal++) url = `${base}-${ordinal}`;
  taken.add(url);
  return url;
}
