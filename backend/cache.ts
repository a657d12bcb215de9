import { LRUCache } from "lru-cache";
import { SingleFlight } from "./async.ts";

/** A value, and the time at which to ask for it again. With 0 it is not kept at all. */
export interface Fresh<T> {
  value: T;
  freshUntil: number;
}

export const FOREVER = Number.POSITIVE_INFINITY;

type Entry<T> = Fresh<T> | { error: Error; freshUntil: number };

/** Values and failures in memory, least recently used out first. All who miss one key at once share one load. */
export class Cache<T> {
  readonly #entries: LRUCache<string, Entry<T>>;
  readonly #loads = new SingleFlight<Fresh<T>>();

  constructor(maxSize: number, sizeOf: (value: T, key: string) => number = () => 1, failureSize = 1) {
    this.#entries = new LRUCache({
      maxSize,
      sizeCalculation: (entry, key) => ("value" in entry ? Math.max(1, sizeOf(entry.value, key)) : failureSize),
    });
  }

  get size(): number {
    return this.#entries.calculatedSize;
  }

  /** The value, if it is fresh. A fresh failure is thrown. */
  peek(key: string): Fresh<T> | undefined {
    const entry = this.#entries.get(key);
    if (!entry || entry.freshUntil <= Date.now()) return undefined;
    if ("error" in entry) throw entry.error;
    return entry;
  }

  /** The value, however old. */
  last(key: string): Fresh<T> | undefined {
    const entry = this.#entries.get(key);
    return entry && "value" in entry ? entry : undefined;
  }

  /** The fresh value, else a loaded one. A refresh joins no ordinary load, which may have read another cache. */
  async get(key: string, load: () => Promise<Fresh<T>>, refresh = false): Promise<Fresh<T>> {
    const loadAndKeep = async () => this.set(key, await load());
    return (!refresh && this.peek(key)) || this.#loads.run(`${refresh} ${key}`, loadAndKeep);
  }

  isLoading(key: string): boolean {
    return this.#loads.has(`false ${key}`) || this.#loads.has(`true ${key}`);
  }

  set<E extends Entry<T>>(key: string, entry: E): E {
    this.#entries.set(key, entry.freshUntil > 0 ? entry : undefined);
    return entry;
  }

  clear(): void {
    this.#entries.clear();
  }

  forget(matches: (value: T, key: string) => boolean): void {
    for (const [key, entry] of [...this.#entries]) {
      if ("value" in entry && matches(entry.value, key)) this.#entries.delete(key);
    }
  }
}
