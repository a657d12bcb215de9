import { type FileSet, readBytes, readText } from "../../package/file-set.ts";

interface MarkedFile {
  file: string;
  text: string;
}

const HAS_COMMENTS = /\.(?:[cm]?[jt]sx?|svelte|vue|html?|css|scss|less)$|(?:^|\/)[^./]+$/i;
const NOT_THE_AUTHORS = /(?:^|\/)node_modules\/|\.min\.\w+$|(?:^|\/)(?:readme|licen[cs]e|changelog)$/i;
const BUILT = /(?:^|\/)(?:dist|build|out|cjs|esm|umd)\//;

/** The files that can hold an author's comments. */
export function commentedFiles(paths: Iterable<string>): string[] {
  return [...paths].filter((path) => HAS_COMMENTS.test(path) && !NOT_THE_AUTHORS.test(path));
}

/**
 * Those of `paths` that hold `marker`, sources before what was built from them.
 * It searches bytes and decodes nothing else, so a convention costs little where it is not used.
 */
export function filesWith(marker: string, files: FileSet, paths: string[]): MarkedFile[] {
  const needle = Buffer.from(marker);
  return paths
    .filter((path) => {
      const bytes = readBytes(files, path);
      return bytes && (mayBeUtf16(bytes) ? readText(files, path)?.includes(marker) : bytes.includes(needle));
    })
    .sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1))
    .map((file) => ({ file, text: readText(files, file) ?? "" }));
}

/** Drops the items that an earlier file has too, as a build copies a comment into several. */
export function withoutCopies<T>(byFile: T[][], keyOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return byFile.flatMap((items) => {
    const fresh = items.filter((item) => !seen.has(keyOf(item)));
    for (const item of fresh) seen.add(keyOf(item));
    return fresh;
  });
}

function mayBeUtf16([first = 1, second = 1]: Buffer): boolean {
  return first >= 0xfe || first === 0 || second === 0;
}

function rank(path: string): number {
  return 2 * Number(BUILT.test(path)) + Number(/\.d\.[cm]?ts$/.test(path));
}
