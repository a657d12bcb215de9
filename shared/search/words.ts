// Full-text search over names, comments and README sections.
import MiniSearch from "minisearch";
import { type Graph, type Place, shownName } from "./graph.ts";
import { wordsOf } from "./match.ts";
import { stemOf, synonymsOf } from "./terms.ts";

/** Each costs a pass over all the texts that hold it. */
const MAX_WORDS = 10;
const BOOST = { name: 2.5, owner: 1.5, summary: 1.5, details: 0.7 };
/** Most items have no comment, so the average length is no measure: a long text counts less against a match than usual. */
const BM25 = { k: 1.2, b: 0.3, d: 0.5 };
const SYNONYM_WEIGHT = 0.6;
/** Plain words describe a task, which a function does sooner than a type. */
const KIND_WEIGHTS = new Map([
  ["function", 1.25],
  ["method", 1.4],
  ["component", 1.25],
  ["route", 1.25],
  ["section", 1.3],
  ["interface", 0.7],
  ["type", 0.7],
  ["module", 0],
]);
/** The penalty that halves a score. */
const HALVING_PENALTY = 40;

type Fields = Record<keyof typeof BOOST, string> & { id: number };

interface Document {
  place: Place;
  /** What it is worth, whatever the query. */
  weight: number;
  wordsInName: number;
}

/** Gives the score of all that holds any of the query's words. */
export type WordSearch = (query: string) => Map<Place, number>;

export function prepareWords(graph: Graph): WordSearch {
  const documents: Document[] = [];
  const stems = new Map<string, string | undefined>();
  const index = new MiniSearch<Fields>({
    fields: Object.keys(BOOST),
    tokenize: wordsOf,
    processTerm: (word) => (stems.has(word) ? stems : stems.set(word, stemOf(word))).get(word),
  });
  for (const [text, byName] of distinctPlaces(graph)) {
    const [summary = "", ...details] = text.split("\n\n");
    for (const [name, place] of byName) {
      const weight = (KIND_WEIGHTS.get(place.item.kind) ?? 1) * 0.5 ** (place.penalty / HALVING_PENALTY);
      const id = documents.push({ place, weight, wordsInName: wordsOf(name).length }) - 1;
      index.add({
        id,
        name,
        owner: place.parent ? shownName(place.parent.item) : "",
        summary,
        details: details.join(" "),
      });
    }
  }
  return (query) => searchWords(index, documents, query);
}

/** A large API says the same of a name in hundreds of places, of which the best stands for all. By text, then name. */
function distinctPlaces({ places }: Graph): Map<string, Map<string, Place>> {
  const distinct = new Map<string, Map<string, Place>>();
  for (const place of places) {
    const [text, name] = [place.item.text ?? "", shownName(place.item)];
    const byName = distinct.get(text) ?? new Map<string, Place>();
    if (place.penalty < (byName.get(name)?.penalty ?? Number.POSITIVE_INFINITY))
      distinct.set(text, byName.set(name, place));
  }
  return distinct;
}

/** A score grows with the share of the query that a document holds, and with the share of its name that the query holds. */
function searchWords(index: MiniSearch<Fields>, documents: Document[], query: string): Map<Place, number> {
  const terms = [...new Set(wordsOf(query).flatMap((word) => stemOf(word) ?? []))].slice(0, MAX_WORDS);
  const sums = new Map<number, { score: number; terms: number; inName: number }>();
  for (const term of terms) {
    const best = new Map<number, { score: number; weight: number; isInName: boolean }>();
    for (const sought of [term, ...synonymsOf(term)]) {
      const weight = sought === term ? 1 : SYNONYM_WEIGHT;
      const options = { boost: BOOST, bm25: BM25, processTerm: String, prefix: sought === term && term.length > 4 };
      for (const { id, score, match } of index.search(sought, options)) {
        if (score * weight <= (best.get(id)?.score ?? 0)) continue;
        best.set(id, { score: score * weight, weight, isInName: match[sought]?.includes("name") ?? false });
      }
    }
    for (const [id, { score, weight, isInName }] of best) {
      const sum = sums.get(id) ?? { score: 0, terms: 0, inName: 0 };
      sums.set(id, {
        score: sum.score + score,
        terms: sum.terms + weight,
        inName: sum.inName + (isInName ? weight : 0),
      });
    }
  }
  const scores = new Map<Place, number>();
  for (const [id, { score, terms, inName }] of sums) {
    const { place, weight = 0, wordsInName = 0 } = documents[id] ?? {};
    if (place && weight > 0) scores.set(place, score * terms * weight * (1 + inName / Math.max(wordsInName, 1) / 2));
  }
  return scores;
}
