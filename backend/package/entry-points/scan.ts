import { posix } from "node:path";
import { memoizeByName } from "../../../shared/memoize.ts";
import { type FileSet, readText } from "../file-set.ts";
import { applyImportMap } from "../import-map.ts";
import { hasExports, type ImportScan, scanImports } from "../scan-imports.ts";
import { probeModule } from "./open-layout.ts";
import { joinPath } from "./probe.ts";

/** What a file of a package imports. Each file is read once; pass its text where that is at hand. */
export const scanFile = memoizeByName((files: FileSet, file: string, text?: string) =>
  scanImports(file, text ?? readText(files, file) ?? ""),
);

/** Every module that a file names, be it only to augment it. */
export function specifiersOf({ imports, declared }: ImportScan): string[] {
  return [...new Set([...imports.keys(), ...declared])];
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export function resolveRelative(files: FileSet, from: string, specifier: string): string | undefined {
  const path = joinPath(posix.dirname(from), specifier);
  return probeModule(files, path) ?? (files.index.has(path) ? path : undefined);
}

/** The package's files that one of them leads to, itself included. */
export function reachableFiles(files: FileSet, start: string, importMap?: Record<string, string>): Set<string> {
  const reached = new Set([start]);
  for (const file of reached) {
    for (const written of specifiersOf(scanFile(files, file))) {
      const specifier = applyImportMap(importMap, written);
      const target = isRelative(specifier) && resolveRelative(files, specifier === written ? file : "", specifier);
      if (target) reached.add(target);
    }
  }
  return reached;
}

/** A file, and those that its `/// <reference path>` comments lead to. */
export function referencedFiles(files: FileSet, start: string): string[] {
  const found = new Set([start]);
  for (const file of found) {
    for (const path of scanFile(files, file).references) found.add(joinPath(posix.dirname(file), path));
  }
  return [...found];
}

export function exportsAnything(files: FileSet, file: string): boolean {
  return hasExports(readText(files, file) ?? "");
}

/** The names of the `declare module` blocks in a global script and in the scripts that it references. */
export function ambientModuleNames(files: FileSet, start: string): string[] {
  const scans = referencedFiles(files, start)
    .map((file) => scanFile(files, file))
    .filter(({ isModule }) => !isModule);
  return [...new Set(scans.flatMap(({ declared }) => declared))].filter((name) => !name.includes("*"));
}
