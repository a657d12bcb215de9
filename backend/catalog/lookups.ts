import { within } from "../async.ts";
import { Cache, type Fresh } from "../cache.ts";
import type { Log } from "../log.ts";
import type { Access } from "../sources/source.ts";
import { briefSeconds, isLasting } from "./failures.ts";

export interface Lookup<T> {
  key: string;
  /** With `refresh`, the upstream is asked even if the answer is fresh, and no old one is given in its place. */
  access: Access;
  fetch(access: Access): Promise<T>;
  /** How long to wait for a new answer before giving the old one. Left out, until the upstream answers or fails. */
  patienceMs?: number;
  /** Finds an answer from before this process started, for when the upstream fails. */
  lastGood?: () => Promise<T | undefined>;
}

/** Answers that change upstream. Each is kept for the TTL, and beyond it for as long as the upstream is down. */
export class Lookups<T> extends Cache<T> {
  readonly name: string;
  readonly #ttlSeconds: number;
  readonly #log: Log;

  constructor(name: string, max: number, ttlSeconds: number, log: Log) {
    super(max);
    this.name = name;
    this.#ttlSeconds = ttlSeconds;
    this.#log = log;
  }

  async lookUp(lookup: Lookup<T>): Promise<Fresh<T>> {
    const { key, access, patienceMs } = lookup;
    const stale = access.refresh ? undefined : this.last(key);
    const answer = this.get(key, () => this.#revalidate(lookup, stale), access.refresh);
    return stale && patienceMs ? within(patienceMs, answer, () => stale) : answer;
  }

  async #revalidate({ key, access, fetch, lastGood }: Lookup<T>, stale: Fresh<T> | undefined): Promise<Fresh<T>> {
    const askedAt = [Date.now()];
    const soon = () => Date.now() + briefSeconds(this.#ttlSeconds) * 1000;
    try {
      const value = await fetch({ ...access, onReuse: (time) => askedAt.push(time) });
      return { value, freshUntil: Math.min(...askedAt) + this.#ttlSeconds * 1000 };
    } catch (error) {
      if (isLasting(error)) throw this.set(key, { error, freshUntil: soon() }).error;
      const value = access.refresh ? undefined : (stale?.value ?? (await lastGood?.()));
      if (value === undefined) throw error;
      this.#log.error("upstream.stale", error, { lookup: this.name });
      return { value, freshUntil: soon() };
    }
  }
}
