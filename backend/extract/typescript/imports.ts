import type { Import } from "../../../shared/manifest/manifest.ts";
import { entryUrl } from "../../../shared/urls.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import { isRelative, resolveRelative } from "../../package/entry-points/scan.ts";
import { describeImport } from "../links/import-urls.ts";
import { importsOf } from "./program/missing-imports.ts";
import type { Reader, Root } from "./program/reader.ts";

/**
 * What the files behind an entry point import from outside the package. Where each file is an entry point, as in a val,
 * the entry point's imports of the others are listed too.
 */
export function listImports({ program, files }: Reader, root: Root, entry: EntryFile): Import[] {
  const { pkg, release } = root;
  const imports = new Map<string, Import>();
  const add = (found: Import, file: string) => {
    const known = imports.get(found.specifier) ?? { ...found, files: [] };
    known.files?.push(file);
    imports.set(found.specifier, known);
  };
  for (const { path, file, specifiers } of root.files) {
    const listsLocal = pkg.entryPoints !== undefined && file === entry.file;
    const mayImportOthers = specifiers.some((specifier) => {
      const found = files.findImport(pkg, specifier);
      return found.status !== "loaded" || found.pkg !== pkg;
    });
    for (const specifier of listsLocal || mayImportOthers ? importsOf(program, path) : []) {
      const found = isRelative(specifier) ? undefined : files.findImport(pkg, specifier);
      const isOwn = !found || (found.status === "loaded" && found.pkg === pkg);
      if (!isOwn) add(describeImport(specifier, found.target), file);
      else if (listsLocal) {
        const target = found?.status === "loaded" ? found.file : resolveRelative(pkg.files, file, specifier);
        const page = pkg.entryPoints?.find((candidate) => candidate.file === target);
        add({ specifier, kind: "local", ...(page && { url: entryUrl(release, page.path) }) }, file);
      }
    }
  }
  return [...imports.values()].sort((a, b) => (a.specifier < b.specifier ? -1 : 1));
}
