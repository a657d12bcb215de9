import { Cache, FOREVER } from "../../cache.ts";
import { type PackageFiles, type Release, releaseKey } from "../../package/package-files.ts";
import type { Access, Source } from "../../sources/source.ts";
import { scopeOf } from "../caller.ts";

/** About what a file's path and place cost in a package's index. */
const INDEX_BYTES_PER_FILE = 200;

/** Unpacked releases, downloaded once and shared between all builds that need them. */
export class PackageCache {
  readonly #source: Source;
  readonly #packages: Cache<PackageFiles>;

  constructor(source: Source, maxBytes: number) {
    this.#source = source;
    this.#packages = new Cache(maxBytes, sizeOf);
  }

  has(release: Release, access: Access): boolean {
    const key = keyOf(release, access);
    return this.#packages.peek(key) !== undefined || this.#packages.isLoading(key);
  }

  async load(release: Release, access: Access): Promise<PackageFiles> {
    const download = async () => {
      const value = await this.#source.load(release, access);
      return { value, freshUntil: value.provisional ? 0 : FOREVER };
    };
    return (await this.#packages.get(keyOf(release, access), download, access.refresh)).value;
  }
}

export function sizeOf({ files }: PackageFiles): number {
  return files.buffer.byteLength + (files.index.size + 1) * INDEX_BYTES_PER_FILE;
}

export function keyOf(release: Release, access: Access): string {
  return `${release.private ? scopeOf(access) : ""}${releaseKey(release)}`;
}
