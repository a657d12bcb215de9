import type { Exports } from "../../../shared/manifest/symbols.ts";
import { memoize } from "../../../shared/memoize.ts";
import { listSymbols } from "../../../shared/symbols.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import { isCodeFile } from "../../package/entry-points/probe.ts";
import { isRelative, resolveRelative, scanFile } from "../../package/entry-points/scan.ts";
import type { Reader, Root } from "./program/reader.ts";

/**
 * Says of each export which of the package's files import it by name, from the entry point or from the file that declares
 * it. It scans the files, because in a val or a folder most importers are not in the entry point's program.
 */
export function addImportedBy(reader: Reader, root: Root, entry: EntryFile, exports: Exports): void {
  const importers = findImporters(root, reader);
  for (const { doc } of listSymbols(exports)) {
    const { file, package: home } = doc.sourceLocation;
    const declared = home && !root.typesFrom ? [] : [`${file} ${doc.displayName ?? doc.name}`];
    const asDefault = /\.svelte\b/.test(file) ? [`${file} default`] : [];
    const files = [`${entry.file} ${doc.name}`, ...declared, ...asDefault].flatMap((key) => importers.get(key) ?? []);
    const distinct = [...new Set(files)].filter((importer) => importer !== entry.file).sort();
    if (distinct.length > 0) doc.importedBy = distinct;
  }
}

/** The importing files, by the imported file and name. */
const findImporters = memoize(({ pkg, files: inProgram }: Root, { files }: Reader): Map<string, string[]> => {
  const candidates = pkg.entryPoints
    ? [...new Set([...[...pkg.files.index.keys()].filter(isCodeFile), ...pkg.entryPoints.map(({ file }) => file)])]
    : inProgram.map(({ file }) => file);
  const importers = new Map<string, string[]>();
  for (const file of candidates) {
    for (const [specifier, names] of scanFile(pkg.files, file).imports) {
      if (names.length === 0) continue;
      const found = isRelative(specifier) ? undefined : files.findImport(pkg, specifier);
      const target = !found
        ? resolveRelative(pkg.files, file, specifier)
        : found.status === "loaded" && found.pkg === pkg && found.file;
      for (const name of target ? names : []) {
        const key = `${target} ${name}`;
        const known = importers.get(key) ?? [];
        known.push(file);
        importers.set(key, known);
      }
    }
  }
  return importers;
});
