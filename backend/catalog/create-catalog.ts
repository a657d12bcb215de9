import { TypeshelfError } from "../../shared/errors.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { symbolUrl } from "../../shared/urls.ts";
import { lazy } from "../async.ts";
import type { Config } from "../config.ts";
import { TIME_LIMIT } from "../extract/limits.ts";
import { fromJson, serialised, toJson } from "../json.ts";
import type { Log } from "../log.ts";
import { type Release, releaseKey } from "../package/package-files.ts";
import type { Sources } from "../sources/source.ts";
import { OutOfTime } from "../workers/protocol.ts";
import type { RenderPool } from "../workers/render/render-pool.ts";
import type { TaskName, TaskValue } from "../workers/tasks.ts";
import { AssumptionChecker } from "./assumptions.ts";
import { BuildCache, type BuildRequest } from "./build-cache.ts";
import type { Builder } from "./builder/builder.ts";
import { cacheInfoOf, createRateLimiter, timed } from "./caller.ts";
import type { Caller, Catalog, EntryOptions } from "./catalog.ts";
import type { Coordinator } from "./coordination/coordinator.ts";
import { fallbackIndex, fallbackManifest, type ReadWithDenoDoc } from "./fallback.ts";
import { ReleaseResolver } from "./release-resolver.ts";
import { Archive } from "./stores/archive.ts";
import { buildsFolder } from "./stores/open-store.ts";
import type { Store } from "./stores/store.ts";
import { upstreamsKey } from "./upstreams-key.ts";

export interface CatalogOptions {
  config: Config;
  sources: Sources;
  store: Store;
  coordinator: Coordinator;
  log: Log;
  waitUntil(work: Promise<unknown>): void;
}

export function createCatalog({ config, sources, store, coordinator, log, waitUntil }: CatalogOptions): Catalog {
  const { limits, ttlSeconds } = config;
  const scope = lazy(() => upstreamsKey(config));
  const archive = new Archive(store, limits.storeTimeoutMs, log, { folder: buildsFolder(), scope });
  const rateLimit = createRateLimiter(config.rateLimit, coordinator);
  // Writes to Blob are billed, and there the CDN keeps the last good answer.
  const resolver = new ReleaseResolver({
    sources,
    ttlSeconds,
    rateLimit,
    log,
    waitUntil,
    saved: config.blob ? undefined : archive,
  });
  const checker = new AssumptionChecker({ sources, resolver, limits, ttlSeconds, log });
  const builds = new BuildCache({
    archive,
    checker,
    coordinator,
    rateLimit,
    waitUntil,
    ttlSeconds,
    maxBytes: limits.manifestCacheBytes,
  });

  // A process that only answers from the store never loads the code that builds.
  let loaded: Builder | undefined;
  const builder = lazy(async () => {
    loaded = new (await import("./builder/builder.ts")).Builder({
      config,
      sources,
      checker,
      rateLimit,
      archive,
      log,
      waitUntil,
    });
    return loaded;
  });
  let renders: RenderPool | undefined;
  const renderPool = lazy(async () => {
    renders = new (await import("../workers/render/render-pool.ts")).RenderPool(limits, log);
    return renders;
  });
  const render: Catalog["render"] = async (name, input, caller) => {
    const pool = await renderPool();
    return timed(caller, "render", () => pool.run(name, input));
  };
  const run = async (name: TaskName, job: unknown, releases: Release[], caller: Caller) =>
    (await builder()).run(name, job, releases, caller);

  /** Builds with the compiler, or where that fails, from what the deno-doc engine reads. */
  function orFallback(
    release: Release,
    build: BuildRequest["build"],
    fallback: (read: ReadWithDenoDoc) => Promise<unknown>,
  ): BuildRequest["build"] {
    return async (leader) => {
      try {
        return await build(leader);
      } catch (error) {
        if (error instanceof TypeshelfError) throw error;
        log.error("engine.fallback", release.private ? "Withheld: the val is private." : error);
        const value = await fallback(
          async (entry) => (await manifest(release, { entry, engine: "deno-doc" }, leader)).value,
        );
        // The compiler may well work next time, or on another instance.
        cacheInfoOf(leader).provisional = true;
        return toJson(value);
      }
    };
  }

  /** Runs a task on a release that stays open, so that later ones find its dependencies and programs. */
  const read = async (name: TaskName, job: object, release: Release, caller: Caller) =>
    (await builder()).read(name, { root: releaseKey(release), ...job }, release, caller);
  const isOpen = (release: Release, caller: Caller) => loaded?.isOpen(release, caller) ?? false;

  const manifest: Catalog["manifest"] = (release, options, caller) => {
    const { entry, engine } = withDefaults(options);
    const extract = (leader: Caller) =>
      run("manifest", { root: releaseKey(release), entry, engine }, [release], leader);
    // The engine stops in time by itself, unless a single step takes all that is left.
    const orOutline = (leader: Caller) =>
      extract(leader).catch(async (error) => {
        if (!(error instanceof OutOfTime)) throw error;
        const { value } = await outline(release, options, leader);
        return toJson({ ...value, diagnostics: [TIME_LIMIT, ...value.diagnostics] });
      });
    const build =
      engine === "deno-doc" ? extract : orFallback(release, orOutline, (read) => fallbackManifest(read, entry));
    return builds.get({ key: `manifest ${engine} ${entry ?? "."}`, releases: [release], build }, caller);
  };

  const outline: Catalog["outline"] = (release, options, caller) => {
    const { entry, engine } = withDefaults(options);
    if (engine === "deno-doc") return manifest(release, options, caller);
    const extract = (leader: Caller) => read("manifest", { entry, engine, part: "outline" }, release, leader);
    const build = orFallback(release, extract, (read) => fallbackManifest(read, entry));
    return builds.get(
      { key: `outline ${entry ?? "."}`, releases: [release], free: isOpen(release, caller), build },
      caller,
    );
  };

  const symbol: Catalog["symbol"] = (release, options, caller) => {
    const { entry, engine } = withDefaults(options);
    const part = options.symbol;
    const cut = async (whole: DocManifest) => (await import("../workers/render/cut-symbol.ts")).cutSymbol(whole, part);
    const extract = (leader: Caller) => read("manifest", { entry, engine, part }, release, leader);
    const build =
      engine === "deno-doc"
        ? async (leader: Caller) =>
            render("text.cutSymbolJson", { whole: await manifest(release, options, leader), symbol: part }, leader)
        : orFallback(release, extract, async (read) => cut(await fallbackManifest(read, entry)));
    const key = `symbol ${engine} ${symbolUrl(release, entry ?? ".", part)}`;
    // Writes to the store are billed, and an open program answers as fast as the store does.
    const free = engine === "deno-doc" || isOpen(release, caller);
    return builds.get({ key, releases: [release], stored: false, free, build }, caller);
  };

  return {
    resolve: (id, caller) => resolver.resolve(id, caller),
    versions: (name, caller) => resolver.versions(name, caller),
    suggest: (text) => sources.suggest(text),
    outline,
    symbol,
    manifest,
    index(release, caller) {
      const list = (leader: Caller) => read("index", {}, release, leader);
      return builds.get({ key: "index", releases: [release], build: orFallback(release, list, fallbackIndex) }, caller);
    },
    pkg: async (release, caller) => (await builder()).pkg(release, caller),
    derive(derivation, caller) {
      const build = async () =>
        "buildJson" in derivation ? derivation.buildJson() : toJson(derivation.schema.parse(await derivation.build()));
      return builds.get({ key: `derived ${derivation.key}`, releases: derivation.releases, build }, caller);
    },
    runUnparsed: async (name, job, releases, caller) => serialised(await run(name, job, releases, caller)),
    run: async (name, job, releases, caller) =>
      fromJson(await run(name, job, releases, caller)) as TaskValue<typeof name>,
    render,
    prepareToRender: async (lane) => void (await renderPool()).start(lane),
    async warm() {
      (await renderPool()).start("html");
      await (await builder()).warm();
    },
    status: () => ({ running: 0, waiting: 0, ...loaded?.load, memoryBytes: builds.bytes }),
    close: async () => void (await Promise.all([loaded?.close(), renders?.close()])),
  };
}

function withDefaults({ entry, engine = "typescript" }: EntryOptions) {
  return { entry: entry === "." ? undefined : entry, engine };
}
