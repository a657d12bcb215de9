import { hasCode, type TypeshelfError } from "../../shared/errors.ts";

/** How long a lasting failure, a provisional result or an outage is believed, unless the TTL is shorter. */
const BRIEF_SECONDS = 10;

/** The catalog and then a CDN may each believe it for this long, and together they stay within the TTL. */
export function briefSeconds(ttlSeconds: number): number {
  return Math.min(BRIEF_SECONDS, ttlSeconds / 2);
}

/** Asking again at once would give the same answer. Any other failure may pass, and is never remembered. */
export function isLasting(error: unknown): error is TypeshelfError {
  return hasCode(error, "BAD_REQUEST", "FORBIDDEN", "NOT_FOUND", "NO_API", "TOO_LARGE");
}
