import pLimit from "p-limit";
import { progress } from "../../terminal.ts";

/** While one page is drawn, the compiler describes the next. */
const PAGES_AT_ONCE = 3;
/** How many finished pages may wait in memory. */
const BATCH_SIZE = 30;

/** The pages that a site still needs. Those of one entry point come together, while the compiler has it open. */
export class PageQueue {
  readonly #added = new Set<string>();
  readonly #byEntry = new Map<string, { file: string; url: string }[]>();

  get files(): string[] {
    return [...this.#added];
  }

  add(file: string, url: string): void {
    if (this.#added.has(file)) return;
    this.#added.add(file);
    const [entry = ""] = url.startsWith("/docs/") ? url.split("/~/") : [];
    const pages = this.#byEntry.get(entry) ?? [];
    this.#byEntry.set(entry, pages);
    pages.push({ file, url });
  }

  /**
   * Loads every page, those that are added meanwhile too.
   * @param use Called in a fixed order, so that the same project always gives the same file names.
   */
  async drain<T>(load: (url: string) => Promise<T>, use: (loaded: T, file: string, url: string) => Promise<void>) {
    const limit = pLimit(PAGES_AT_ONCE);
    let done = 0;
    for (const [entry, pages] of this.#byEntry) {
      while (pages.length > 0) {
        const batch = pages.splice(0, BATCH_SIZE).map((page) => ({ ...page, loading: limit(load, page.url) }));
        // After a failure, nothing may still be running when the compiler is closed.
        await Promise.allSettled(batch.map(({ loading }) => loading));
        for (const { file, url, loading } of batch) {
          progress(`Writing ${++done} of ${this.#added.size}: ${file}`);
          await use(await loading, file, url);
        }
      }
      this.#byEntry.delete(entry);
    }
  }
}
