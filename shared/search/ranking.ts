import { addNew } from "../collections.ts";
import { type Place, shownName } from "./graph.ts";
import { FIT } from "./match.ts";

interface Ranked {
  place: Place;
  score: number;
  fit: number;
}

/** What it costs to have the name and comment of a better result, as a symbol has that several entry points export. */
const REPEAT_PENALTY = 42;
/** How many candidates are kept for each result, since some turn out to be repeats. */
const SPARES = 10;

/** Keeps the best of many candidates. */
export class Ranking {
  /** Some name holds the query's last name as it was typed. */
  hasCloseFit = false;
  readonly #limit: number;
  #kept: Ranked[] = [];
  #floor = Number.NEGATIVE_INFINITY;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(place: Place, score: number, fit: number): void {
    this.hasCloseFit ||= fit >= FIT.word;
    if (score <= this.#floor) return;
    const room = Math.max(this.#limit, 20) * SPARES;
    if (this.#kept.push({ place, score, fit }) < 2 * room) return;
    this.#kept = this.#kept.sort(byScore).slice(0, room);
    this.#floor = this.#kept.at(-1)?.score ?? this.#floor;
  }

  best(): Ranked[] {
    const [targets, descriptions] = [new Set<string>(), new Set<string>()];
    const distinct = this.#kept.sort(byScore).flatMap((ranked) => {
      const { item } = ranked.place;
      if (!addNew(targets, `${item.url} ${item.name}`)) return [];
      const owner = item.url.includes("#") && !item.text ? ranked.place.parent?.item.name : "";
      const isRepeat = !addNew(descriptions, `${owner} ${shownName(item)} ${item.kind} ${item.text}`);
      return isRepeat ? { ...ranked, score: ranked.score - REPEAT_PENALTY } : ranked;
    });
    return distinct.sort(byScore).slice(0, this.#limit);
  }
}

function byScore(a: Ranked, b: Ranked): number {
  return b.score - a.score;
}
