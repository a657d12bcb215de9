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

export function createFileSet(files: Iterable<readonly [path: string, content: string | Uint8Array]>): FileSet {
  const encoded = [...files].map(
    ([path, data]) => [path, typeof data === "string" ? Buffer.from(data) : data] as const,
  );
  const buffer = new SharedArrayBuffer(encoded.reduce((sum, [, bytes]) => sum + bytes.length, 0));
  const view = new Uint8Array(buffer);
  const index = new Map<string, readonly [number, number]>();
  let offset = 0;
  for (const [path, bytes] of encoded) {
    view.set(bytes, offset);
    index.set(path, [offset, offset + bytes.length]);
    offset += bytes.length;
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
