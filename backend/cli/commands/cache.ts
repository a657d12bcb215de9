import { messageOf, TypeshelfError } from "../../../shared/errors.ts";
import { V1_FOLDER } from "../../catalog/stores/archive.ts";
import { buildsFolder, openStore } from "../../catalog/stores/open-store.ts";
import type { StoreEntry } from "../../catalog/stores/store.ts";
import { createLog } from "../../log.ts";
import { readSettings } from "../../project/local-context.ts";
import { EXIT, print } from "../../terminal.ts";

const DAY_MS = 24 * 60 * 60 * 1000;

/** Shows what the store holds, or removes entries from it. */
export async function cache(action: "show" | "prune" | "clear", flags: { olderThan?: number }): Promise<number> {
  if (flags.olderThan !== undefined && action !== "prune") {
    throw new TypeshelfError("BAD_REQUEST", "--older-than goes with prune.");
  }
  const config = readSettings();
  const store = openStore(config, createLog("silent"));
  const failed = (cause: unknown): never => {
    throw config.blob ? new TypeshelfError("UPSTREAM_ERROR", messageOf(cause)) : cause;
  };
  const entries = await store.list().catch(failed);
  const current = `${buildsFolder()}/`;
  const isCurrent = ({ name }: StoreEntry) => name.startsWith(current);
  // On disk, edit histories share this folder with the builds of the first release, and cannot be told from them.
  const mayBeHistory = ({ name }: StoreEntry) => !config.blob && name.startsWith(`${V1_FOLDER}/`);
  const isOutdated = (entry: StoreEntry) => !isCurrent(entry) && !mayBeHistory(entry);

  print(`The store is ${store.description}.`);
  if (action === "show") {
    print(`Built by this version:   ${summary(entries.filter(isCurrent))}`);
    print(`Built by other versions: ${summary(entries.filter(isOutdated))}`);
    if (entries.some(mayBeHistory)) print(`Edit histories and rest: ${summary(entries.filter(mayBeHistory))}`);
    return EXIT.ok;
  }
  const isOld = ({ usedAt }: StoreEntry) =>
    Date.now() - usedAt >= (flags.olderThan ?? Number.POSITIVE_INFINITY) * DAY_MS;
  const removed = entries.filter((entry) => action === "clear" || isOutdated(entry) || isOld(entry));
  await store.remove(removed.map(({ name }) => name)).catch(failed);
  print(`Removed ${summary(removed)}, and kept ${entries.length - removed.length}.`);
  return EXIT.ok;
}

function summary(entries: StoreEntry[]): string {
  const megabytes = entries.reduce((sum, { size }) => sum + size, 0) / 1024 / 1024;
  return `${entries.length} ${entries.length === 1 ? "entry" : "entries"} (${megabytes.toFixed(1)} MB)`;
}
