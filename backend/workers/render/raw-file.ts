import { type FileSet, readText } from "../../package/file-set.ts";

/** A file's text as UTF-8, whatever it was saved in. */
export function rawFile({ files, path }: { files: FileSet; path: string }): Uint8Array {
  return new TextEncoder().encode(readText(files, path));
}
