import type { Node } from "typescript/ast";

/** A name in printed code that may lead somewhere. */
export interface Reference {
  text: string;
  /** What is printed in place of `text`, where a bundler made that up. */
  shown?: string;
  /** The name as parsed, or the `import()` type that it is the qualifier of. */
  node: Node;
  /** The file or namespace body in which one text always means the same. Unset where it need not. */
  container?: Node;
  /** For a name that the checker made up, the declaration from which to look it up. */
  anchor?: Node;
}

/** Code before it is broken into lines. */
export type Doc =
  | string
  | Doc[]
  | { kind: "name"; reference: Reference }
  | { kind: "group" | "indent"; body: Doc }
  | { kind: "line"; flat: string }
  | { kind: "choice"; flat: string; broken: string };

export interface Code {
  text: string;
  names: { start: number; end: number; reference: Reference }[];
}

const LINE_WIDTH = 80;
const INDENT = "  ";

/** A space, or a line break where its group does not fit. */
export const line: Doc = { kind: "line", flat: " " };
export const softLine: Doc = { kind: "line", flat: "" };

export const group = (...body: Doc[]): Doc => ({ kind: "group", body });
export const indent = (...body: Doc[]): Doc => ({ kind: "indent", body });
export const ifBroken = (broken: string): Doc => ({ kind: "choice", flat: "", broken });

export function join(separator: Doc, docs: readonly Doc[]): Doc[] {
  return docs.flatMap((doc, index) => (index === 0 ? [doc] : [separator, doc]));
}

/** A bracketed list that breaks, one item to a line, with the group around it. */
export function list(open: string, items: Doc[], close: string): Doc {
  if (items.length === 0) return open + close;
  return [open, indent(softLine, join([",", line], items)), softLine, close];
}

/** Lays code out on one line, however long. */
export function renderFlat(doc: Doc): Code {
  const code: Code = { text: "", names: [] };
  writeFlat(doc, code);
  return code;
}

function writeFlat(doc: Doc, code: Code): void {
  if (typeof doc === "string") code.text += doc;
  else if (Array.isArray(doc)) for (const part of doc) writeFlat(part, code);
  else if (doc.kind === "name") {
    const start = code.text.length;
    code.text += doc.reference.shown ?? doc.reference.text;
    code.names.push({ start, end: code.text.length, reference: doc.reference });
  } else if ("body" in doc) writeFlat(doc.body, code);
  else code.text += doc.flat;
}

/** Lays code out, breaking the outermost groups that do not fit in a line. */
export function render(root: Doc): Code {
  const code: Code = { text: "", names: [] };
  const pending: [doc: Doc, depth: number][] = [[root, 0]];
  let lineStart = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [doc, depth] = next;
    if (Array.isArray(doc)) for (const part of doc.toReversed()) pending.push([part, depth]);
    else if (typeof doc === "string" || doc.kind === "name") writeFlat(doc, code);
    else if (doc.kind === "choice") code.text += doc.broken;
    else if (doc.kind === "line") {
      lineStart = code.text.length + 1;
      code.text += `\n${INDENT.repeat(depth)}`;
    } else if (doc.kind === "indent") pending.push([doc.body, depth + 1]);
    else if (fits(doc, pending, LINE_WIDTH - (code.text.length - lineStart))) writeFlat(doc, code);
    else pending.push([doc.body, depth]);
  }
  return code;
}

/** Whether a group fits on the line, with all that follows it up to the next place to break. */
function fits(doc: Doc, pending: [Doc, number][], width: number): boolean {
  const room = { left: width };
  measure(doc, room, false);
  for (let index = pending.length - 1; index >= 0; index--) {
    if (measure(pending[index]?.[0] ?? "", room, true)) break;
  }
  return room.left >= 0;
}

/** Takes a doc's width from the room, and says whether the measuring is over. */
function measure(doc: Doc, room: { left: number }, stopAtLine: boolean): boolean {
  if (typeof doc === "string") room.left -= doc.length;
  else if (Array.isArray(doc)) return doc.some((part) => measure(part, room, stopAtLine));
  else if (doc.kind === "name") room.left -= (doc.reference.shown ?? doc.reference.text).length;
  else if ("body" in doc) return measure(doc.body, room, stopAtLine);
  else if (doc.kind === "line" && stopAtLine) return true;
  else room.left -= doc.flat.length;
  return room.left < 0;
}
