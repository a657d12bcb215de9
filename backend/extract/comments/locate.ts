import { type DocComment, emptyComment, hasTag, parseComment } from "./parse.ts";

/** A doc comment in a file. */
interface PlacedComment {
  start: number;
  end: number;
  comment: DocComment;
}

const LICENCE_LINE =
  /^[ \t]*(?:copyright:? +(?:\(c\)|©|\d{4})|(?:\(c\)|©) *\d{4}|SPDX-License-Identifier|licensed (?:under|to) |permission is hereby granted|this source code is (?:licensed|subject)|(?:the )?(?:MIT|ISC|BSD|Apache) licen[cs]e(?: \(\w+\))?$)/im;
const NOT_A_DECLARATION = /import\b|export\s*(?:type\s*)?(?:\{|\*\s*from)|["']use |$/y;
const NAMED_EXPORTS = /export\s*(?:type\s*)?\{\s*[^\s}]/y;

/**
 * The comment of the declaration whose leading trivia starts at `fullStart` (a node's `pos`): the last doc comment there
 * that is no licence header and is not about the module or a `@typedef`.
 */
export function declarationComment(source: string, fullStart: number): DocComment {
  const { comments } = docCommentsAt(source, fullStart);
  const own = comments.findLast(
    (placed) =>
      !placed.comment.aboutModule && !standsAlone(placed.comment) && !isLicence(placed.comment, fullStart === 0),
  );
  if (!own) return emptyComment();
  const trailsPrevious = /^[;,][ \t]*$/.test(source.slice(fullStart - 1, own.start)) && source[own.end] === "\n";
  // Rolldown, which marks its output with regions, moves a member's comment to the end of the line before it.
  return trailsPrevious && !source.includes("//#region ") ? emptyComment() : own.comment;
}

/** A file's own comment: one at its top that says so, or that belongs to no declaration. */
export function moduleComment(source: string): DocComment {
  const { comments, end } = docCommentsAt(source, 0);
  const tagged = comments.find(({ comment }) => comment.aboutModule);
  if (tagged) return tagged.comment;
  const [first, next] = comments.filter(({ comment }) => !isLicence(comment, true));
  if (!first || standsAlone(first.comment) || describesCall(first.comment)) return emptyComment();
  NOT_A_DECLARATION.lastIndex = end;
  const detached = next !== undefined || /\n[ \t]*\n/.test(source.slice(first.end, end));
  NAMED_EXPORTS.lastIndex = end;
  const marksExports = (first.comment.hidden || hasTag(first.comment, "deprecated")) && NAMED_EXPORTS.test(source);
  return detached || (NOT_A_DECLARATION.test(source) && !marksExports) ? first.comment : emptyComment();
}

/** Every doc comment in the trivia that starts at `from`, and where that trivia ends. */
function docCommentsAt(source: string, from: number): { comments: PlacedComment[]; end: number } {
  const comments: PlacedComment[] = [];
  let index = from;
  while (index < source.length) {
    if (source.startsWith("/*", index)) {
      const end = indexAfter(source, "*/", index + 2);
      if (source[index + 2] === "*" && end - index > "/**/".length) {
        comments.push({ start: index, end, comment: parseComment(source.slice(index, end)) });
      }
      index = end;
    } else if (source.startsWith("//", index) || (index === 0 && source.startsWith("#!"))) {
      index = indexAfter(source, "\n", index);
    } else if (source[index] === " " || /\s/.test(source.charAt(index))) index++;
    else break;
  }
  return { comments, end: index };
}

function indexAfter(source: string, text: string, from: number): number {
  const index = source.indexOf(text, from);
  return index < 0 ? source.length : index + text.length;
}

function standsAlone(comment: DocComment): boolean {
  const isPragma = comment.description === "" && hasTag(comment, "jsx", "jsxImportSource", "jsxRuntime", "ts-nocheck");
  return isPragma || hasTag(comment, "typedef", "callback", "import");
}

function describesCall(comment: DocComment): boolean {
  return comment.params.length > 0 || comment.returns !== undefined;
}

function isLicence(comment: DocComment, atTop: boolean): boolean {
  if (describesCall(comment) || comment.examples.length > 0) return false;
  const tagged = hasTag(comment, "license", "copyright", "preserve");
  const wording = comment.description.search(LICENCE_LINE);
  // Further down a file, a description may well end in a credit.
  return atTop ? tagged || wording >= 0 : wording === 0 || (tagged && comment.description === "");
}
