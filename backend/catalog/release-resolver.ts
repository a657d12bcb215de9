import * as z from "zod";
import { TypeshelfError } from "../../shared/errors.ts";
import { formatIdentifier, type Identifier, type PackageName } from "../../shared/identifier.ts";
import { fromJson, toJson } from "../json.ts";
import type { Log } from "../log.ts";
import type { Release } from "../package/package-files.ts";
import type { Access, Sources, VersionList } from "../sources/source.ts";
import { cacheInfoOf, noteFreshUntil, type RateLimiter, scopeOf, takeRefresh, timed } from "./caller.ts";
import type { Caller } from "./catalog.ts";
import { type Lookup, Lookups } from "./lookups.ts";
import type { Archive } from "./stores/archive.ts";

const MAX_RESOLUTIONS = 10_000;
const MAX_VERSION_LISTS = 200;
/** A registry slower than this is answered for from memory, while the lookup goes on. */
export const STALE_AFTER_MS = 1000;

const savedVersionSchema = z.string();

export interface ReleaseResolverOptions {
  sources: Sources;
  ttlSeconds: number;
  rateLimit: RateLimiter;
  log: Log;
  waitUntil(work: Promise<unknown>): void;
  /** Where to save what each package's tags resolve to, so that an outage is outlived across restarts too. */
  saved?: Archive;
}

/** Turns tags, ranges and vals into exact releases. */
export class ReleaseResolver {
  readonly #options: ReleaseResolverOptions;
  readonly #releases: Lookups<Release>;
  readonly #lists: Lookups<VersionList>;

  constructor(options: ReleaseResolverOptions) {
    this.#options = options;
    this.#releases = new Lookups("resolution", MAX_RESOLUTIONS, options.ttlSeconds, options.log);
    this.#lists = new Lookups("versions", MAX_VERSION_LISTS, options.ttlSeconds, options.log);
  }

  async resolve(id: Identifier, caller: Caller): Promise<Release> {
    const release = await this.#lookUp(this.#releases, id, caller, {
      fetch: (access) => this.#fetchRelease(id, access),
      lastGood: () => this.#savedRelease(id),
      // A command would rather wait than pass an old version off as the latest.
      lastGoodWhenSlow: caller.client !== undefined,
    });
    if (release.private) cacheInfoOf(caller).private = true;
    return release;
  }

  async versions({ source, name }: PackageName, caller: Caller): Promise<VersionList> {
    // Finds out whether the val is still visible, and whether it is private.
    if (source === "val") await this.resolve({ source, name }, caller);
    return this.#lookUp(this.#lists, { source, name }, caller, {
      fetch: (access) => this.#options.sources.versions({ source, name }, access),
    });
  }

  async #lookUp<T extends Release | VersionList>(
    lookups: Lookups<T>,
    id: Identifier,
    caller: Caller,
    how: Pick<Lookup<T>, "fetch" | "lastGood" | "lastGoodWhenSlow">,
  ): Promise<T> {
    if (id.source === "val" || id.source === "local") cacheInfoOf(caller).source = id.source;
    if (id.source === "local") return how.fetch(caller);

    const isVal = id.source === "val";
    const key = `${isVal ? scopeOf(caller) : ""}${formatIdentifier(id)}`;
    const refresh = takeRefresh(caller, `${lookups.name} ${key}`);
    if (refresh) await this.#options.rateLimit(caller);
    const access = { token: isVal ? caller.token : undefined, refresh };
    // A val may have turned private, so its old answer is given only when the upstream fails.
    const lookup = { key, access, staleAfterMs: isVal ? undefined : STALE_AFTER_MS, ...how };
    const { value, freshUntil } = await timed(caller, "resolve", () => lookups.lookUp(lookup));
    const isExact = !isVal && "version" in value && value.version === id.version;
    if (!isExact) noteFreshUntil(caller, freshUntil);
    return value;
  }

  async #fetchRelease(id: Identifier, access: Access): Promise<Release> {
    const { sources, waitUntil } = this.#options;
    try {
      const release = await sources.resolve(id, access);
      if (release.private) this.#forgetPublic(id);
      if (id.source !== "val" && id.version !== release.version) waitUntil(this.#save(id, release));
      return release;
    } catch (error) {
      if (error instanceof TypeshelfError && error.details?.maybePrivate) this.#forgetPublic(id);
      throw error;
    }
  }

  /** Leaves no old answer that an outage could open the val with. */
  #forgetPublic(val: PackageName): void {
    const isSame = ({ source, name }: Release) => source === "val" && name.toLowerCase() === val.name.toLowerCase();
    this.#releases.forget((release) => isSame(release) && !release.private);
  }

  async #save(id: Identifier, { version }: Release): Promise<void> {
    if ((await this.#savedRelease(id))?.version === version) return;
    await this.#options.saved?.write(savedKey(id), toJson(version), { replace: true });
  }

  async #savedRelease(id: Identifier): Promise<Release | undefined> {
    const json = id.source === "val" ? undefined : await this.#options.saved?.read(savedKey(id));
    const version = json && savedVersionSchema.parse(fromJson(json));
    return version ? { source: id.source, name: id.name, version } : undefined;
  }
}

function savedKey(id: Identifier): string {
  return `resolved ${formatIdentifier(id)}`;
}
