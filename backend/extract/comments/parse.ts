import { type BlockTag, splitBlocks } from "./blocks.ts";
import { withoutHiddenLines } from "./hidden-lines.ts";
import { HIDING_TAGS, MODIFIER_TAGS, MODULE_TAGS } from "./tag-names.ts";
import {
  type Example,
  type NamedTag,
  readDefault,
  readExample,
  readNamed,
  readTyped,
  readTypeParams,
} from "./tag-values.ts";
import { joinParagraphs, splitFirstLine, unwrapComment } from "./text.ts";

/** A JSDoc or TSDoc comment. */
export interface DocComment {
  /** Markdown, with its inline `{@link}` tags left in. */
  description: string;
  params: NamedTag[];
  properties: NamedTag[];
  /** `type` holds the constraint. */
  typeParams: NamedTag[];
  returns?: { type?: string; description: string };
  examples: Example[];
  /** Every other block tag, in order, by its canonical name. */
  tags: BlockTag[];
  /** It has one of the tags that hide a symbol. */
  hidden: boolean;
  /** It says that it is about its file. */
  aboutModule: boolean;
  /** The target of `@inheritDoc`: empty where that means the base type's member. */
  inheritDoc?: string;
}

const INLINE_INHERIT_DOC = /`[^`]*`|\{@inheritDoc\b([^{}]*)\}/gi;

/** Parses a block comment, given with its delimiters, in time linear in its length. */
export function parseComment(raw: string): DocComment {
  return parseCommentText(unwrapComment(raw));
}

/** Parses the text of a comment of any sort, given without delimiters or margin. */
export function parseCommentText(text: string): DocComment {
  const { prose, tags } = splitBlocks(withoutHiddenLines(text));
  const comment = emptyComment();
  const ownProse = prose.replace(INLINE_INHERIT_DOC, (match, target: string | undefined) => {
    if (target === undefined) return match;
    comment.inheritDoc = target.trim();
    return "";
  });
  const paragraphs = [ownProse.trim(), ...tags.map((tag) => addTag(comment, tag))];
  comment.description = joinParagraphs(paragraphs);
  return comment;
}

/** What a declaration with no comment has. */
export function emptyComment(): DocComment {
  return {
    description: "",
    params: [],
    properties: [],
    typeParams: [],
    examples: [],
    tags: [],
    hidden: false,
    aboutModule: false,
  };
}

export function isBlank(comment: DocComment): boolean {
  const { description, tags, params, properties, typeParams, examples, returns, inheritDoc } = comment;
  const count = tags.length + params.length + properties.length + typeParams.length + examples.length;
  return description === "" && count === 0 && !returns && inheritDoc === undefined;
}

export function hasTag(comment: DocComment, ...names: string[]): boolean {
  return comment.tags.some((tag) => names.includes(tag.name));
}

/** Files a tag in the comment, and returns the part of its text that belongs to the description. */
function addTag(comment: DocComment, { name, text }: BlockTag): string | undefined {
  if (HIDING_TAGS.has(name)) comment.hidden = true;
  if (MODULE_TAGS.has(name)) comment.aboutModule = true;
  switch (name) {
    case "param":
      comment.params.push(readNamed(text));
      return undefined;
    case "property":
      comment.properties.push(readNamed(text));
      return undefined;
    case "template":
      for (const typeParam of readTypeParams(text)) comment.typeParams.push(typeParam);
      return undefined;
    case "returns": {
      const returns = readTyped(text);
      if (comment.returns) comment.returns.description += `\n\n${returns.description}`;
      else comment.returns = returns;
      return undefined;
    }
    case "example":
      if (text !== "") comment.examples.push(readExample(text));
      return undefined;
    case "description":
    case "file":
    case "packageDocumentation":
      return text.trim();
    case "default":
      comment.tags.push({ name, text: readDefault(text) });
      return undefined;
    case "privateRemarks":
      return undefined;
    default:
      return addPlainTag(comment, name, text);
  }
}

function addPlainTag(comment: DocComment, name: string, text: string): string | undefined {
  const [first, below] = splitFirstLine(text);
  if (name === "inheritDoc") {
    comment.inheritDoc = first;
    return below;
  }
  const endsWithItsLine = name === "module" || name === "document" || MODIFIER_TAGS.has(name);
  comment.tags.push({ name, text: endsWithItsLine ? first : text.trim() });
  if (endsWithItsLine) return below;
  if (name === "type") return readTyped(text).description;
  return name === "typedef" || name === "callback" ? readNamed(text).description : undefined;
}
