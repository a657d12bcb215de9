import type { Note } from "../../../shared/manifest/conventions.ts";
import { dedent } from "../../../shared/text.ts";
import { LineIndex } from "../comments/lines.ts";
import { joinLines, unwrapComment } from "../comments/text.ts";
import { type FileComment, listComments } from "./file-comments.ts";

export const DEFAULT_NOTES_PREFIX = "p23.";

/** Notes are walked and rendered recursively, so segments past this depth stay in one name. */
const MAX_NOTE_DEPTH = 16;

const PATH = /^([$@a-zA-Z_][$@\w-]*(?:\.[$@a-zA-Z_][$@\w-]*)*):?(?=\s|$)/;

interface Marked {
  comment: FileComment;
  path: string[];
  /** The comment's inside, after its path. */
  body: string;
}

/** The p23 comments of a file as a tree. A `//` comment takes in the unbroken run of `//` lines below it. */
export function readNotes(file: string, text: string, prefix: string): Note[] {
  const marked: Marked[] = [];
  for (const comment of listComments(file, text)) {
    const own = readMarker(comment, prefix);
    const last = marked.at(-1);
    if (own) marked.push(own);
    else if (last?.comment.style === "line" && comment.style === "line" && isNextLine(text, last.comment, comment)) {
      last.body += `\n${comment.raw.slice("//".length)}`;
      last.comment = { ...last.comment, end: comment.end };
    }
  }
  return toTree(marked, text);
}

function readMarker(comment: FileComment, prefix: string): Marked | undefined {
  const { style, raw } = comment;
  const inside = style === "markup" ? raw.slice(4, -3) : raw.slice(2, style === "block" ? -2 : undefined);
  if (!inside.startsWith(prefix)) return undefined;
  const [match, path] = inside.slice(prefix.length).match(PATH) ?? [];
  if (!match || !path) return undefined;
  const segments = path.split(".");
  const deepest = segments.splice(MAX_NOTE_DEPTH - 1).join(".");
  return {
    comment,
    path: deepest ? [...segments, deepest] : segments,
    body: inside.slice(prefix.length + match.length),
  };
}

function isNextLine(text: string, above: FileComment, below: FileComment): boolean {
  return /^\n[ \t]*$/.test(text.slice(above.end, below.start));
}

function toTree(marked: Marked[], text: string): Note[] {
  const lines = new LineIndex(text);
  const root: Note = { name: "", comments: [], children: [] };
  const byPath = new Map<string, Note>();
  for (const { comment, path, body } of marked) {
    let parent = root;
    for (const [index, name] of path.entries()) {
      const key = path.slice(0, index + 1).join(".");
      const node = byPath.get(key) ?? { name, comments: [], children: [] };
      if (!byPath.has(key)) parent.children.push(node);
      byPath.set(key, node);
      parent = node;
    }
    const raw = text.slice(comment.start, comment.end);
    parent.comments.push({ raw, text: clean(body, comment), line: lines.lineOf(comment.start) });
  }
  return root.children;
}

function clean(body: string, { style }: FileComment): string {
  if (style === "block") return unwrapComment(`/* ${body}*/`);
  const [first = "", ...rest] = body.split("\n");
  return joinLines([first.trim(), ...dedent(rest)]);
}
