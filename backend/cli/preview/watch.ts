import { type FSWatcher, watch } from "node:fs";
import path from "node:path";
import { isSystemError } from "../../terminal.ts";

/** An editor's save is several events, and a formatter's follows at once. */
const SETTLE_MS = 40;

interface Watcher {
  /** Watches these folders, and no others. Their subfolders are not included. */
  watch(folders: string[]): void;
  close(): Promise<void>;
}

/** Calls `onChange` with the names of the files that changed, once they have settled, and never twice at a time. */
export function createWatcher(
  onChange: (names: string[]) => Promise<void>,
  onError: (error: unknown) => void,
): Watcher {
  let watchers: FSWatcher[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running = Promise.resolve();
  let closed = false;
  const changed = new Set<string>();

  async function flush(): Promise<void> {
    const names = [...changed];
    changed.clear();
    if (names.length > 0 && !closed) await onChange(names);
  }

  function note(_event: string, name: string | null): void {
    changed.add(path.basename(name ?? ""));
    // Not put off by later events, or a log that is always being written would hold back every save.
    timer ??= setTimeout(() => {
      timer = undefined;
      running = running.then(flush).catch(onError);
    }, SETTLE_MS);
  }

  function open(folder: string): FSWatcher[] {
    try {
      return [watch(folder, note).on("error", onError)];
    } catch (error) {
      // It was removed after it was listed, which its parent's watcher has seen.
      if (isSystemError(error) && error.code === "ENOENT") return [];
      throw error;
    }
  }

  return {
    watch(folders) {
      // All are opened anew: a folder that was replaced, as by a checkout, is another one to the system.
      const previous = watchers;
      watchers = closed ? [] : folders.flatMap(open);
      for (const watcher of previous) watcher.close();
    },
    async close() {
      closed = true;
      clearTimeout(timer);
      for (const watcher of watchers) watcher.close();
      await running;
    },
  };
}
