// Full-text search over names, comments and README sections.
import MiniSearch from "minisearch";
import { type Graph, type Place, shownName } from "./graph.ts";
import { wordsOf } from "./match.ts";
import { forEach, type Work } from "./slices.ts";

/** Each costs a pass over all the texts that hold it. */
const MAX_WORDS = 10;
const STOP_WORDS = new Set(
  `a an and are as at be been by can do does for from has have how i if in into is it its me my of on or should so that
  the their this to was we what when where which will with would you your`.split(/\s+/),
);
const BOOST = { name: 3, owner: 0.7, summary: 1.5, details: 0.7 };
/** Most items have no comment, so the average length is no measure: a long text counts less against a match than usual. */
const BM25 = { k: 1.2, b: 0.3, d: 0.5 };
/** The penalty that halves a score. */
const HALVING_PENALTY = 40;

export type WordSearch = (query: string) => Work<{ place: Place; score: number }[]>;

/** Its answers come best first. */
export function* prepareWords({ places }: Graph): Work<WordSearch> {
  // A large API says the same of a name in hundreds of places, of which the best stands for all.
  const distinct = new Map<string | undefined, Map<string, Place>>();
  yield* forEach(places, (place) => {
    const { text, name } = place.item;
    const byName = distinct.get(text) ?? new Map<string, Place>();
    const key = name === "default" ? shownName(place.item) : name;
    if (place.penalty < (byName.get(key)?.penalty ?? Number.POSITIVE_INFINITY))
      distinct.set(text, byName.set(key, place));
  });

  const documents: Place[] = [];
  const stems = new Map<string, string | null>();
  const index = new MiniSearch<Record<keyof typeof BOOST, string> & { id: number }>({
    fields: Object.keys(BOOST),
    tokenize: wordsOf,
    processTerm: (word) => stems.get(word) ?? stems.set(word, stemOf(word)).get(word),
  });
  for (const [text = "", byName] of distinct) {
    const [summary = "", ...details] = text.split("\n\n");
    for (const [name, place] of byName) {
      const owner = place.parent ? shownName(place.parent.item) : "";
      index.add({ id: documents.push(place) - 1, name, owner, summary, details: details.join(" ") });
      yield;
    }
  }

  return function* (query) {
    const words = [...new Set(wordsOf(query).flatMap((word) => stemOf(word) ?? []))].slice(0, MAX_WORDS);
    const sums = new Map<number, { score: number; words: number }>();
    for (const word of words) {
      const found = index.search(word, {
        boost: BOOST,
        bm25: BM25,
        processTerm: (stem) => stem,
        prefix: word.length > 4,
      });
      yield* forEach(found, ({ id, score }) => {
        const sum = sums.get(id) ?? { score: 0, words: 0 };
        sums.set(id, { score: sum.score + score, words: sum.words + 1 });
      });
      yield;
    }
    const hits = [...sums].flatMap(([id, { score, words }]) => {
      const place = documents[id];
      return place ? { place, score: score * words * 0.5 ** (place.penalty / HALVING_PENALTY) } : [];
    });
    return hits.sort((a, b) => b.score - a.score);
  };
}

/** Makes one term of `retry`, `retries` and `retrying`, or of `parse`, `parsed` and `parses`. */
function stemOf(word: string): string | null {
  const lower = word.toLowerCase();
  if (STOP_WORDS.has(lower) || lower.length > 40) return null;
  return lower
    .replace(/(?<=..)i(?:es|ed)$/, "y")
    .replace(/(?<=...)(?:ing|ed)$|(?<=..[^su])s$/, "")
    .replace(/(?<=...)e$/, "")
    .replace(/(?<=..([^aeiou]))\1$/, "");
}
