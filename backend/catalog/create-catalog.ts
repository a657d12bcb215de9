import { readFileSync } from "node:fs";
import * as z from "zod";
import { TypeshelfError } from "../../shared/errors.ts";
import type { DocManifest, EngineName } from "../../shared/manifest/manifest.ts";
import { lazy } from "../async.ts";
import { Archive } from "../cache/archive.ts";
import type { Store } from "../cache/store.ts";
import type { Config } from "../config.ts";
import type { Coordinator } from "../coordination/coordinator.ts";
import type { TaskName, TaskValue } from "../extract/tasks.ts";
import type { Log } from "../log.ts";
import { distPath } from "../paths.ts";
import { type Release, releaseKey, type Sources } from "../sources/source.ts";
import type { Builder } from "./builder.ts";
import { createCharge, seenBy } from "./caller.ts";
import type { Cached, Caller, Catalog } from "./catalog.ts";
import { fallbackIndex, fallbackManifest, type ReadWithDenoDoc } from "./fallback.ts";
import { fromJson, toJson } from "./json.ts";
import { Resolver } from "./resolver.ts";
import { type Recipe, Shelf } from "./shelf.ts";

const buildStampSchema = z.object({ extractor: z.string() });

export interface CatalogParts {
  config: Config;
  sources: Sources;
  store: Store;
  coordinator: Coordinator;
  log: Log;
  waitUntil(work: Promise<unknown>): void;
}

export function createCatalog({ config, sources, store, coordinator, log, waitUntil }: CatalogParts): Catalog {
  const { limits, ttlSeconds } = config;
  const { extractor } = buildStampSchema.parse(JSON.parse(readFileSync(distPath("build.json"), "utf8")));
  const archive = new Archive(store, limits.storeTimeoutMs, log);
  const charge = createCharge(config.rateLimit, coordinator);
  // Writes to Blob are billed, and there the CDN keeps the last good answer.
  const resolver = new Resolver({
    sources,
    ttlSeconds,
    charge,
    log,
    waitUntil,
    saved: config.blob ? undefined : archive,
  });
  const edition = `${extractor} ${config.npmSource}`;
  const shelf = new Shelf({
    archive,
    coordinator,
    charge,
    waitUntil,
    edition,
    ttlSeconds,
    maxBytes: limits.manifestCacheBytes,
  });

  // A process that only answers from the store never loads the code that builds.
  let loaded: Builder | undefined;
  const builder = lazy(async () => {
    loaded = new (await import("./builder.ts")).Builder({ config, sources, charge, log });
    return loaded;
  });
  const run = async (name: TaskName, job: unknown, releases: Release[], caller: Caller) =>
    (await builder()).run(name, job, releases, caller);

  /** Builds with the compiler, or where that fails, from what the deno-doc engine reads. */
  function orFallback(
    release: Release,
    build: Recipe["build"],
    fallback: (read: ReadWithDenoDoc) => Promise<unknown>,
  ): Recipe["build"] {
    return async (leader) => {
      try {
        return await build(leader);
      } catch (error) {
        if (error instanceof TypeshelfError) throw error;
        log.error("engine.fallback", release.private ? "Withheld: the val is private." : error);
        const value = await fallback(async (entry) => (await manifest(release, entry, "deno-doc", leader)).value);
        // The compiler may well work next time, or on another instance.
        seenBy(leader).provisional = true;
        return toJson(value);
      }
    };
  }

  function manifest(
    release: Release,
    entry: string | undefined,
    engine: EngineName,
    caller: Caller,
  ): Promise<Cached<DocManifest>> {
    const extract = (leader: Caller) =>
      run("manifest", { root: releaseKey(release), entry, engine }, [release], leader);
    const build =
      engine === "deno-doc" ? extract : orFallback(release, extract, (read) => fallbackManifest(read, entry));
    return shelf.get({ key: `manifest ${engine} ${entry ?? "."}`, releases: [release], build }, caller);
  }

  return {
    resolve: (id, caller) => resolver.resolve(id, caller),
    versions: (pkg, caller) => resolver.versions(pkg, caller),
    suggest: (text) => sources.suggest(text),
    manifest: (release, { entry, engine = "typescript" }, caller) =>
      manifest(release, entry === "." ? undefined : entry, engine, caller),
    index(release, caller) {
      const list = (leader: Caller) => run("index", { root: releaseKey(release) }, [release], leader);
      return shelf.get({ key: "index", releases: [release], build: orFallback(release, list, fallbackIndex) }, caller);
    },
    unit: async (release, caller) => (await builder()).unit(release, caller),
    derive: ({ key, releases, schema, build }, caller) =>
      shelf.get({ key: `derived ${key}`, releases, build: async () => toJson(schema.parse(await build())) }, caller),
    run: async (name, job, releases, caller) =>
      fromJson(await run(name, job, releases, caller)) as TaskValue<typeof name>,
    warm: async () => (await builder()).warm(),
    status: () => ({ running: 0, waiting: 0, ...loaded?.load, memoryBytes: shelf.bytes }),
    close: async () => loaded?.close(),
  };
}
