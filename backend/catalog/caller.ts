import { createHash } from "node:crypto";
import { addNew } from "../../shared/collections.ts";
import { TypeshelfError } from "../../shared/errors.ts";
import type { Access } from "../sources/source.ts";
import type { CacheInfo, Caller, Tier } from "./catalog.ts";
import type { Coordinator } from "./coordination/coordinator.ts";

const SLOWEST_FIRST: Tier[] = ["miss", "store", "memory"];

export function cacheInfoOf(caller: Caller): CacheInfo {
  caller.cacheInfo ??= {};
  return caller.cacheInfo;
}

export function noteTier(caller: Caller, tier: Tier): void {
  const cacheInfo = cacheInfoOf(caller);
  cacheInfo.tier = SLOWEST_FIRST.find((slow) => slow === tier || slow === cacheInfo.tier);
}

export function noteFreshUntil(caller: Caller, time: number): void {
  const cacheInfo = cacheInfoOf(caller);
  cacheInfo.freshUntil = Math.min(cacheInfo.freshUntil ?? time, time);
}

/** Adds the time that `work` takes to a stage of the request. */
export async function timed<T>(caller: Caller, stage: string, work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  try {
    return await work();
  } finally {
    caller.timings?.set(stage, (caller.timings.get(stage) ?? 0) + performance.now() - start);
  }
}

const refreshedKeys = new WeakMap<CacheInfo, Set<string>>();

/** Whether to pass over the caches for this key. A request refreshes each thing once, however often it asks. */
export function takeRefresh(caller: Caller, key: string): boolean {
  if (!caller.refresh) return false;
  const keys = refreshedKeys.get(cacheInfoOf(caller)) ?? new Set();
  refreshedKeys.set(cacheInfoOf(caller), keys);
  return addNew(keys, key);
}

/** A prefix for cache keys that keeps what a token opened apart from everyone else's. */
export function scopeOf({ token }: Access): string {
  return token ? `${createHash("sha256").update(token).digest("base64url")} ` : "";
}

/** Counts a request against its client's rate limit, the first time that it causes work. */
export type RateLimiter = (caller: Caller) => Promise<void>;

export function createRateLimiter(perMinute: number, coordinator: Coordinator): RateLimiter {
  const counted = new WeakMap<CacheInfo, Promise<void>>();

  async function count(client: string): Promise<void> {
    const { builds, resetMs } = await coordinator.count(client);
    if (builds <= perMinute) return;
    const retryAfter = Math.max(1, Math.ceil(resetMs / 1000));
    const message = `You have started ${perMinute} builds within a minute, which is the limit. Docs that are already built still open.`;
    throw new TypeshelfError("RATE_LIMITED", message, { retryAfter });
  }

  return async (caller) => {
    if (perMinute === 0 || caller.client === undefined) return;
    const rateLimit = counted.get(cacheInfoOf(caller)) ?? count(caller.client);
    counted.set(cacheInfoOf(caller), rateLimit);
    await rateLimit;
  };
}
