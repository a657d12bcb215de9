import { type APIRequestGenerator, all } from "typescript/sync";

/** Work that asks the compiler questions. Run side by side, many of them share each round trip. */
export type CompilerQuery<T> = APIRequestGenerator<T>;

/** Enough to make round trips cheap. More at once only keeps more half-done work in memory. */
const SIDE_BY_SIDE = 400;

/** Maps a list side by side. */
export function* each<T, R>(items: readonly T[], ask: (item: T) => CompilerQuery<R>): CompilerQuery<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += SIDE_BY_SIDE) {
    results.push(...(yield* all(...items.slice(start, start + SIDE_BY_SIDE).map((item) => ask(item)))));
  }
  return results;
}
