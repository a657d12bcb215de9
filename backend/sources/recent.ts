import { LRUCache } from "lru-cache";
import { SingleFlight } from "../async.ts";
import type { SourceSettings } from "./settings.ts";
import type { Access } from "./source.ts";

/** Long enough to span one build. The catalog remembers resolutions for longer, and the two times add up. */
const MAX_AGE_SECONDS = 15;
/** The weight of a list is its number of versions, which take some hundreds of bytes each. */
const MAX_WEIGHT = 20_000;

/** Answers that an upstream gave a moment ago. Failures and empty answers are not kept. */
export class Recent<T extends object> {
  readonly #answers: LRUCache<string, T> | undefined;
  readonly #flights = new SingleFlight<T | undefined>();

  constructor({ ttlSeconds }: SourceSettings, weigh: (answer: T) => number) {
    if (ttlSeconds === 0) return;
    this.#answers = new LRUCache({
      ttl: Math.min(ttlSeconds, MAX_AGE_SECONDS) * 1000,
      maxSize: MAX_WEIGHT,
      sizeCalculation: (answer) => Math.max(1, weigh(answer)),
    });
  }

  peek(key: string, access: Access): T | undefined {
    return access.refresh ? undefined : this.#answers?.get(key);
  }

  set(key: string, answer: T | undefined): void {
    this.#answers?.set(key, answer);
  }

  /** The remembered answer, else that of one request for all who ask at once. */
  async get(key: string, access: Access, ask: () => Promise<T | undefined>): Promise<T | undefined> {
    const askAndKeep = async () => {
      const answer = await ask();
      this.set(key, answer);
      return answer;
    };
    return access.refresh ? askAndKeep() : (this.peek(key, access) ?? this.#flights.run(key, askAndKeep));
  }
}
