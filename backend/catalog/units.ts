import { LRUCache } from "lru-cache";
import { SingleFlight } from "../async.ts";
import { type Access, type Release, releaseKey, type Source, type Unit } from "../sources/source.ts";
import { scopeOf } from "./caller.ts";

/** About what a file's path and place cost in a unit's index. */
const INDEX_BYTES_PER_FILE = 200;

/** Unpacked releases, downloaded once and shared between all builds that need them. */
export class Units {
  readonly #source: Source;
  readonly #units: LRUCache<string, Unit>;
  readonly #flights = new SingleFlight<Unit>();

  constructor(source: Source, maxBytes: number) {
    this.#source = source;
    this.#units = new LRUCache({ maxSize: maxBytes, sizeCalculation: sizeOf });
  }

  has(release: Release, access: Access): boolean {
    const key = keyOf(release, access);
    return this.#units.has(key) || this.#flights.has(key);
  }

  async load(release: Release, access: Access): Promise<Unit> {
    const key = keyOf(release, access);
    const known = access.refresh ? undefined : this.#units.get(key);
    if (known) return known;
    return this.#flights.run(key, async () => {
      const unit = await this.#source.load(release, access);
      if (!unit.provisional) this.#units.set(key, unit);
      return unit;
    });
  }
}

export function sizeOf({ files }: Unit): number {
  return files.buffer.byteLength + (files.index.size + 1) * INDEX_BYTES_PER_FILE;
}

function keyOf(release: Release, access: Access): string {
  return `${release.private ? scopeOf(access) : ""}${releaseKey(release)}`;
}
