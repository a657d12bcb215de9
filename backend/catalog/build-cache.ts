import { hasCode } from "../../shared/errors.ts";
import { lazy, SingleFlight } from "../async.ts";
import { Cache, FOREVER, type Fresh } from "../cache.ts";
import { fromJson, toJson } from "../json.ts";
import { type Release, releaseKey } from "../package/package-files.ts";
import { type AssumptionChecker, noteAssumptions } from "./assumptions.ts";
import { cacheInfoOf, noteTier, type RateLimiter, scopeOf, takeRefresh, timed } from "./caller.ts";
import type { Cached, Caller, Progress, Tier } from "./catalog.ts";
import type { Coordinator } from "./coordination/coordinator.ts";
import { briefSeconds, isLasting } from "./failures.ts";
import type { Archive } from "./stores/archive.ts";

/** A value is held as JSON and, once used, parsed, which takes about twice as much again. */
const BYTES_PER_JSON_BYTE = 3;
const BYTES_PER_ENTRY = 1024;
/** In the store, a line with what a value assumes comes before the value. */
const NEWLINE = 10;

export interface BuildCacheOptions {
  archive: Archive;
  checker: AssumptionChecker;
  coordinator: Coordinator;
  rateLimit: RateLimiter;
  waitUntil(work: Promise<unknown>): void;
  ttlSeconds: number;
  maxBytes: number;
}

export interface BuildRequest {
  key: string;
  releases: Release[];
  /** With `false` it is kept in memory only. */
  stored?: boolean;
  /** Starting it does not count against the rate limit. */
  free?: boolean;
  /** Returns the value as JSON. It must do its work on behalf of the caller that it is given. */
  build(caller: Caller): Promise<Uint8Array>;
}

interface Item {
  json: Uint8Array;
  parsed: () => unknown;
  provisional: boolean;
  assumptions: string[];
  tier: Tier;
}

/** Built values: from memory, else from the store, else built once however many ask, on however many instances. */
export class BuildCache {
  readonly #options: BuildCacheOptions;
  readonly #memory: Cache<Item>;
  readonly #reads = new SingleFlight<Item | undefined>();
  readonly #watchers = new Map<string, { callers: Set<Caller>; progress?: Progress }>();

  constructor(options: BuildCacheOptions) {
    this.#options = options;
    // One that is larger than the whole cache takes its place, as it would otherwise be read again for every page.
    const sizeOf = ({ json }: Item) => Math.min(options.maxBytes, BYTES_PER_ENTRY + json.length * BYTES_PER_JSON_BYTE);
    this.#memory = new Cache(options.maxBytes, sizeOf, BYTES_PER_ENTRY);
  }

  get bytes(): number {
    return this.#memory.size;
  }

  async get<T>(request: BuildRequest, caller: Caller): Promise<Cached<T>> {
    try {
      return await this.#get(request, caller);
    } catch (error) {
      // The request may go on without this part.
      if (hasCode(error, "TOO_LARGE")) this.#options.checker.noteCut(caller);
      throw error;
    }
  }

  async #get<T>(request: BuildRequest, caller: Caller): Promise<Cached<T>> {
    const scope = request.releases.some((release) => release.private) ? scopeOf(caller) : "";
    const key = `${scope}${request.releases.map(releaseKey).join(" ")} ${request.key}`;
    const refresh = takeRefresh(caller, key);
    const known = refresh
      ? undefined
      : (this.#recall(key) ?? (await this.#read(key, request, caller)) ?? this.#recall(key));
    const isRight = known && (await this.#options.checker.allHold(known.assumptions, caller));
    const item = isRight ? known : await this.#join(key, request, caller, refresh || known !== undefined);
    noteAssumptions(caller, item.assumptions);
    noteTier(caller, item.tier);
    if (item.provisional) cacheInfoOf(caller).provisional = true;
    return {
      tier: item.tier,
      json: item.json,
      provisional: item.provisional,
      get value() {
        // It was checked against its schema when it was built, and the store's entries carry a checksum.
        return item.parsed() as T;
      },
    };
  }

  #recall(key: string): Item | undefined {
    const item = this.#memory.peek(key)?.value;
    return item && { ...item, tier: "memory" };
  }

  async #read(key: string, request: BuildRequest, caller: Caller): Promise<Item | undefined> {
    if (!isShareable(request) || this.#memory.isLoading(key)) return undefined;
    const readAndKeep = async () => {
      const stored = await this.#fromStore(key);
      return stored && this.#memory.set(key, stored).value;
    };
    return timed(caller, "store", () => this.#reads.run(key, readAndKeep));
  }

  async #fromStore(key: string): Promise<Fresh<Item> | undefined> {
    const entry = await this.#options.archive.read(key);
    if (!entry) return undefined;
    const end = entry.indexOf(NEWLINE);
    const assumptions = fromJson(entry.subarray(0, end)) as string[];
    return this.#fresh({ json: entry.subarray(end + 1), tier: "store", provisional: false, assumptions });
  }

  /** Joins the build that is under way, which is free, or pays to start one. */
  async #join(key: string, request: BuildRequest, caller: Caller, refresh: boolean): Promise<Item> {
    if (!request.free && !this.#memory.isLoading(key)) await this.#options.rateLimit(caller);
    const builtMeanwhile = !refresh && this.#recall(key);
    if (builtMeanwhile) return builtMeanwhile;

    const watchers = this.#watchers.get(key) ?? { callers: new Set() };
    this.#watchers.set(key, watchers);
    watchers.callers.add(caller);
    if (watchers.progress) caller.onProgress?.(watchers.progress);
    const onProgress = (progress: Progress) => {
      watchers.progress = progress;
      for (const listener of watchers.callers) listener.onProgress?.(progress);
    };
    const leader = { ...caller, cacheInfo: cacheInfoOf(caller), onProgress };
    try {
      return (await this.#memory.get(key, () => this.#build(key, request, leader, refresh), true)).value;
    } finally {
      this.#watchers.delete(key);
    }
  }

  async #build(key: string, request: BuildRequest, caller: Caller, refresh: boolean): Promise<Fresh<Item>> {
    const { archive, checker, coordinator, waitUntil } = this.#options;
    const takesLock = isShareable(request) && coordinator.shared;
    const unlock = takesLock ? await timed(caller, "lock", () => coordinator.lock(key)) : undefined;
    let saving = Promise.resolve();
    try {
      const builtElsewhere = takesLock && !refresh && (await this.#fromStore(key));
      if (builtElsewhere) return builtElsewhere;
      const json = await request.build(caller);
      checker.noteResult(json, caller);
      const provisional = cacheInfoOf(caller).provisional === true;
      const assumptions = [...(cacheInfoOf(caller).assumptions ?? [])];
      checker.recordMissing(assumptions);
      if (isShareable(request) && !provisional) {
        const entry = Buffer.concat([toJson(assumptions), Buffer.of(NEWLINE), json]);
        saving = archive.write(key, entry, { replace: refresh });
      }
      cacheInfoOf(caller).saving = saving;
      return this.#fresh({ json, tier: "miss", provisional, assumptions });
    } catch (error) {
      // A failed refresh leaves the docs that were there.
      if (isLasting(error) && !refresh && !cacheInfoOf(caller).provisional) {
        this.#memory.set(key, { error, freshUntil: this.#soon() });
      }
      throw error;
    } finally {
      waitUntil(saving.then(unlock));
    }
  }

  #fresh(item: Omit<Item, "parsed">): Fresh<Item> {
    const value = { ...item, parsed: lazy(() => fromJson(item.json)) };
    return { value, freshUntil: item.provisional ? this.#soon() : FOREVER };
  }

  #soon(): number {
    return Date.now() + briefSeconds(this.#options.ttlSeconds) * 1000;
  }
}

/** A folder's docs also depend on what lies around it, and a private val's are its owner's alone. */
export function isShareable({ releases, stored = true }: Pick<BuildRequest, "releases" | "stored">): boolean {
  return stored && releases.every((release) => !release.private && release.source !== "local");
}
