import { posix } from "node:path";
import { memoize } from "../../../shared/memoize.ts";
import { readBytes } from "../file-set.ts";
import type { PackageFiles } from "../package-files.ts";
import { isCodeFile, isTypedFile, joinPath } from "./probe.ts";
import { isRelative, resolveRelative, scanFile } from "./scan.ts";

/**
 * What the `@ts-types` and `@deno-types` comments of a package say: the declarations of a specifier, or of `./file` for
 * one of its own files. A relative target starts at the root. A comment holds for every import of that module.
 */
export const typesDirectives = memoize(({ files, runtime }: PackageFiles): ReadonlyMap<string, string> => {
  const directives = new Map<string, string>();
  for (const file of runtime === "deno" ? files.index.keys() : []) {
    if (!(isCodeFile(file) || posix.extname(file) === "") || !readBytes(files, file)?.includes("-types")) continue;
    for (const [specifier, types] of scanFile(files, file).typesOfImports) {
      const key = isRelative(specifier) ? `./${resolveRelative(files, file, specifier)}` : specifier;
      directives.set(key, isRelative(types) ? `./${joinPath(posix.dirname(file), types)}` : types);
    }
  }
  return directives;
});

/** The declarations that stand for a JavaScript file: those that an importer names, else those that it names itself. */
export function declarationsFor(pkg: PackageFiles, file: string): string | undefined {
  if (isTypedFile(file)) return undefined;
  const named = typesDirectives(pkg).get(`./${file}`);
  if (named && isRelative(named)) return resolveRelative(pkg.files, "", named);
  const { selfTypes } = scanFile(pkg.files, file);
  return selfTypes && resolveRelative(pkg.files, file, selfTypes);
}
