import { createHash } from "node:crypto";
import * as z from "zod";
import {
  type Change,
  type HistoryEvent,
  historyEventSchema,
  namesOf,
  type SymbolHistory,
} from "../../../shared/diff.ts";
import { hasCode, messageOf } from "../../../shared/errors.ts";
import { type PlacedSymbol, symbolPages } from "../../../shared/symbols.ts";
import { Archive } from "../../catalog/stores/archive.ts";
import { createDiskStore } from "../../catalog/stores/disk-store.ts";
import { diffReleases } from "../../catalog/versions/diff-releases.ts";
import type { HistoryQuery } from "../../catalog/versions/history-source.ts";
import type { Release } from "../../package/package-files.ts";
import { ownVersion } from "../../paths.ts";
import { allManifests, type LocalContext } from "../../project/local-context.ts";
import { warn, warnOf } from "../../terminal.ts";

const recordSchema = z.object({
  entry: z.string(),
  symbol: z.string(),
  url: z.string(),
  signature: z.string(),
  /** Of all that its page says. */
  hash: z.string(),
  /** Newest first. */
  events: z.array(historyEventSchema),
});
type SymbolRecord = z.infer<typeof recordSchema>;

/** Moving a declaration, or importing it elsewhere, is no edit of it. */
const NOT_EDITS = new Set(["sourceLocation", "importedBy", "url", "links", "commentLinks", "inheritedFromUrl"]);

const keyOf = ({ entry, symbol }: { entry: string; symbol: string }) => `${entry}\0${symbol}`;

/** Each symbol's recent edits in one folder. They are kept in the cache folder, so they outlast a restart. */
export class EditHistory {
  readonly #local: LocalContext;
  readonly #archive: Archive;
  readonly #archiveKey: string;
  #records: Map<string, SymbolRecord> | undefined;
  #recorded: Release | undefined;
  #newest: Release | undefined;
  #work = Promise.resolve();

  constructor(local: LocalContext, folder: string) {
    const { config, log } = local.services;
    this.#local = local;
    this.#archive = new Archive(
      createDiskStore(config.cacheDir, config.limits.diskBytes),
      config.limits.storeTimeoutMs,
      log,
    );
    // Another version may describe unchanged code in other words, which would look like edits.
    this.#archiveKey = `edits ${ownVersion()} ${folder}`;
  }

  /**
   * Notes what a save changed, in the background. Saves that come while it is busy count as one.
   * @param turn Other work to wait for first.
   */
  record(release: Release, kept: number, turn: Promise<void>): Promise<void> {
    const at = new Date().toISOString();
    this.#newest = release;
    this.#work = Promise.all([this.#work, turn])
      .then(() => (this.#newest === release ? this.#compare(release, at, kept) : undefined))
      .catch((error) => warn(messageOf(error), "error"));
    return this.#work;
  }

  async of(query: HistoryQuery): Promise<SymbolHistory> {
    await this.#work;
    return { events: this.#records?.get(keyOf(query))?.events ?? [], gaps: [] };
  }

  close(): Promise<void> {
    this.#newest = undefined;
    return this.#work;
  }

  async #compare(release: Release, at: string, kept: number): Promise<void> {
    const before = this.#records ?? (await this.#load());
    const now = await this.#read(release);
    const edited = new Set(now.filter((record) => before && before.get(keyOf(record))?.hash !== record.hash));
    const changes = edited.size > 0 ? await this.#apiChanges(release) : [];
    // A symbol that is missing for one save, as in a half-typed file, keeps its past.
    const records = new Map(before);
    for (const record of now) {
      const old = before?.get(keyOf(record));
      const events = edited.has(record) ? [eventOf(record, old, changes, release.version, at)] : [];
      records.set(keyOf(record), { ...record, events: [...events, ...(old?.events ?? [])].slice(0, kept) });
    }
    this.#records = records;
    this.#recorded = release;
    await this.#archive.write(this.#archiveKey, Buffer.from(JSON.stringify([...records.values()])), { replace: true });
  }

  async #read(release: Release): Promise<SymbolRecord[]> {
    const records: SymbolRecord[] = [];
    for await (const manifest of allManifests(this.#local, release, (entry, error) =>
      warn(`${entry}: ${error.message}`),
    )) {
      if (manifest.entry === manifest.entryPoints[0]?.path) warnOf(manifest.diagnostics);
      for (const [url, declarations] of symbolPages(manifest)) {
        const [first] = declarations;
        if (first?.scope !== "exports") continue;
        const signature = declarations.map(({ doc }) => doc.signature).join("\n");
        records.push({
          entry: manifest.entry,
          symbol: first.names.join("."),
          url,
          signature,
          hash: hashOf(declarations),
          events: [],
        });
      }
    }
    return records;
  }

  /** What the checker says of the save, where the files before it are still at hand. */
  async #apiChanges(release: Release): Promise<Change[]> {
    if (!this.#recorded) return [];
    try {
      return (
        await diffReleases(this.#local.services.catalog, this.#recorded, release, this.#local.caller(), {
          allowIncomplete: true,
        })
      ).value.changes;
    } catch (error) {
      if (hasCode(error, "BUSY")) return [];
      throw error;
    }
  }

  async #load(): Promise<Map<string, SymbolRecord> | undefined> {
    const bytes = await this.#archive.read(this.#archiveKey);
    const records = bytes && z.array(recordSchema).safeParse(JSON.parse(Buffer.from(bytes).toString())).data;
    return records && new Map(records.map((record) => [keyOf(record), record]));
  }
}

function hashOf(declarations: PlacedSymbol[]): string {
  const json = JSON.stringify(declarations, (key, value) => (NOT_EDITS.has(key) ? undefined : value));
  return createHash("sha256").update(json).digest("base64url").slice(0, 16);
}

function eventOf(
  now: SymbolRecord,
  old: SymbolRecord | undefined,
  all: Change[],
  version: string,
  at: string,
): HistoryEvent {
  if (!old) return { version, at, change: "added", changes: [] };
  const { entry, symbol, url, signature } = now;
  const changes = all.filter(
    (change) =>
      namesOf(change).some((name) => `${name}.`.startsWith(`${symbol}.`)) &&
      [change.entry, ...(change.alsoIn ?? [])].includes(entry),
  );
  if (changes.length > 0) return { version, at, change: "changed", changes };
  const how =
    old.signature === signature
      ? { reason: "Its documentation was edited." }
      : { reason: "Its declaration was edited.", before: old.signature, after: signature };
  const edit: Change = { entry, symbol, url, subject: "symbol", change: "changed", breaking: false, ...how };
  return { version, at, change: "changed", changes: [edit] };
}
