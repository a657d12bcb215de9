import { TypeshelfError } from "../../../shared/errors.ts";
import { Cache } from "../../cache.ts";
import type { PackageSuggestion } from "../source.ts";
import type { Registry } from "./npm-config.ts";
import { search } from "./registry-client.ts";

/** The registry refuses a search for less, or for more. */
const QUERY_LENGTH = { min: 2, max: 64 };
const MAX_KEPT_QUERIES = 2000;
const FIRST_PAUSE_SECONDS = 15;
const MAX_PAUSE_SECONDS = 600;

/**
 * The registry's search, which allows few requests from one address. Answers are kept for the TTL. After a failure the
 * registry is left alone for a while, twice as long each time, and only kept answers are given, however old.
 */
export function createSuggester(registryOf: (name: string) => Promise<Registry>, ttlSeconds: number) {
  const answers = new Cache<PackageSuggestion[]>(MAX_KEPT_QUERIES);
  const pauses = new Map<Registry, { seconds: number; until: number; error: TypeshelfError }>();

  async function ask(query: string): Promise<PackageSuggestion[]> {
    const registry = await registryOf(query);
    const pause = pauses.get(registry);
    if (pause && Date.now() < pause.until) throw pause.error;
    try {
      const found = await search(registry, query);
      if (pauses.get(registry) === pause) pauses.delete(registry);
      return found;
    } catch (error) {
      if (!(error instanceof TypeshelfError)) throw error;
      const backOff = pause ? pause.seconds * 2 : FIRST_PAUSE_SECONDS;
      const seconds = Math.min(Math.max(backOff, error.details?.retryAfter ?? 0), MAX_PAUSE_SECONDS);
      pauses.set(registry, { seconds, until: Date.now() + seconds * 1000, error });
      throw error;
    }
  }

  return async (text: string): Promise<PackageSuggestion[]> => {
    const query = text.trim().slice(0, QUERY_LENGTH.max).toLowerCase();
    if (query.length < QUERY_LENGTH.min) return [];
    const load = async () => ({ value: await ask(query), freshUntil: Date.now() + ttlSeconds * 1000 });
    try {
      return (await answers.get(query, load)).value;
    } catch (error) {
      const old = answers.last(query);
      if (!old) throw error;
      return old.value;
    }
  };
}
