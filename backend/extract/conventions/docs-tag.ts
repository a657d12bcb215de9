import { type FileComment, listComments } from "./file-comments.ts";

/** What a swiss-docs meta tag, `<!-- DOCS: name ###! 10 @ -->`, says. What it does not say is left out. */
interface DocsTag {
  /** It is a `DOCS-ALIAS`, and `name` is the comment that it stands for. */
  alias: boolean;
  name?: string;
  depth?: number;
  subsection?: boolean;
  priority?: number;
  /** Its JSDoc tags may be rewritten. */
  updatable?: boolean;
}

/** A swiss-docs block comment, whose tag has the file's defaults filled in. */
interface DocsComment extends FileComment {
  tag: DocsTag;
}

const DOCS_TAG = /^[\s/*]*<!--\s*DOCS(-ALIAS)?:([^>\n]*)-->/;
const MAX_HEADING_DEPTH = 6;

/** Reads the meta tag that a comment, with or without its delimiters, starts with. */
export function parseDocsTag(comment: string): DocsTag | undefined {
  const [match, alias, values = ""] = comment.match(DOCS_TAG) ?? [];
  if (!match) return undefined;
  const tag: DocsTag = { alias: alias !== undefined };
  for (const value of values.trim().split(/\s+/)) {
    if (value === "@") tag.updatable = true;
    else if (/^-?\d+(?:\.\d+)?$/.test(value) && Number.isFinite(Number(value))) tag.priority = Number(value);
    else if (/^[a-zA-Z_][\w$.-]*$/.test(value)) tag.name = value;
    else if (/^#+!?$/.test(value)) {
      tag.subsection = value.endsWith("!");
      tag.depth = Math.min(value.replace("!", "").length, MAX_HEADING_DEPTH);
    }
  }
  return tag;
}

export function withoutDocsTag(text: string): string {
  return text.replace(DOCS_TAG, "").trimStart();
}

/** A file's swiss-docs comments, in order. A `//` tag that is no alias sets the defaults of those below it. */
export function findDocsComments(file: string, text: string): DocsComment[] {
  const found: DocsComment[] = [];
  let defaults: Partial<DocsTag> = {};
  for (const comment of listComments(file, text)) {
    const tag = comment.style === "markup" ? undefined : parseDocsTag(comment.raw);
    if (!tag) continue;
    if (comment.style === "line" && !tag.alias) defaults = { ...tag, name: undefined };
    else found.push({ ...comment, tag: tag.alias ? tag : { ...defaults, ...tag } });
  }
  return found;
}
