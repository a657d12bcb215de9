import { hasCode, TypeshelfError } from "../../shared/errors.ts";
import type { PackageName } from "../../shared/identifier.ts";
import { createImportResolver } from "./imports/resolver.ts";
import { createJsrSource } from "./jsr/jsr-source.ts";
import { createNpmSource } from "./npm/npm-source.ts";
import type { SourceSettings } from "./settings.ts";
import type { Source, Sources } from "./source.ts";
import { createValSource } from "./val-town/val-source.ts";

/** npm, JSR and Val Town behind one door. Nothing is read or requested until the first call. */
export function createSources(settings: SourceSettings): Sources {
  const sources = { npm: createNpmSource(settings), jsr: createJsrSource(settings), val: createValSource(settings) };

  function sourceOf({ source, name }: PackageName): Source {
    if (source !== "local") return sources[source];
    throw new TypeshelfError("NOT_FOUND", `This server does not serve a local project named ${name}.`);
  }

  const all: Source = {
    resolve: async (id, access) => sourceOf(id).resolve(id, access),
    versions: async (pkg, access) => sourceOf(pkg).versions(pkg, access),
    load: async (release, access) => sourceOf(release).load(release, access),
  };

  /** Only a name that somebody typed is worth a search for near ones: an import's is not. */
  async function suggesting<T>({ source, name }: PackageName, answer: Promise<T>): Promise<T> {
    try {
      return await answer;
    } catch (error) {
      if (!hasCode(error, "NOT_FOUND") || error.details?.suggestions) throw error;
      throw source === "npm" || source === "val" ? await sources[source].withNearNames(name, error) : error;
    }
  }

  return {
    resolve: (id, access) => suggesting(id, all.resolve(id, access)),
    versions: all.versions,
    load: (release, access) => suggesting(release, all.load(release, access)),
    ...createImportResolver(settings, all, sources.npm),
    suggest: sources.npm.suggest,
    warm: sources.npm.warm,
  };
}
