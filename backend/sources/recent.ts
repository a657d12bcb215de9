import { Cache, type Fresh } from "../cache.ts";
import type { SourceSettings } from "./settings.ts";
import type { Access } from "./source.ts";

/** Long enough to span one build. */
const MAX_AGE_SECONDS = 15;
/** The weight of a list is its number of versions, which take some hundreds of bytes each. */
const MAX_WEIGHT = 20_000;

/** Answers that an upstream gave a moment ago. Failures and empty answers are not kept. */
export class Recent<T extends object> {
  readonly #answers: Cache<T | undefined>;
  readonly #maxAgeMs: number;

  constructor({ ttlSeconds }: SourceSettings, weigh: (answer: T) => number) {
    this.#answers = new Cache(MAX_WEIGHT, (answer) => (answer ? weigh(answer) : 0));
    this.#maxAgeMs = Math.min(ttlSeconds, MAX_AGE_SECONDS) * 1000;
  }

  peek(key: string, access: Access): T | undefined {
    return this.#reuse(access.refresh ? undefined : this.#answers.peek(key), access);
  }

  set(key: string, value: T | undefined): void {
    this.#answers.set(key, this.#fresh(value, Date.now()));
  }

  async get(key: string, access: Access, ask: () => Promise<T | undefined>): Promise<T | undefined> {
    const askedAt = Date.now();
    const load = async () => this.#fresh(await ask(), askedAt);
    return this.#reuse(await this.#answers.get(key, load, access.refresh), access);
  }

  /** An answer is as old as its request, which may have been another caller's. */
  #reuse(known: Fresh<T | undefined> | undefined, access: Access): T | undefined {
    if (known?.value) access.onReuse?.(known.freshUntil - this.#maxAgeMs);
    return known?.value;
  }

  #fresh(value: T | undefined, askedAt: number): Fresh<T | undefined> {
    return { value, freshUntil: value ? askedAt + this.#maxAgeMs : 0 };
  }
}
