import type { SymbolIndex } from "../../../shared/manifest/symbol-index.ts";
import { memoize } from "../../../shared/memoize.ts";
import { createSearch } from "../../../shared/search/search.ts";
import type { SearchAnswer } from "../../../shared/search-schema.ts";

/** A prepared search lives as long as the thread keeps its index. */
const searchOf = memoize(createSearch);

export function answer(input: { index: SymbolIndex; query: string; limit: number }): SearchAnswer {
  const { index, query, limit } = input;
  return {
    results: searchOf(index)(query, limit),
    ...(index.diagnostics.length > 0 && { diagnostics: index.diagnostics }),
  };
}
