import { posix } from "node:path";
import { isDeclaration } from "../file-kinds.ts";
import type { FileSet } from "../file-set.ts";

const TYPED = /\.(?:[cm]?ts|tsx|svelte)$/;
const SCRIPT = /\.(?:[cm]?js|jsx)$/;
/** Most paths need only their `./` taken off. */
const PLAIN_PATH = /^(?:\.\/)?((?:[\w@-][\w@.-]*\/)*[\w@-][\w@.-]*)$/;
const CODE_EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;

/** Declarations, TypeScript source or a component: anything but plain JavaScript. */
export function isTypedFile(path: string): boolean {
  return TYPED.test(path);
}

export function isCodeFile(path: string): boolean {
  return TYPED.test(path) || SCRIPT.test(path);
}

/** `dist/a` for `dist/a.js` and `dist/a.d.ts`. */
export function withoutExtension(path: string): string {
  return path.replace(CODE_EXTENSION, "");
}

/** A path as a file set spells it: relative to the root, which is the empty string. */
export function joinPath(...parts: string[]): string {
  const plain = parts.length === 1 && parts[0]?.match(PLAIN_PATH)?.[1];
  if (plain) return plain;
  return posix.join("/", ...parts.map((part) => part.replaceAll("\\", "/"))).replace(/^\/|\/$/g, "");
}

/** The first typed file among these, or else the first. */
export function preferTyped(candidates: (string | undefined)[]): string | undefined {
  const found = candidates.filter((file) => file !== undefined);
  return found.find(isTypedFile) ?? found[0];
}

/** The file that best describes the module at a path: its declarations, else its TypeScript, else its JavaScript. */
export function probeFile(files: FileSet, path: string): string | undefined {
  // Most `exports` name the declarations themselves.
  if (isDeclaration(path) && files.index.has(path)) return path;
  return spellings(path).find((file) => files.index.has(file));
}

/** Like `probeFile`, but the path may also name a folder with an index file. */
export function probeFileOrIndex(files: FileSet, path: string): string | undefined {
  return preferTyped([probeFile(files, path), probeFile(files, joinPath(path, "index"))]);
}

function spellings(path: string): string[] {
  const [, flavour] = path.match(CODE_EXTENSION) ?? [];
  const stem = withoutExtension(path);
  if (path.endsWith(".svelte")) {
    return [`${path}.d.ts`, path.replace(/\.svelte$/, ".d.svelte.ts"), path, `${path}.ts`, `${path}.js`];
  }
  const flavours = flavour === undefined ? ["", "m", "c"] : [...new Set([flavour, ""])];
  return [
    ...(isTypedFile(path) ? [path] : []),
    ...flavours.flatMap((letter) => [`${stem}.d.${letter}ts`, `${stem}.${letter}ts`]),
    `${stem}.tsx`,
    ...(SCRIPT.test(path) ? [path] : []),
    ...flavours.map((letter) => `${stem}.${letter}js`),
    `${stem}.jsx`,
  ];
}
