import path from "node:path/posix";
import { TypeshelfError } from "../../../shared/errors.ts";
import { listEntryPoints } from "../../package/entry-points/entry-points.ts";
import { CODE_FILE } from "../../package/entry-points/folder-entries.ts";
import { withoutExtension } from "../../package/entry-points/probe.ts";
import type { PackageFiles } from "../../package/package-files.ts";

/**
 * Gives a path to each entry point that an author named by its file alone: the one by which the package exports that
 * file, and otherwise its place among the others. `src/index.ts` and `src/tools/saw.ts` are `.` and `./tools/saw`.
 */
export function nameEntryFiles(pkg: PackageFiles, isEntry: (file: string) => boolean): Record<string, string> {
  const files = [...pkg.files.index.keys()].filter((file) => CODE_FILE.test(file) && isEntry(file));
  if (files.length === 0) throw new TypeshelfError("NOT_FOUND", "The globs of the entry points match no code file.");
  const declared = listEntryPoints(pkg).filter(({ path: entry, file }) => entry !== `./${file}`);
  const entries = new Map(declared.filter(({ file }) => files.includes(file)).map((each) => [each.path, each.file]));
  const named = new Set(entries.values());
  const base = commonFolder(files);
  for (const file of files.filter((each) => !named.has(each))) {
    const stem = `./${withoutExtension(path.relative(base, file))}`.replace(/\/(?:index|mod)$/, "");
    const entry = files.length === 1 ? "." : stem;
    entries.set(entries.has(entry) ? `./${file}` : entry, file);
  }
  return Object.fromEntries(entries);
}

function commonFolder([first = "", ...others]: string[]): string {
  let folder = path.dirname(first);
  while (folder !== "." && !others.every((file) => file.startsWith(`${folder}/`))) folder = path.dirname(folder);
  return folder;
}
