import { type APIRequestGenerator, all } from "typescript/sync";

/** Work that asks the compiler questions. Run side by side, many of them share each round trip. */
export type Asking<T> = APIRequestGenerator<T>;

/** Maps a list side by side. */
export function* each<T, R>(items: readonly T[], ask: (item: T) => Asking<R>): Asking<R[]> {
  if (items.length === 0) return [];
  return yield* all(...items.map((item) => ask(item)));
}
