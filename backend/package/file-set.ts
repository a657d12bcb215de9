import { setImmediate as nextTurn } from "node:timers/promises";
import { readableText } from "./text-encoding.ts";

/**
 * The files of one release, by path relative to its root. The bytes lie in one shared buffer,
 * so handing a package to a worker thread copies only the index.
 */
export interface FileSet {
  readonly buffer: SharedArrayBuffer;
  readonly index: ReadonlyMap<string, readonly [start: number, end: number]>;
  /** In a copy from the store, the files that are listed without their bytes. */
  readonly omitted?: ReadonlySet<string>;
}

/** A file was read that only the whole package has. */
export class OmittedFileError extends Error {}

type Contents = Iterable<readonly [path: string, content: string | Uint8Array]>;

/** Copying this much takes a few milliseconds. */
const SLICE_BYTES = 2 * 1024 * 1024;

export function createFileSet(files: Contents): FileSet {
  const slices = copyInSlices(files);
  let step = slices.next();
  while (!step.done) step = slices.next();
  return step.value;
}

/** Like `createFileSet`, for a package of any size: other requests are served between the slices. */
export async function createLargeFileSet(files: Contents): Promise<FileSet> {
  const slices = copyInSlices(files);
  let step = slices.next();
  for (; !step.done; step = slices.next()) await nextTurn();
  return step.value;
}

function* copyInSlices(files: Contents): Generator<void, FileSet> {
  const encoded = [...files].map(
    ([path, data]) => [path, typeof data === "string" ? Buffer.from(data) : data] as const,
  );
  const buffer = new SharedArrayBuffer(encoded.reduce((sum, [, bytes]) => sum + bytes.length, 0));
  const view = new Uint8Array(buffer);
  const index = new Map<string, readonly [number, number]>();
  let offset = 0;
  let sliceEnd = SLICE_BYTES;
  for (const [path, bytes] of encoded) {
    index.set(path, [offset, offset + bytes.length]);
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      const piece = bytes.subarray(start, start + SLICE_BYTES);
      view.set(piece, offset);
      offset += piece.length;
      if (offset < sliceEnd) continue;
      sliceEnd = offset + SLICE_BYTES;
      yield;
    }
  }
  return { buffer, index };
}

export function readBytes(files: FileSet, path: string): Buffer | undefined {
  if (files.omitted?.has(path)) throw new OmittedFileError(`${path} is not in the stored copy`);
  const range = files.index.get(path);
  return range && Buffer.from(files.buffer, range[0], range[1] - range[0]);
}

/** A file's text, whatever its encoding, with no byte-order mark and with `\n` line ends. */
export function readText(files: FileSet, path: string): string | undefined {
  const bytes = readBytes(files, path);
  if (!bytes) return undefined;
  const text = readableText(bytes);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}
