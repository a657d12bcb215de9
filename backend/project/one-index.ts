import * as z from "zod";
import type { SymbolIndex } from "../../shared/manifest/symbol-index.ts";
import { mergeIndexes } from "../../shared/search/static-index.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { isLasting } from "../catalog/failures.ts";
import { releaseKey } from "../package/package-files.ts";
import type { Project } from "./project.ts";

/** A catalog in which the search index of any package of a workspace is that of them all. */
export function withOneIndex(catalog: Catalog, current: () => Project): Catalog {
  const index: Catalog["index"] = (release, caller) => {
    const { workspace, packages } = current();
    const releases = packages.map(({ pkg }) => pkg.release);
    if (!workspace || !releases.map(releaseKey).includes(releaseKey(release))) return catalog.index(release, caller);

    async function build(): Promise<SymbolIndex> {
      const indexes: { name: string; index: SymbolIndex }[] = [];
      const diagnostics: SymbolIndex["diagnostics"] = [];
      for (const each of releases) {
        try {
          indexes.push({ name: each.name, index: (await catalog.index(each, caller)).value });
        } catch (error) {
          if (!isLasting(error)) throw error;
          diagnostics.push({ code: "package-unread", message: `${each.name} is not searched. ${error.message}` });
        }
      }
      const merged = mergeIndexes(indexes);
      return { ...merged, diagnostics: [...merged.diagnostics, ...diagnostics] };
    }
    return catalog.derive({ key: "workspace index", releases, schema: z.custom<SymbolIndex>(), build }, caller);
  };
  return { ...catalog, index };
}
