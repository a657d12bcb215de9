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
  staleAfterMs?: number;
  /** Finds an answer from before this process started, for when the upstream fails. */
  lastGood?: () => Promise<T | undefined>;
  /** Whether that answer is also given once `staleAfterMs` is up. */
  lastGoodWhenSlow?: boolean;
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
    const { key, access, staleAfterMs, lastGood, lastGoodWhenSlow } = lookup;
    const answer = this.get(key, () => this.#revalidate(lookup), access.refresh);
    if (!staleAfterMs || access.refresh) return answer;
    const inTime = await within<Fresh<T> | undefined>(staleAfterMs, answer, () => this.last(key));
    if (inTime) return inTime;
    const value = lastGoodWhenSlow ? await lastGood?.() : undefined;
    return value === undefined ? answer : { value, freshUntil: 0 };
  }

  async #revalidate({ key, access, fetch, lastGood }: Lookup<T>): Promise<Fresh<T>> {
    const askedAt = [Date.now()];
    const soon = () => Date.now() + briefSeconds(this.#ttlSeconds) * 1000;
    try {
      const value = await fetch({ ...access, onReuse: (time) => askedAt.push(time) });
      return { value, freshUntil: Math.min(...askedAt) + this.#ttlSeconds * 1000 };
    } catch (error) {
      if (isLasting(error)) throw this.set(key, { error, freshUntil: soon() }).error;
      const value = access.refresh ? undefined : (this.last(key)?.value ?? (await lastGood?.()));
      if (value === undefined) throw error;
      this.#log.error("upstream.stale", error, { lookup: this.name });
      return { value, freshUntil: soon() };
    }
  }
}
