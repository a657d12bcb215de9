import { posix } from "node:path";
import { type FileSet, readText } from "../file-set.ts";
import { probeModule } from "./open-layout.ts";
import { isTypedFile, joinPath } from "./probe.ts";

const SPECIFIER = /\b(?:from|import|require|module|types\s*=)\s*(?:\(\s*)?["']([^"'\n]{1,512})["']/g;
const REFERENCE_PATH = /^\/\/\/\s*<reference\s+path\s*=\s*["']([^"'\n]+)["']/gm;
const SELF_TYPES = /(?:@ts-self-types|<reference\s+types)\s*=\s*["'](\.[^"'\n]+)["']/;
const AMBIENT_MODULE = /^[ \t]*declare\s+module\s+["']([^"'\n*]+)["']/gm;
const MODULE_SYNTAX = /^(?:import|export)\b/m;
const BLOCK_COMMENT = /(?<=^|\n)[ \t]*\/\*.*?(?:\*\/|$)/gs;

/** Every string that may be a module specifier. It errs on the side of too many: only the compiler knows. */
export function scanSpecifiers(text: string): string[] {
  const imports = [...text.matchAll(SPECIFIER)].map((match) => match[1] ?? "");
  const references = [...text.matchAll(REFERENCE_PATH)].map((match) => `./${match[1]}`);
  return [...new Set([...imports, ...references])];
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export function resolveRelative(files: FileSet, from: string, specifier: string): string | undefined {
  const path = joinPath(posix.dirname(from), specifier);
  return probeModule(files, path) ?? (files.index.has(path) ? path : undefined);
}

/** The files that one file leads to through relative imports and references, itself included. */
export function reachableFiles(files: FileSet, start: string): Set<string> {
  const reached = new Set([start]);
  for (const file of reached) {
    for (const specifier of scanSpecifiers(readText(files, file) ?? "").filter(isRelative)) {
      const target = resolveRelative(files, file, specifier);
      if (target !== undefined) reached.add(target);
    }
  }
  return reached;
}

/** The names of the `declare module` blocks in a global script and in the scripts that it references. */
export function ambientModuleNames(files: FileSet, start: string): string[] {
  const names = new Set<string>();
  const scripts = new Set([start]);
  for (const file of scripts) {
    const text = readText(files, file) ?? "";
    for (const [, path] of text.matchAll(REFERENCE_PATH)) scripts.add(joinPath(posix.dirname(file), path ?? ""));
    if (!text.includes("declare module")) continue;
    const code = text.replace(BLOCK_COMMENT, "");
    // In a module, such a block augments another module and declares none.
    if (MODULE_SYNTAX.test(outsideBraces(code))) continue;
    for (const [, name = ""] of code.matchAll(AMBIENT_MODULE)) names.add(name);
  }
  return [...names];
}

function outsideBraces(code: string): string {
  let depth = 0;
  const kept: string[] = [];
  for (const [token] of code.matchAll(/\/\/.*|"[^"\n]*"|'[^'\n]*'|[{}]|[^{}"'/]+/g)) {
    if (token === "{") depth++;
    else if (token === "}") depth--;
    else if (depth === 0) kept.push(token);
  }
  return kept.join("");
}

/** The declarations that a JavaScript file names as its own, as Deno and JSR have it. */
export function selfTypes(files: FileSet, file: string): string | undefined {
  const [, path] = (isTypedFile(file) ? undefined : readText(files, file)?.match(SELF_TYPES)) ?? [];
  return path === undefined ? undefined : resolveRelative(files, file, path);
}
