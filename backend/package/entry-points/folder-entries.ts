import { TypeshelfError } from "../../../shared/errors.ts";
import { normalizeEntry } from "../../../shared/identifier.ts";
import type { FileSet } from "../file-set.ts";
import { SVELTE_KIT_ALIASES } from "../import-map.ts";
import type { PackageFiles } from "../package-files.ts";
import { withoutExtension } from "./probe.ts";
import { reachableFiles } from "./scan.ts";
import { indexFileOf } from "./source-targets.ts";

type EntryPoints = NonNullable<PackageFiles["entryPoints"]>;

export const CODE_FILE = /\.(?:[cm]?[jt]s|[jt]sx|svelte)$/;
/** Settings of tools and SvelteKit's routes: code that nobody imports. */
const NOT_A_MODULE = /(?:^|\/)(?:[^/]+\.config\.\w+|\+[^/]+|(?:app|env|vite-env)\.d\.ts)$/;

/** The entry points that an author listed, as path and file. */
export function listedEntryPoints(name: string, entries: Record<string, string>, files: FileSet): EntryPoints {
  return Object.entries(entries)
    .map(([entry, file]) => {
      if (files.index.has(file)) return entryPoint(name, normalizeEntry(entry), file);
      throw new TypeshelfError("NOT_FOUND", `The entry point ${file} is missing, excluded or not code.`);
    })
    .sort((a, b) => Number(b.path === ".") - Number(a.path === "."));
}

/** For a folder that names none: its index file, and every module that the index does not lead to. */
export function guessEntryPoints(name: string, files: FileSet): EntryPoints {
  const paths = new Set(files.index.keys());
  const index = indexFileOf(paths);
  const reached = new Set([...(index ? reachableFiles(files, index, SVELTE_KIT_ALIASES) : [])].map(withoutExtension));
  const others = [...paths].filter(
    (file) =>
      CODE_FILE.test(file) && !NOT_A_MODULE.test(file) && !reached.has(withoutExtension(file)) && !hasTwin(file, paths),
  );
  return [
    ...(index ? [entryPoint(name, ".", index)] : []),
    ...others.map((file) => entryPoint(name, `./${file}`, file)),
  ];
}

function entryPoint(name: string, entry: string, file: string): EntryPoints[number] {
  return { path: entry, importPath: name + entry.slice(1), file };
}

/** Whether another file describes the same module better: `a.d.ts` for `a.js`, `A.svelte` for its declarations. */
function hasTwin(file: string, paths: ReadonlySet<string>): boolean {
  const twins = [".d.$1ts", ".$1ts"].map((ending) => file.replace(/\.([cm]?)js$/, ending));
  return [...twins, file.replace(/\.svelte\.d\.ts$/, ".svelte")].some((twin) => twin !== file && paths.has(twin));
}
