import { MAX_PATH_LENGTH } from "./field-limits.ts";

const CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const DECLARATION = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;
const OTHER_TEXT = /\.(?:svelte|vue|jsonc?|md|mdx|markdown|txt)$/i;
const NOTICE = /(?:^|\/)(?:readme|licen[cs]e|changelog|notice)(?:\.(?:rst|adoc))?$/i;
/** Nearly every path, and quicker to recognise than to take apart. */
const PLAIN_PATH = /^(?:[\w@-][\w@.-]*\/)*[\w@-][\w@.-]*$/;

/** A val was once one file, and its URL still means the file that this became. */
export const LEGACY_VAL_FILE = "main.tsx";

export function isCode(path: string): boolean {
  return CODE.test(path);
}

export function isDeclaration(path: string): boolean {
  return DECLARATION.test(path);
}

/** It leads from a declaration to the source that it was made from. */
export function isDeclarationMap(path: string): boolean {
  return path.endsWith(".map") && isDeclaration(path.slice(0, -".map".length));
}

export function isReadme(path: string): boolean {
  return /^readme(?:\.(?:md|markdown|txt))?$/i.test(path);
}

/** Whether an engine or a reader can have a use for a file. Images, binaries and maps of JavaScript have none. */
export function canMatter(path: string): boolean {
  return CODE.test(path) || OTHER_TEXT.test(path) || NOTICE.test(path) || isDeclarationMap(path);
}

/** A path relative to a release's root in its plain spelling, or none if it is absolute, climbs or is too long. */
export function safePath(path: string): string | undefined {
  if (path.length > MAX_PATH_LENGTH) return undefined;
  if (PLAIN_PATH.test(path)) return path;
  const segments = path.split(/[/\\]/);
  if (segments[0] === "" || segments.includes("..") || /^[a-z]:|\p{Cc}/iu.test(path)) return undefined;
  return segments.filter((segment) => segment !== "" && segment !== ".").join("/") || undefined;
}
