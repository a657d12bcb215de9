import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import { isRelative, resolveRelative } from "../../package/entry-points/scan.ts";
import type { FoundImport } from "../links/list-imports.ts";
import { importsOf } from "./program/missing-imports.ts";
import type { Reader, Root } from "./program/reader.ts";

/** What the files behind an entry point import. */
export function* importsIn(
  { program, files }: Reader,
  { pkg, files: own }: Root,
  entry: EntryFile,
): Iterable<FoundImport> {
  for (const { path, file, specifiers } of own) {
    const listsLocal = pkg.entryPoints !== undefined && file === entry.file;
    const mayImportOthers = specifiers.some((specifier) => {
      const found = files.findImport(pkg, specifier);
      return found.status !== "loaded" || found.pkg !== pkg;
    });
    for (const specifier of listsLocal || mayImportOthers ? importsOf(program, path) : []) {
      const found = isRelative(specifier) ? undefined : files.findImport(pkg, specifier);
      const isOwn = !found || (found.status === "loaded" && found.pkg === pkg);
      if (!isOwn) yield { specifier, from: file, target: found.target };
      else if (listsLocal) {
        const target = found?.status === "loaded" ? found.file : resolveRelative(pkg.files, file, specifier);
        yield { specifier, from: file, local: { file: target } };
      }
    }
  }
}
