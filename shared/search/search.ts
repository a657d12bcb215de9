// This folder runs in browsers too, for static sites, so it imports no schema.
import type { SymbolIndex } from "../manifest/symbol-index.ts";
import type { SearchResult } from "../search-schema.ts";
import { fullName, type Graph, type Place, prepareGraph } from "./graph.ts";
import { FIT, fitOf, forgivingFitOf, type Name, prepareName } from "./match.ts";
import { inheritedBy, type Owners, ownersOf } from "./paths.ts";
import { pathOf } from "./query.ts";
import { Ranking } from "./ranking.ts";
import { forEach, inSlices, type Work } from "./slices.ts";
import { summaryOf } from "./summary.ts";
import { prepareWords, type WordSearch } from "./words.ts";

export const DEFAULT_SEARCH_LIMIT = 20;

/** In the units of `FIT`: what a sure owner adds, what each letter of a name costs, and the best that plain words get. */
const WEIGHT = { owner: 50, letter: 0.1, words: 70, wordAlone: 45 };
/** More words than this are a sentence, and no name or path with spaces in it. */
const MAX_WORDS_OF_NAME = 4;

/** It works in slices of a few milliseconds, so that it holds up neither a server nor a page. */
export type Search = (query: string, limit?: number) => Promise<SearchResult[]>;

/** Searches an index by name, by a path as it is written in code, and by plain words. */
export function createSearch(index: SymbolIndex): Search {
  const prepared = inSlices(prepareGraph(index));
  let wordSearch: Promise<WordSearch> | undefined;
  return async (text, limit = DEFAULT_SEARCH_LIMIT) => {
    const graph = await prepared;
    const query = text.trim();
    if (!/[\p{L}\p{N}_$/]/u.test(query)) return [];
    const ranking = new Ranking(limit);
    const path = pathOf(query);
    await inSlices(rankNames(graph, query, path, ranking));
    if (!path || (path.length === 1 && !ranking.hasCloseFit)) {
      // Most queries are names, so the costly index of words waits for the first that is not.
      wordSearch ??= inSlices(prepareWords(graph));
      await inSlices(rankWords(await wordSearch, query, path ? WEIGHT.wordAlone : WEIGHT.words, ranking));
    }
    return ranking.best().map(({ place, fit }) => ({ ...resultOf(place), ...(fit >= FIT.anyCase && { exact: true }) }));
  };
}

function* rankWords(search: WordSearch, query: string, bestScore: number, ranking: Ranking): Work<void> {
  const scores = yield* search(query);
  let best = 0;
  for (const score of scores.values()) best = Math.max(best, score);
  yield* forEach(scores, ([place, score]) => ranking.add(place, (score / best) * bestScore, FIT.none));
}

function* rankNames(graph: Graph, query: string, path: string[] | undefined, ranking: Ranking): Work<void> {
  function* rank(name: string, fit: (term: Name, name: Name) => number, owners?: Owners, needsOwner = false) {
    const term = prepareName(name);
    yield* forEach(graph.names, ({ name, places }) => {
      const match = fit(term, name);
      for (const declared of match === FIT.none ? [] : places) {
        const { sureness = 0, heir } = (declared.parent && owners?.get(declared.parent)) ?? {};
        const place = inheritedBy(heir, declared);
        const length = Math.min(name.text.length, 40) * WEIGHT.letter;
        if (sureness > 0.5 || !needsOwner)
          ranking.add(place, match + sureness * WEIGHT.owner - place.penalty - length, match);
      }
    });
  }

  const last = path?.at(-1);
  // Names may hold dots, spaces and brackets themselves, as those of routes do.
  if (last !== query) yield* rank(query, fitOf);
  if (path && last !== undefined) {
    const owners = path.length > 1 ? yield* ownersOf(graph, path.slice(0, -1)) : undefined;
    yield* rank(last, fitOf, owners, last === "");
    if (!ranking.hasCloseFit) yield* rank(last, forgivingFitOf, owners, last === "");
    return;
  }
  const words = query.split(/\s+/);
  if (words.length > MAX_WORDS_OF_NAME) return;
  yield* rank(words.join(""), (term, name) => fitOf(term, name, FIT.word));
  if (words.length !== 2) return;
  const [owner = "", member = ""] = words;
  yield* rank(member, (term, name) => fitOf(term, name, FIT.anyCase) / 2, yield* ownersOf(graph, [owner]), true);
}

function resultOf(place: Place): SearchResult {
  const { kind, url, text = "", deprecated } = place.item;
  const summary = summaryOf(text);
  return {
    name: fullName(place),
    kind,
    entry: place.module.name,
    url,
    ...(summary && { summary }),
    ...(deprecated && { deprecated }),
  };
}
