import type { SearchAnswer } from "../../../shared/search-schema.ts";
import type { Release } from "../../package/package-files.ts";
import type { Caller, Catalog } from "../catalog.ts";

/** Searches the symbols and members of all of a release's entry points. */
export async function searchRelease(
  catalog: Catalog,
  release: Release,
  { query, limit }: { query: string; limit: number },
  caller: Caller,
): Promise<SearchAnswer> {
  const [index] = await Promise.all([catalog.index(release, caller), catalog.prepareToRender("search")]);
  return catalog.render("search.answer", { index, query, limit }, caller);
}
