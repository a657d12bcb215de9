// This folder runs in browsers too, for static sites, so it imports no schema.
import type { SymbolIndex } from "../manifest/symbol-index.ts";
import type { SearchResult } from "../search-schema.ts";
import { fullName, type Graph, type Place, prepareGraph } from "./graph.ts";
import { FIT, fitOf, forgivingFitOf, type Name, prepareName } from "./match.ts";
import { inheritedBy, type Owners, ownersOf } from "./paths.ts";
import { pathOf } from "./query.ts";
import { Ranking } from "./ranking.ts";
import { summaryOf } from "./summary.ts";
import { prepareWords, type WordSearch } from "./words.ts";

export const DEFAULT_SEARCH_LIMIT = 20;

/** In the units of `FIT`: what a sure owner adds, what each letter of a name costs, and the best that plain words get. */
const WEIGHT = { owner: 50, letter: 0.1, words: 70, wordAlone: 45 };
/** More words than this are a sentence, and no name with spaces in it. */
const MAX_WORDS_OF_NAME = 4;
/** How sure an owner is at most when it is only a guess, and at least when the query has its name. */
const [GUESSED_OWNER, KNOWN_OWNER] = [0.5, 0.95];

export type Search = (query: string, limit?: number) => SearchResult[];

/** Searches an index by name, by a path as it is written in code, and by plain words. */
export function createSearch(index: SymbolIndex): Search {
  const graph = prepareGraph(index);
  let searchWords: WordSearch | undefined;
  return (text, limit = DEFAULT_SEARCH_LIMIT) => {
    const query = text.trim();
    if (!/[\p{L}\p{N}_$/]/u.test(query)) return [];
    const ranking = new Ranking(limit);
    const path = pathOf(query);
    // Names may hold dots, spaces and brackets themselves, as those of routes do.
    if (path?.at(-1) !== query) rankNames(graph, ranking, query, fitOf);
    if (path) rankPath(graph, ranking, path);
    else rankSpacedName(graph, ranking, query.split(/\s+/));
    if (!path || (path.length === 1 && !ranking.hasCloseFit)) {
      // Most queries are names, so the costly index of words waits for the first that is not.
      searchWords ??= prepareWords(graph);
      const scores = [...searchWords(query)];
      const scale =
        (path ? WEIGHT.wordAlone : WEIGHT.words) / scores.reduce((best, [, score]) => Math.max(best, score), 0);
      for (const [place, score] of scores) ranking.add(place, score * scale, FIT.none);
    }
    return ranking.best().map(({ place, fit }) => resultOf(place, fit));
  };
}

function rankPath(graph: Graph, ranking: Ranking, path: string[]): void {
  const last = path.at(-1) ?? "";
  const owners = ownersOf(graph, path.slice(0, -1));
  rankNames(graph, ranking, last, fitOf, { owners, needsOwner: last === "" });
  if (last !== "" && !ranking.hasCloseFit) rankNames(graph, ranking, last, forgivingFitOf, { owners });
}

/** `read file sync` is a name, and `oven fire` may be a member. */
function rankSpacedName(graph: Graph, ranking: Ranking, words: string[]): void {
  if (words.length > MAX_WORDS_OF_NAME) return;
  rankNames(graph, ranking, words.join(""), (term, name) => fitOf(term, name, FIT.word));
  const [owner = "", member = ""] = words;
  if (words.length !== 2) return;
  const owners = ownersOf(graph, [owner]);
  rankNames(graph, ranking, member, (term, name) => fitOf(term, name, FIT.anyCase) / 2, { owners, needsOwner: true });
}

function rankNames(
  { names }: Graph,
  ranking: Ranking,
  text: string,
  fitOfName: (term: Name, name: Name) => number,
  { owners, needsOwner }: { owners?: Owners; needsOwner?: boolean } = {},
): void {
  const term = prepareName(text);
  // Where the path names an owner that there is, another's member of that name is a suggestion and no exact result.
  const isOwnerKnown = [...(owners?.values() ?? [])].some(({ confidence }) => confidence >= KNOWN_OWNER);
  for (const { name, places } of names) {
    const fit = fitOfName(term, name);
    if (fit === FIT.none) continue;
    const length = Math.min(name.text.length, 40) * WEIGHT.letter;
    for (const declared of places) {
      const owner = declared.parent && owners?.get(declared.parent);
      const confidence = owner?.confidence ?? 0;
      const isOwned = confidence > GUESSED_OWNER;
      if (needsOwner && !isOwned) continue;
      const place = inheritedBy(owner?.subtype, declared);
      ranking.add(
        place,
        fit + confidence * WEIGHT.owner - place.penalty - length,
        isOwnerKnown && !isOwned ? Math.min(fit, FIT.prefix) : fit,
      );
    }
  }
}

function resultOf(place: Place, fit: number): SearchResult {
  const { kind, url, text = "", deprecated } = place.item;
  const summary = summaryOf(text);
  return {
    name: fullName(place),
    kind,
    entry: place.module.name,
    url,
    ...(summary && { summary }),
    ...(deprecated && { deprecated }),
    ...(fit >= FIT.anyCase && { exact: true }),
  };
}
