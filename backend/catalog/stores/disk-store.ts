import { randomUUID } from "node:crypto";
import fs from "node:fs/promises";
import path from "node:path";
import { SingleFlight } from "../../async.ts";
import type { ManagedStore, StoreEntry } from "./store.ts";

/** A partial file this old was left by a process that died while writing. */
const ABANDONED_MS = 10 * 60_000;
/** The share of the cap that is freed at once, so that few writes cause a sweep. */
const HEADROOM = 0.1;
const PARTIAL = ".partial";

/** A store in a folder, which several processes may share. An entry appears whole or not at all. */
export function createDiskStore(dir: string, maxBytes: number): ManagedStore {
  // Only this subfolder is ever swept: the folder that an operator names may hold other things.
  const root = path.join(dir, "typeshelf-store");
  const sweeps = new SingleFlight<void>();
  let writtenSinceSweep = Number.POSITIVE_INFINITY;

  return {
    description: `the folder ${root}`,
    list: () => listEntries(root),
    remove: (names) => removeEntries(root, names),

    async get(name) {
      const file = path.join(root, name);
      const bytes = await fs.readFile(file).catch(unlessMissing);
      // The time only orders eviction, so a read-only store still serves.
      if (bytes) await Promise.allSettled([fs.utimes(file, new Date(), new Date())]);
      return bytes;
    },

    async put(name, bytes, { replace } = {}) {
      const file = path.join(root, name);
      if (!replace && (await fs.stat(file).catch(unlessMissing))) return;
      await writeAtomically(file, bytes);
      writtenSinceSweep += bytes.length;
      if (writtenSinceSweep <= maxBytes * HEADROOM) return;
      writtenSinceSweep = 0;
      await sweeps.run(root, () => sweep(root, maxBytes * (1 - HEADROOM)));
    },
  };
}

async function writeAtomically(file: string, bytes: Uint8Array): Promise<void> {
  const partial = `${file}.${randomUUID()}${PARTIAL}`;
  await fs.mkdir(path.dirname(file), { recursive: true });
  try {
    await fs.writeFile(partial, bytes);
    await fs.rename(partial, file);
  } catch (error) {
    await fs.rm(partial, { force: true });
    throw error;
  }
}

/** Removes the least recently used entries until the rest fit. */
async function sweep(root: string, keepBytes: number): Promise<void> {
  const excess: string[] = [];
  let kept = 0;
  for (const { name, size } of (await listEntries(root)).sort((a, b) => b.usedAt - a.usedAt)) {
    kept += size;
    if (kept > keepBytes) excess.push(name);
  }
  await removeEntries(root, excess);
}

/** Also removes the abandoned writes that it comes across. */
async function listEntries(root: string): Promise<StoreEntry[]> {
  const entries: StoreEntry[] = [];
  for (const found of (await fs.readdir(root, { recursive: true }).catch(unlessMissing)) ?? []) {
    const file = path.join(root, found);
    const stats = await fs.stat(file).catch(unlessMissing);
    if (!stats?.isFile()) continue;
    const name = found.replaceAll(path.sep, "/");
    if (!name.endsWith(PARTIAL)) entries.push({ name, size: stats.size, usedAt: stats.mtimeMs });
    else if (Date.now() - stats.mtimeMs > ABANDONED_MS) await fs.rm(file, { force: true });
  }
  return entries;
}

async function removeEntries(root: string, names: string[]): Promise<void> {
  for (const name of names) await fs.rm(path.join(root, name), { force: true });
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}
