import { LRUCache } from "lru-cache";
import type { TypeshelfError } from "../../shared/errors.ts";
import { lazy, SingleFlight } from "../async.ts";
import { type Release, releaseKey } from "../package/package-files.ts";
import { cacheInfoOf, noteTier, type RateLimiter, scopeOf, takeRefresh, timed } from "./caller.ts";
import type { Cached, Caller, Progress, Tier } from "./catalog.ts";
import type { Coordinator } from "./coordination/coordinator.ts";
import { briefSeconds, isLasting } from "./failures.ts";
import { fromJson } from "./json.ts";
import type { Archive } from "./stores/archive.ts";

/** A value is held as JSON and, once used, parsed, which takes about twice as much again. */
const BYTES_PER_JSON_BYTE = 3;
const BYTES_PER_ENTRY = 1024;

export interface BuildCacheOptions {
  archive: Archive;
  coordinator: Coordinator;
  rateLimit: RateLimiter;
  waitUntil(work: Promise<unknown>): void;
  /** Names everything, other than the releases, that a built value depends on. */
  keyPrefix: string;
  ttlSeconds: number;
  maxBytes: number;
}

export interface BuildRequest {
  key: string;
  releases: Release[];
  /** Returns the value as JSON. It must do its work on behalf of the caller that it is given. */
  build(caller: Caller): Promise<Uint8Array>;
}

interface Item {
  json: Uint8Array;
  parsed: () => unknown;
  provisional: boolean;
}

type Found = { item: Item; tier: Tier };
type Entry = ({ item: Item } | { error: TypeshelfError }) & { keptUntil?: number };

/** Built values: from memory, else from the store, else built once however many ask, on however many instances. */
export class BuildCache {
  readonly #options: BuildCacheOptions;
  readonly #memory: LRUCache<string, Entry>;
  readonly #reads = new SingleFlight<Found | undefined>();
  readonly #builds = new SingleFlight<Found>();
  readonly #audiences = new Map<string, { callers: Set<Caller>; progress?: Progress }>();

  constructor(options: BuildCacheOptions) {
    this.#options = options;
    this.#memory = new LRUCache({
      maxSize: options.maxBytes,
      // One that is larger than the whole cache takes its place, as it would otherwise be read again for every page.
      sizeCalculation: (entry) =>
        Math.min(
          options.maxBytes,
          BYTES_PER_ENTRY + ("item" in entry ? entry.item.json.length * BYTES_PER_JSON_BYTE : 0),
        ),
    });
  }

  get bytes(): number {
    return this.#memory.calculatedSize;
  }

  async get<T>(request: BuildRequest, caller: Caller): Promise<Cached<T>> {
    const scope = request.releases.some((release) => release.private) ? scopeOf(caller) : "";
    const key = `${scope}${this.#options.keyPrefix} ${request.releases.map(releaseKey).join(" ")} ${request.key}`;
    const refresh = takeRefresh(caller, key);
    const { item, tier } =
      (!refresh && (this.#recall(key) ?? (await this.#read(key, request, caller)) ?? this.#recall(key))) ||
      (await this.#join(key, request, caller, refresh));
    noteTier(caller, tier);
    if (item.provisional) cacheInfoOf(caller).provisional = true;
    return {
      tier,
      json: item.json,
      provisional: item.provisional,
      get value() {
        // It was checked against its schema when it was built, and the store's entries carry a checksum.
        return item.parsed() as T;
      },
    };
  }

  #recall(key: string): Found | undefined {
    const entry = this.#memory.get(key);
    if (!entry || (entry.keptUntil !== undefined && entry.keptUntil <= Date.now())) return undefined;
    if ("error" in entry) throw entry.error;
    return { item: entry.item, tier: "memory" };
  }

  async #read(key: string, request: BuildRequest, caller: Caller): Promise<Found | undefined> {
    if (!isShareable(request) || this.#builds.has(key)) return undefined;
    return timed(caller, "store", () => this.#reads.run(key, () => this.#fromStore(key)));
  }

  async #fromStore(key: string): Promise<Found | undefined> {
    const json = await this.#options.archive.read(key);
    return json && { item: this.#keep(key, json, false), tier: "store" };
  }

  /** Joins the build that is under way, which is free, or pays to start one. */
  async #join(key: string, request: BuildRequest, caller: Caller, refresh: boolean): Promise<Found> {
    if (!this.#builds.has(key)) await this.#options.rateLimit(caller);
    const builtMeanwhile = !refresh && this.#recall(key);
    if (builtMeanwhile) return builtMeanwhile;

    const audience = this.#audiences.get(key) ?? { callers: new Set() };
    this.#audiences.set(key, audience);
    audience.callers.add(caller);
    if (audience.progress) caller.onProgress?.(audience.progress);
    const onProgress = (progress: Progress) => {
      audience.progress = progress;
      for (const listener of audience.callers) listener.onProgress?.(progress);
    };
    const leader = { ...caller, cacheInfo: cacheInfoOf(caller), onProgress };
    try {
      return await this.#builds.run(key, () => this.#build(key, request, leader, refresh));
    } finally {
      this.#audiences.delete(key);
    }
  }

  async #build(key: string, request: BuildRequest, caller: Caller, refresh: boolean): Promise<Found> {
    const { archive, coordinator, waitUntil } = this.#options;
    const takesLock = isShareable(request) && coordinator.shared;
    const unlock = takesLock ? await timed(caller, "lock", () => coordinator.lock(key)) : undefined;
    let saving = Promise.resolve();
    try {
      const builtElsewhere = takesLock && !refresh && (await this.#fromStore(key));
      if (builtElsewhere) return builtElsewhere;
      const json = await request.build(caller);
      const provisional = cacheInfoOf(caller).provisional === true;
      if (isShareable(request) && !provisional) saving = archive.write(key, json, { replace: refresh });
      cacheInfoOf(caller).saving = saving;
      return { item: this.#keep(key, json, provisional), tier: "miss" };
    } catch (error) {
      // A failed refresh leaves the docs that were there.
      if (isLasting(error) && !refresh && !cacheInfoOf(caller).provisional) {
        this.#memory.set(key, { error, keptUntil: this.#soon() });
      }
      throw error;
    } finally {
      waitUntil(saving.then(unlock));
    }
  }

  #keep(key: string, json: Uint8Array, provisional: boolean): Item {
    const item = { json, provisional, parsed: lazy(() => fromJson(json)) };
    this.#memory.set(key, { item, keptUntil: provisional ? this.#soon() : undefined });
    return item;
  }

  #soon(): number {
    return Date.now() + briefSeconds(this.#options.ttlSeconds) * 1000;
  }
}

/** A folder's docs also depend on what lies around it, and a private val's are its owner's alone. */
function isShareable({ releases }: BuildRequest): boolean {
  return releases.every((release) => !release.private && release.source !== "local");
}
