import { Cache } from "../cache.ts";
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
    const known = access.refresh ? undefined : this.#answers.peek(key);
    if (known) access.onReuse?.(known.freshUntil - this.#maxAgeMs);
    return known?.value;
  }

  set(key: string, value: T | undefined): void {
    this.#answers.set(key, this.#fresh(value));
  }

  async get(key: string, access: Access, ask: () => Promise<T | undefined>): Promise<T | undefined> {
    const load = async () => this.#fresh(await ask());
    return this.peek(key, access) ?? (await this.#answers.get(key, load, access.refresh)).value;
  }

  #fresh(value: T | undefined) {
    return { value, freshUntil: value ? Date.now() + this.#maxAgeMs : 0 };
  }
}
