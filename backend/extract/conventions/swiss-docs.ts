import type { DocsSection } from "../../../shared/manifest/conventions.ts";
import { toDocumented } from "../comments/documented.ts";
import { LineIndex } from "../comments/lines.ts";
import { parseComment } from "../comments/parse.ts";
import { joinLines, splitFirstLine } from "../comments/text.ts";
import { findDocsComments, withoutDocsTag } from "./docs-tag.ts";
import { paramsOf, subjectAfter, type Unplaced } from "./subject.ts";

const DEFAULT_DEPTH = 3;
const DEFAULT_PRIORITY = 1000;
const ACCESSOR = /^- `([^`]+)`\s*$/;

/** A file's swiss-docs comments as sections, in the file's order. Aliases make none. */
export function readSections(file: string, text: string): Unplaced<DocsSection>[] {
  const lines = new LineIndex(text);
  return findDocsComments(file, text).flatMap(({ tag, raw, start, end }) => {
    const comment = parseComment(raw);
    if (tag.alias || comment.hidden) return [];
    const { title, accessors, description } = splitSectionText(comment.description);
    const subject = subjectAfter(text, end);
    return {
      ...toDocumented({ ...comment, description, params: [], returns: undefined }),
      name: tag.name,
      title: title || (tag.name ?? subject ?? file),
      depth: tag.depth ?? DEFAULT_DEPTH,
      subsection: tag.subsection ?? false,
      priority: tag.priority ?? DEFAULT_PRIORITY,
      accessors,
      params: paramsOf(comment),
      returns: comment.returns && { type: "", ...comment.returns },
      sourceLocation: { file, line: lines.lineOf(start) },
      subject,
    };
  });
}

/** Takes apart a description that starts with a meta tag: the title, then any accessors, then the prose. */
export function splitSectionText(text: string): Pick<DocsSection, "title" | "accessors" | "description"> {
  const [title, below] = splitFirstLine(withoutDocsTag(text));
  const lines = below.split("\n");
  const blank = lines.findIndex((line) => line.trim() === "");
  const paragraph = blank < 0 ? lines : lines.slice(0, blank);
  const accessors = paragraph.flatMap((line) => line.match(ACCESSOR)?.[1] ?? []);
  if (accessors.length < paragraph.length) return { title, accessors: [], description: below };
  return { title, accessors, description: joinLines(lines.slice(paragraph.length)) };
}
