import { LRUCache } from "lru-cache";
import { SingleFlight } from "../async.ts";
import { type PackageFiles, type Release, releaseKey } from "../package/package-files.ts";
import type { Access, Source } from "../sources/source.ts";
import { scopeOf } from "./caller.ts";

/** About what a file's path and place cost in a package's index. */
const INDEX_BYTES_PER_FILE = 200;

/** Unpacked releases, downloaded once and shared between all builds that need them. */
export class PackageCache {
  readonly #source: Source;
  readonly #packages: LRUCache<string, PackageFiles>;
  readonly #flights = new SingleFlight<PackageFiles>();

  constructor(source: Source, maxBytes: number) {
    this.#source = source;
    this.#packages = new LRUCache({ maxSize: maxBytes, sizeCalculation: sizeOf });
  }

  has(release: Release, access: Access): boolean {
    const key = keyOf(release, access);
    return this.#packages.has(key) || this.#flights.has(key);
  }

  async load(release: Release, access: Access): Promise<PackageFiles> {
    const key = keyOf(release, access);
    const known = access.refresh ? undefined : this.#packages.get(key);
    if (known) return known;
    return this.#flights.run(key, async () => {
      const pkg = await this.#source.load(release, access);
      if (!pkg.provisional) this.#packages.set(key, pkg);
      return pkg;
    });
  }
}

export function sizeOf({ files }: PackageFiles): number {
  return files.buffer.byteLength + (files.index.size + 1) * INDEX_BYTES_PER_FILE;
}

function keyOf(release: Release, access: Access): string {
  return `${release.private ? scopeOf(access) : ""}${releaseKey(release)}`;
}
