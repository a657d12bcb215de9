import type { Identifier } from "../../../shared/identifier.ts";
import type { CacheInfo } from "../../catalog/catalog.ts";
import { briefSeconds } from "../../catalog/failures.ts";
import type { Release } from "../../package/package-files.ts";

/** How long an answer may be kept, and by whom. */
export type CachePolicy =
  /** A file whose name holds its hash. */
  | "immutable"
  /** About one exact version of a package. */
  | "exact"
  /** About a tag or range, about docs that lack something which may yet come, or about the site itself. */
  | "moving"
  /** About a public val, which may change or turn private: never served stale. */
  | "val"
  /** Not found, or incomplete for a reason that may pass. */
  | "brief"
  /** About a folder, which changes on every save. */
  | "live"
  /** For one visitor alone. */
  | "private"
  | "none";

const HOUR = 3600;
const WEEK = 7 * 24 * HOUR;
const YEAR = 365 * 24 * HOUR;
/** A deploy empties the CDN but no browser, so browsers check back. */
const BROWSER_SECONDS = 300;

/** The policy for an answer about `release`, which `id` resolved to. */
export function policyFor(id: Pick<Identifier, "version">, release: Release): CachePolicy {
  if (release.private) return "private";
  if (release.source === "local") return "live";
  if (release.source === "val") return "val";
  return id.version === release.version ? "exact" : "moving";
}

/** Shortens a route's policy to what its request really read, so that no route can share too much by mistake. */
export function tighten(policy: CachePolicy, cacheInfo: CacheInfo): CachePolicy {
  if (cacheInfo.private || policy === "private") return "private";
  if (policy === "none" || policy === "live") return policy;
  if (cacheInfo.source === "local") return "live";
  if (cacheInfo.provisional || policy === "brief") return "brief";
  if (cacheInfo.source === "val") return "val";
  const mayChange = cacheInfo.freshUntil !== undefined || cacheInfo.assumptions !== undefined;
  return policy === "exact" && mayChange ? "moving" : policy;
}

/** The seconds for which shared caches, our own included, may give the answer again. */
export function lifetimeOf(policy: CachePolicy, cacheInfo: CacheInfo, ttlSeconds: number): number {
  const fresh =
    cacheInfo.freshUntil === undefined ? ttlSeconds : Math.max(0, (cacheInfo.freshUntil - Date.now()) / 1000);
  switch (policy) {
    case "immutable":
    case "exact":
      return YEAR;
    case "moving":
    case "val":
      return fresh;
    case "brief":
      return Math.min(fresh, briefSeconds(ttlSeconds));
    default:
      return 0;
  }
}

export function cacheControl(policy: CachePolicy, seconds: number): string {
  const shared = `s-maxage=${Math.floor(seconds)}`;
  switch (policy) {
    case "immutable":
      return `public, max-age=${YEAR}, s-maxage=${YEAR}, immutable`;
    case "exact":
      return `public, max-age=${BROWSER_SECONDS}, s-maxage=${YEAR}`;
    case "moving":
      return `public, max-age=0, ${shared}, stale-while-revalidate=${HOUR}, stale-if-error=${WEEK}`;
    case "val":
    case "brief":
      return `public, max-age=0, ${shared}, must-revalidate`;
    case "live":
      return "no-cache";
    case "private":
      return "private, no-store";
    case "none":
      return "no-store";
  }
}
