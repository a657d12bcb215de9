import { LRUCache } from "lru-cache";
import type { Store } from "./store.ts";

/** A store that lasts as long as the process. */
export function createMemoryStore(maxBytes: number): Store {
  const entries = new LRUCache<string, Uint8Array>({ maxSize: maxBytes, sizeCalculation: (bytes) => bytes.length + 1 });
  return {
    get: async (name) => entries.get(name),
    async put(name, bytes, { replace } = {}) {
      if (replace || !entries.has(name)) entries.set(name, bytes);
    },
  };
}
