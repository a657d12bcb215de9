import { memoize } from "../../shared/memoize.ts";
import { createSearch } from "../../shared/search/search.ts";
import type { SearchAnswer } from "../../shared/search-schema.ts";
import type { Release } from "../package/package-files.ts";
import type { Caller, Catalog } from "./catalog.ts";

/** A prepared search lives as long as the catalog keeps its index in memory. */
const searchOf = memoize(createSearch);

/** Searches the symbols and members of all of a release's entry points. */
export async function searchRelease(
  catalog: Catalog,
  release: Release,
  { query, limit }: { query: string; limit: number },
  caller: Caller,
): Promise<SearchAnswer> {
  const index = (await catalog.index(release, caller)).value;
  return {
    results: await searchOf(index)(query, limit),
    ...(index.diagnostics.length > 0 && { diagnostics: index.diagnostics }),
  };
}
