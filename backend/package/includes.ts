import path from "node:path/posix";
import { memoizeByName } from "../../shared/memoize.ts";
import { codeBlock, dedent } from "../../shared/text.ts";
import { isCode } from "./file-kinds.ts";
import { readBytes, readText } from "./file-set.ts";
import type { PackageFiles } from "./package-files.ts";

/** One of TypeDoc's `{@include}` and `{@includeCode}` tags. */
interface Include {
  /** Relative to the package's root. */
  file: string;
  asCode: boolean;
  /** The names of `#region` comments, from `file#a,b`. */
  regions?: string[];
  /** First and last lines, from `file:1-3,7`. */
  lines?: [number, number][];
}

/** A fence's mark, a code span, or a tag. In code, a tag is only text. */
const CODE_OR_TAG = /^[ \t]{0,40}(```|~~~)|`[^`\n]{0,500}`|\{@include(Code)?\s([^{}]{1,500})\}/gm;
const TAG = /\{@include(Code)?\s([^{}]{1,500})\}/g;
const DOCUMENT_TAG = /[\s*]@document[ \t]+([^\s*]+)/g;
const REGION_MARK = /^\s*(?:\/\/|\/\*|<!--|#|--)\s*#?(end)?region\b[ \t]*([^\s*]*)/;
/** A file that includes itself, or a few that each include the next many times, must come to an end. */
const MAX_DEPTH = 8;
const MAX_INCLUDED_LENGTH = 2_000_000;
const TOO_MUCH = { problem: "the includes nest too deep or are too long" };

/** The files that the tags anywhere in `file` name. */
export function includedFiles(text: string, file: string): string[] {
  return [...text.matchAll(TAG)].map(([, code, target = ""]) => parseInclude(target, file, Boolean(code)).file);
}

/** The Markdown files that a package's `@document` tags name. */
export function documentFiles({ files }: PackageFiles): string[] {
  const tagged = [...files.index.keys()].filter(
    (file) => isCode(file) && readBytes(files, file)?.includes("@document"),
  );
  return tagged.flatMap((file) =>
    [...(readText(files, file) ?? "").matchAll(DOCUMENT_TAG)].map(([, name = ""]) =>
      path.join(path.dirname(file), name),
    ),
  );
}

/** Told of each tag that cannot be followed, which is then shown as code. */
type Report = (message: string, tag: string) => void;

/**
 * Gives a function that puts each included file's text in the place of its tag, in Markdown that was written in `file`.
 * All its calls share one limit on length.
 */
export function includesOf(pkg: PackageFiles): (markdown: string, file: string, report: Report) => string {
  let length = 0;

  function expand(text: string, from: string, report: Report, depth = 0): string {
    if (!text.includes("{@include")) return text;
    let openFence: string | undefined;
    return text.replace(CODE_OR_TAG, (tag, fence?: string, code?: string, target?: string) => {
      if (fence && (!openFence || fence === openFence)) openFence = openFence ? undefined : fence;
      if (target === undefined || openFence) return tag;
      const include = parseInclude(target, from, Boolean(code));
      const part = depth < MAX_DEPTH && length <= MAX_INCLUDED_LENGTH ? partOf(include, pkg) : TOO_MUCH;
      length += tag.length + (typeof part === "string" ? part.length : 0);
      if (typeof part === "string" && length <= MAX_INCLUDED_LENGTH) {
        return include.asCode ? fenced(part, include.file) : expand(part.trim(), include.file, report, depth + 1);
      }
      report(`${tag} is not included: ${(typeof part === "string" ? TOO_MUCH : part).problem}.`, tag);
      return `\`${tag}\``;
    });
  }
  return expand;
}

function parseInclude(target: string, from: string, asCode: boolean): Include {
  const [written = "", regions] = target.trim().split("#");
  const [, name = written, lines] = written.match(/^(.+):([\d,-]+)$/) ?? [];
  return {
    file: path.join(path.dirname(from), name.replaceAll("\\", "/")),
    asCode,
    regions: regions?.split(",").map((region) => region.trim()),
    lines: lines?.split(",").map((range) => [Number(range.split("-")[0]), Number(range.split("-").at(-1))]),
  };
}

const linesOf = memoizeByName((pkg: PackageFiles, file: string) => {
  const text = pkg.included?.find((each) => each.file === file)?.text ?? readText(pkg.files, file);
  return text?.trimEnd().split("\n");
});

function partOf({ file, regions, lines }: Include, pkg: PackageFiles): string | { problem: string } {
  const all = linesOf(pkg, file);
  if (!all) return { problem: `the project has no file ${file}` };
  if (lines?.some(([first, last]) => !(first >= 1 && first <= last && last <= all.length))) {
    return { problem: `${file} has lines 1 to ${all.length}` };
  }
  const parts =
    regions?.map((name) => regionOf(all, name)) ?? lines?.map(([first, last]) => all.slice(first - 1, last));
  const missing = regions?.find((_, index) => !parts?.[index]);
  if (missing !== undefined) return { problem: `${file} has no region "${missing}"` };
  return (parts ?? [all]).map((part = []) => dedent(part).join("\n")).join("\n");
}

/** The lines between a region's marks, without the marks of those inside it. */
function regionOf(lines: string[], name: string): string[] | undefined {
  const marks = lines.map((line) => line.match(REGION_MARK));
  const start = marks.findIndex((mark) => mark && !mark[1] && mark[2] === name);
  let depth = 0;
  const end = marks.findIndex((mark, index) => {
    if (!mark || index < start) return false;
    depth += mark[1] ? -1 : 1;
    return depth === 0 || (mark[1] && mark[2] === name);
  });
  return start < 0 || end < 0 ? undefined : lines.filter((_, index) => index > start && index < end && !marks[index]);
}

function fenced(code: string, file: string): string {
  return `\n${codeBlock(code, path.extname(file).replace(/\W/g, ""))}\n`;
}
