import type { Program } from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
import type { VirtualFiles } from "../program/virtual-files.ts";

/** The files from which imports lead to something that is not loaded. No name in any other file can be unresolved for that reason. */
export const filesWithGaps = memoize((_: Program, files: VirtualFiles): ReadonlySet<string> => {
  const found = new Set<string>();
  const importers = new Map<string, string[]>();
  for (const { pkg, path, specifiers, originalLine } of files.loaded.values()) {
    const isGap = (specifier: string) => files.findImport(pkg, specifier).status !== "loaded";
    // What a generated file imports is not on record.
    if (originalLine || files.hasBrokenImport(path) || specifiers.some(isGap)) found.add(path);
    for (const next of files.importsOf(path))
      importers
        .set(next, importers.get(next) ?? [])
        .get(next)
        ?.push(path);
  }
  for (const path of found) for (const importer of importers.get(path) ?? []) found.add(importer);
  return found;
});
