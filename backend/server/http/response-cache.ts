import { LRUCache } from "lru-cache";
import type { Answer } from "./answer.ts";
import type { CachePolicy } from "./cache-policy.ts";

/** An answer's compressed form is kept beside it. */
const BYTES_PER_BODY_BYTE = 1.3;
const BYTES_PER_ENTRY = 2048;

interface KeptAnswer {
  answer: Answer;
  policy: CachePolicy;
  expiresAt: number;
}

/** Finished answers by request, so that asking again costs no parsing, rendering or compressing. */
export class ResponseCache {
  readonly #answers: LRUCache<string, KeptAnswer>;

  constructor(maxBytes: number) {
    this.#answers = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ answer }, key) => Math.ceil(answer.size * BYTES_PER_BODY_BYTE) + key.length + BYTES_PER_ENTRY,
    });
  }

  get bytes(): number {
    return this.#answers.calculatedSize;
  }

  get(key: string, now: number): KeptAnswer | undefined {
    const kept = this.#answers.get(key);
    return kept && kept.expiresAt > now ? kept : undefined;
  }

  set(key: string, kept: KeptAnswer): void {
    this.#answers.set(key, kept);
  }

  clear(): void {
    this.#answers.clear();
  }
}
