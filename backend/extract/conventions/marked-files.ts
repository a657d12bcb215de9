import { memoizeByName } from "../../../shared/memoize.ts";
import { type FileSet, readText } from "../../package/file-set.ts";

interface MarkedFile {
  file: string;
  text: string;
}

const HAS_COMMENTS = /\.(?:[cm]?[jt]sx?|svelte|vue|html?|css|scss|less)$|(?:^|\/)[^./]+$/i;
const NOT_THE_AUTHORS = /(?:^|\/)node_modules\/|\.min\.\w+$|(?:^|\/)(?:readme|licen[cs]e|changelog)$/i;
const BUILT = /(?:^|\/)(?:dist|build|out|cjs|esm|umd)\//;

/**
 * The files that hold `marker` and can hold an author's comments, sources before what was built from them.
 * @param among Leaves out all other files.
 */
export function filesWith(marker: string, files: FileSet, among?: ReadonlySet<string>): MarkedFile[] {
  return findMarked(files, marker)
    .filter((path) => among?.has(path) ?? true)
    .map((file) => ({ file, text: readText(files, file) ?? "" }));
}

/** One sweep over the bytes, which decodes only UTF-16, so a convention costs little where it is not used. */
const findMarked = memoizeByName((files: FileSet, marker: string): string[] => {
  const bytes = Buffer.from(files.buffer);
  const needle = Buffer.from(marker);
  let next = bytes.indexOf(needle);
  return [...files.index]
    .sort(([, a], [, b]) => a[0] - b[0])
    .filter(([path, [start, end]]) => {
      if (next >= 0 && next < start) next = bytes.indexOf(needle, start);
      const isFound = next >= 0 && next + needle.length <= end;
      if (!isFound && (start === end || !mayBeUtf16(bytes[start], bytes[start + 1]))) return false;
      return (
        HAS_COMMENTS.test(path) && !NOT_THE_AUTHORS.test(path) && (isFound || readText(files, path)?.includes(marker))
      );
    })
    .map(([path]) => path)
    .sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1));
});

function mayBeUtf16(first = 1, second = 1): boolean {
  return first >= 0xfe || first === 0 || second === 0;
}

function rank(path: string): number {
  return 2 * Number(BUILT.test(path)) + Number(/\.d\.[cm]?ts$/.test(path));
}
