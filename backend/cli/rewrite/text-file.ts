import { randomUUID } from "node:crypto";
import { constants } from "node:fs";
import fs from "node:fs/promises";
import path from "node:path";
import { increment } from "../../../shared/collections.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { type DecodedText, decodeText, readableText, type TextEncoding } from "../../package/text-encoding.ts";

/** A user's file, with all that it takes to write it back byte for byte. Its text keeps its line ends. */
export interface TextFile extends DecodedText {
  path: string;
  bytes: Buffer;
}

/** Replaces a range of a file's text. `text` has `\n` line ends. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Far above any handwritten source or README, and small enough to parse in a few seconds. */
const MAX_FILE_BYTES = 4 * 1024 * 1024;

const WINDOWS_1252_BYTES = new Map(
  Array.from({ length: 256 }, (_, byte) => [decodeText(Buffer.from([byte])).text, byte]),
);

/** @throws `BAD_REQUEST` where the file is not text that could be written back unchanged. */
export async function readTextFile(file: string): Promise<TextFile> {
  if ((await fs.stat(file)).size > MAX_FILE_BYTES) {
    throw new TypeshelfError("TOO_LARGE", `It is larger than ${MAX_FILE_BYTES / 1024 / 1024} MB.`);
  }
  const bytes = await fs.readFile(file);
  const decoded = decodeText(bytes);
  if (decoded.text.includes("\0") || !encodeText(decoded).equals(bytes)) {
    throw new TypeshelfError("BAD_REQUEST", "It is not text in UTF-8, UTF-16 or Windows-1252.");
  }
  if (decoded.encoding === "latin1" && readableText(bytes) !== decoded.text) {
    throw new TypeshelfError(
      "BAD_REQUEST",
      "It mixes UTF-8 with another encoding. Save it as UTF-8 and run this again.",
    );
  }
  return { ...decoded, path: file, bytes };
}

/** The text after edits that do not overlap. New lines end as most of the text's lines do. */
export function applyEdits(text: string, edits: Edit[]): string {
  const lineEnd = usualLineEnd(text);
  let result = "";
  let position = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const current = text.slice(edit.start, edit.end);
    const wanted = withLineEnds(edit.text, lineEnd);
    result += text.slice(position, edit.start) + (withLineEnds(current, lineEnd) === wanted ? current : wanted);
    position = edit.end;
  }
  return result + text.slice(position);
}

function withLineEnds(text: string, lineEnd: string): string {
  return text.replace(/\r\n?|\n/g, lineEnd);
}

function usualLineEnd(text: string): string {
  const counts = new Map([["\n", 0]]);
  for (const [end] of text.matchAll(/\r\n?|\n/g)) increment(counts, end);
  return [...counts].reduce((most, next) => (next[1] > most[1] ? next : most))[0];
}

/** @throws `BAD_REQUEST` where the encoding has no place for one of the characters. */
export function encodeText({ text, encoding, bom }: DecodedText): Buffer {
  return ENCODERS[encoding](text, bom);
}

const marked = (text: string, bom: boolean) => (bom ? `\ufeff${text}` : text);

const ENCODERS: Record<TextEncoding, (text: string, bom: boolean) => Buffer> = {
  "utf-8": (text, bom) => Buffer.from(marked(text, bom)),
  "utf-16le": (text, bom) => Buffer.from(marked(text, bom), "utf16le"),
  "utf-16be": (text, bom) => Buffer.from(marked(text, bom), "utf16le").swap16(),
  latin1: (text, bom) => Buffer.concat([Buffer.from(marked("", bom)), Buffer.from([...text].map(toWindows1252))]),
};

function toWindows1252(character: string): number {
  const byte = WINDOWS_1252_BYTES.get(character);
  if (byte !== undefined) return byte;
  throw new TypeshelfError(
    "BAD_REQUEST",
    `It is saved in a legacy code page, which cannot hold “${character}”. Save it as UTF-8 and run this again.`,
  );
}

/** Swaps the file's contents in one step, keeping its mode, its owner and any link that leads to it. */
export async function replaceFile(file: TextFile, bytes: Buffer): Promise<void> {
  const target = await fs.realpath(file.path);
  await fs.access(target, constants.W_OK);
  const { mode, uid, gid } = await fs.stat(target);
  const draft = path.join(path.dirname(target), `.typeshelf-${randomUUID()}.tmp`);
  try {
    const handle = await fs.open(draft, "wx", mode);
    try {
      await handle.writeFile(bytes);
      if (process.getuid?.() === 0) await handle.chown(uid, gid);
      await handle.chmod(mode);
      await handle.sync();
    } finally {
      await handle.close();
    }
    if (!(await fs.readFile(target)).equals(file.bytes)) {
      throw new TypeshelfError("BAD_REQUEST", "It was saved by something else meanwhile. Run this again.");
    }
    await fs.rename(draft, target);
  } finally {
    await fs.rm(draft, { force: true });
  }
}

/** Lines count from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
