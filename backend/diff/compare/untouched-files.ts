import { append } from "../../../shared/collections.ts";
import { isDeclaration } from "../../package/file-kinds.ts";
import { augmentationsIn } from "./augmentations.ts";
import { REQUIRES_EVERY_KEY } from "./counterparts.ts";
import type { Pair } from "./difference.ts";
import type { Surface } from "./surface.ts";

// Finds more than there are, which only costs time.
// regex-safe: fixed words, then two runs that cannot overlap.
const GIVES_REQUIRED_KEYS = new RegExp(`(?:${[...REQUIRES_EVERY_KEY].join("|")})<\\s*([\\w$.]+)`, "g");

/**
 * The old release's files in which nothing can have changed, each with its new copy. A patch release of a large package
 * edits a few files of hundreds, and this saves asking what each name in the others refers to.
 */
export function findUntouchedFiles(surfaces: Pair<Surface>): Map<string, string> {
  const [old, current] = [surfaces.before.side, surfaces.after.side];
  const copyOf = (path: string) => {
    const place = old.files.locate(path);
    return place?.pkg === old.root.pkg ? current.files.pathOf(current.root.pkg, place.file) : path;
  };
  const isCopied = (path: string) =>
    isDeclaration(path) &&
    old.files.textOf(path) === current.files.textOf(copyOf(path)) &&
    old.files.importsOf(path).map(copyOf).join() === current.files.importsOf(copyOf(path)).join();
  const untouched = new Map(
    old.root.files.filter(({ path }) => isCopied(path)).map(({ path }) => [path, copyOf(path)]),
  );

  // What a script or an augmentation declares is seen in files that do not import it.
  const same = new Set([...untouched].flat());
  const [was, is] = [old, current].map(({ root, files, symbols }) => {
    const others = root.files.filter(({ path }) => !same.has(path));
    return others
      .flatMap(({ path }) => (symbols.moduleAt(path) ? augmentationsIn(files.textOf(path)) : path) || [])
      .sort()
      .join();
  });
  if (was !== is) return new Map();

  const importers = new Map<string, string[]>();
  for (const path of untouched.keys()) {
    for (const imported of old.files.importsOf(path)) append(importers, imported, path);
  }
  const touched = new Set(old.root.files.map(({ path }) => path).filter((path) => !untouched.has(path)));
  for (const path of touched) {
    const names = publicNamesOf(surfaces.before, path);
    // A change to an export is reported under its own name, and not on all that mention it.
    const isReported = names && publicNamesOf(surfaces.after, copyOf(path));
    for (const importer of importers.get(path) ?? []) {
      const keys = [...old.files.textOf(importer).matchAll(GIVES_REQUIRED_KEYS)].flatMap(([, name = ""]) =>
        name.split("."),
      );
      if (isReported && !keys.some((key) => names.has(key))) continue;
      untouched.delete(importer);
      touched.add(importer);
    }
  }
  return untouched;
}

/** The exports of a file that is an entry point and hides none. */
function publicNamesOf({ side, listings }: Surface, path: string): Set<string> | undefined {
  const module = side.root.modules.find((one) => one.path === path);
  const exports = listings.find(({ entry, scope }) => entry === module?.entry.path && scope === "exports")?.exports;
  const isWhole = module?.symbol && exports?.length === side.symbols.exportsOf(module.symbol).length;
  return isWhole ? new Set(exports?.map(({ names }) => names.join("."))) : undefined;
}
