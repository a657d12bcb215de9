import { LRUCache } from "lru-cache";
import { type Coordinator, RATE_WINDOW_MS } from "./coordinator.ts";

const MAX_CLIENTS = 20_000;

/** For one instance on its own, whose single flight already keeps it from building a key twice. */
export function createLocalCoordinator(): Coordinator {
  const windows = new LRUCache<string, { builds: number; endsAt: number }>({
    maxSize: MAX_CLIENTS,
    sizeCalculation: () => 1,
  });
  return {
    shared: false,
    async count(client) {
      const now = Date.now();
      const last = windows.get(client);
      const window = last && last.endsAt > now ? last : { builds: 0, endsAt: now + RATE_WINDOW_MS };
      window.builds++;
      windows.set(client, window);
      return { builds: window.builds, resetMs: window.endsAt - now };
    },
    lock: async () => async () => {},
    close: async () => {},
  };
}
