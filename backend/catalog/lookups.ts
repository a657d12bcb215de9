import { LRUCache } from "lru-cache";
import type { TypeshelfError } from "../../shared/errors.ts";
import { SingleFlight, within } from "../async.ts";
import type { Log } from "../log.ts";
import { briefSeconds, isLasting } from "./failures.ts";

/** An upstream's answer, and when to ask again. */
export interface Fresh<T> {
  value: T;
  freshUntil: number;
}

type Entry<T> = Fresh<T> | { error: TypeshelfError; freshUntil: number };

export interface Lookup<T> {
  key: string;
  fetch(): Promise<T>;
  /** Ask even if the answer is fresh, and take no old one in its place. */
  refresh?: boolean;
  /** How long to wait for a new answer before giving the old one. Left out, until the upstream answers or fails. */
  patienceMs?: number;
  /** Finds an answer from before this process started, for when the upstream fails. */
  lastGood?: () => Promise<T | undefined>;
}

/** Answers that change upstream. Each is kept for the TTL, and beyond it for as long as the upstream is down. */
export class Lookups<T> {
  readonly name: string;
  readonly #entries: LRUCache<string, Entry<T>>;
  readonly #flights = new SingleFlight<Fresh<T>>();
  readonly #ttlSeconds: number;
  readonly #log: Log;

  constructor(name: string, max: number, ttlSeconds: number, log: Log) {
    this.name = name;
    this.#entries = new LRUCache({ maxSize: max, sizeCalculation: () => 1 });
    this.#ttlSeconds = ttlSeconds;
    this.#log = log;
  }

  async get(lookup: Lookup<T>): Promise<Fresh<T>> {
    const known = lookup.refresh ? undefined : this.#entries.get(lookup.key);
    if (known && known.freshUntil > Date.now()) {
      if ("error" in known) throw known.error;
      return known;
    }
    const stale = known && "value" in known ? known : undefined;
    const flightKey = `${lookup.refresh === true} ${lookup.key}`;
    const answer = this.#flights.run(flightKey, () => this.#revalidate(lookup, stale));
    return stale && lookup.patienceMs ? within(lookup.patienceMs, answer, () => stale) : answer;
  }

  /** Drops the answers that match, so that not even an outage brings them back. */
  forget(matches: (value: T, key: string) => boolean): void {
    for (const [key, entry] of [...this.#entries]) {
      if ("value" in entry && matches(entry.value, key)) this.#entries.delete(key);
    }
  }

  async #revalidate(lookup: Lookup<T>, stale: Fresh<T> | undefined): Promise<Fresh<T>> {
    const askedAt = Date.now();
    const soon = () => Date.now() + briefSeconds(this.#ttlSeconds) * 1000;
    try {
      return this.#keep(lookup.key, { value: await lookup.fetch(), freshUntil: askedAt + this.#ttlSeconds * 1000 });
    } catch (error) {
      if (isLasting(error)) throw this.#keep(lookup.key, { error, freshUntil: soon() }).error;
      const value = lookup.refresh ? undefined : (stale?.value ?? (await lookup.lastGood?.()));
      if (value === undefined) throw error;
      this.#log.error("upstream.stale", error, { lookup: this.name });
      return this.#keep(lookup.key, { value, freshUntil: soon() });
    }
  }

  #keep<E extends Entry<T>>(key: string, entry: E): E {
    this.#entries.set(key, entry);
    return entry;
  }
}
