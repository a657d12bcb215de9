import type { Site } from "../../shared/site.ts";
import { lazy } from "../async.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { createLocalCoordinator } from "../catalog/coordination/local.ts";
import { createRedisCoordinator } from "../catalog/coordination/redis.ts";
import { createCatalog } from "../catalog/create-catalog.ts";
import { openStore } from "../catalog/stores/open-store.ts";
import type { Store } from "../catalog/stores/store.ts";
import type { HistorySource } from "../catalog/versions/history-source.ts";
import type { Config } from "../config.ts";
import { createLog, type Log } from "../log.ts";
import type { Sources } from "../sources/source.ts";
import type { Handler } from "./http/context.ts";
import { ResponseCache } from "./http/response-cache.ts";
import { Metrics } from "./metrics.ts";

/** What the app is made of. */
export interface Services {
  config: Config;
  site: Site;
  catalog: Catalog;
  log: Log;
  metrics: Metrics;
  responses: ResponseCache;
  /** Lets work go on after its answer is sent. A failure of it is logged. */
  waitUntil(work: Promise<unknown>): void;
  /** Gives a symbol's history in place of its package's releases. */
  history?: HistorySource;
  /** Further GET routes, by Hono path pattern. They come before the app's own. */
  routes?: Record<string, Handler>;
  /** Waits for all that was passed to `waitUntil`. */
  settled(): Promise<void>;
  /** Finishes pending writes, then ends workers and connections. */
  close(): Promise<void>;
}

/** Parts to use in place of those that the settings describe. */
export interface ServiceOverrides extends Partial<Pick<Services, "site" | "log" | "history" | "routes">> {
  sources?: Sources;
  store?: Store;
  /** Tells the host of work that outlives a response. */
  waitUntil?: (work: Promise<unknown>) => void;
}

/** Puts the services together. Nothing is started or contacted until it is needed. */
export function createServices(config: Config, overrides: ServiceOverrides = {}): Services {
  const { limits } = config;
  const log = overrides.log ?? createLog(config.logLevel);
  const pending = new Set<Promise<unknown>>();

  function waitUntil(work: Promise<unknown>): void {
    const done = work.catch((error) => log.error("background", error)).finally(() => pending.delete(done));
    pending.add(done);
    overrides.waitUntil?.(done);
  }

  async function settled(): Promise<void> {
    while (pending.size > 0) await Promise.all(pending);
  }

  const store = overrides.store ?? openLoggedStore(config, log);
  const coordinator = config.redisUrl
    ? createRedisCoordinator(config.redisUrl, 2 * limits.buildTimeMs, log)
    : createLocalCoordinator();
  const sources = overrides.sources ?? lazySources(config);
  const catalog = createCatalog({ config, sources, store, coordinator, log, waitUntil });

  return {
    config,
    site: overrides.site ?? config.site,
    catalog,
    log,
    metrics: new Metrics(),
    responses: new ResponseCache(limits.responseCacheBytes),
    waitUntil,
    history: overrides.history,
    routes: overrides.routes,
    settled,
    async close() {
      await settled();
      await Promise.all([catalog.close(), coordinator.close()]);
      log.flush();
    },
  };
}

function openLoggedStore(config: Config, log: Log): Store {
  const store = openStore(config, log);
  log.info("store", { store: store.description });
  return store;
}

function lazySources(config: Config): Sources {
  const sources = lazy(async () => (await import("../sources/sources.ts")).createSources(config));
  return {
    resolve: async (...args) => (await sources()).resolve(...args),
    versions: async (...args) => (await sources()).versions(...args),
    load: async (...args) => (await sources()).load(...args),
    resolveImport: async (...args) => (await sources()).resolveImport(...args),
    resolveTypes: async (...args) => (await sources()).resolveTypes(...args),
    suggest: async (...args) => (await sources()).suggest(...args),
    warm: async () => (await sources()).warm?.(),
  };
}
