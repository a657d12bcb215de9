import { hasCode } from "../../shared/errors.ts";
import { formatIdentifier, type Identifier } from "../../shared/identifier.ts";
import type { Limits } from "../limits.ts";
import type { Log } from "../log.ts";
import type { PackageFiles } from "../package/package-files.ts";
import type { Access, Sources } from "../sources/source.ts";
import { cacheInfoOf, noteFreshUntil } from "./caller.ts";
import type { Caller } from "./catalog.ts";
import { Lookups } from "./lookups.ts";
import { type ReleaseResolver, STALE_AFTER_MS } from "./release-resolver.ts";

/** Something that was so when docs were built, and that they are right only as long as. */
export type Assumption =
  /** A dependency was not published, or was closed to us. */
  | { kind: "missing"; id: Identifier }
  /** They hold something of a val that was public. */
  | { kind: "public"; val: string }
  /** Limits with these values cut them short. */
  | { kind: "limits"; values: string }
  /** Time ran out, perhaps only because the machine was busy. */
  | { kind: "busy"; until: number };

/** Each as JSON, so that the same one is held once. */
export type Assumptions = Set<string>;

const BUSY_FOR_MS = 3600_000;
/** Each costs a request to a registry in every TTL in which the docs are read. */
const MAX_MISSING = 50;
const MAX_KEPT_LOOKUPS = 10_000;
const BUILD_LIMITS: (keyof Limits)[] = [
  "downloadBytes",
  "unpackedBytes",
  "fileCount",
  "fileRequests",
  "dependencyCount",
  "dependencyBytes",
  "dependencyRounds",
  "buildTimeMs",
];

export function assume(assumptions: Assumptions, ...added: Assumption[]): void {
  for (const assumption of added) assumptions.add(JSON.stringify(assumption));
}

export function cutBy(limits: Limits): Assumption {
  return { kind: "limits", values: BUILD_LIMITS.map((name) => limits[name]).join() };
}

/** What docs assume that were built from these files. */
export function assumedByFiles(pkg: PackageFiles, limits: Limits): Assumption[] {
  const wasTooLarge = !pkg.provisional && pkg.diagnostics.some(({ code }) => code === "esm-sh-fallback");
  return wasTooLarge ? [cutBy(limits)] : [];
}

/** Makes whatever this request builds or answers depend on them too. */
export function noteAssumptions(caller: Caller, assumptions: Iterable<string>): void {
  const cacheInfo = cacheInfoOf(caller);
  for (const assumption of assumptions) {
    cacheInfo.assumptions ??= new Set();
    cacheInfo.assumptions.add(assumption);
    if (parse(assumption).kind === "public") cacheInfo.source ??= "val";
  }
}

// Only `assume` writes them, and the store's entries carry a checksum.
const parse = (assumption: string): Assumption => JSON.parse(assumption);

interface CheckerOptions {
  sources: Sources;
  resolver: ReleaseResolver;
  limits: Limits;
  ttlSeconds: number;
  log: Log;
}

/** Finds out whether assumptions still hold. That costs a lookup now and then, which is far less than a build. */
export class AssumptionChecker {
  readonly #options: CheckerOptions;
  readonly #missing: Lookups<boolean>;

  constructor(options: CheckerOptions) {
    this.#options = options;
    this.#missing = new Lookups("missing", MAX_KEPT_LOOKUPS, options.ttlSeconds, options.log);
  }

  async allHold(assumptions: Iterable<string>, caller: Caller): Promise<boolean> {
    let missing = 0;
    const checked = Array.from(assumptions, parse).filter(({ kind }) => kind !== "missing" || ++missing <= MAX_MISSING);
    return (await Promise.all(checked.map((assumption) => this.#holds(assumption, caller)))).every(Boolean);
  }

  /** Takes a build's word for what is missing. Where a lookup disagreed, each request would otherwise build again. */
  recordMissing(assumptions: Iterable<string>): void {
    const freshUntil = Date.now() + this.#options.ttlSeconds * 1000;
    for (const assumption of Array.from(assumptions, parse)) {
      const key = assumption.kind === "missing" && formatIdentifier(assumption.id);
      if (key && !this.#missing.last(key)?.value) this.#missing.set(key, { value: true, freshUntil });
    }
  }

  /** Notes that a limit has left something out of what this request builds or answers. */
  noteCut(caller: Caller, ...further: Assumption[]): void {
    noteAssumptions(
      caller,
      [cutBy(this.#options.limits), ...further].map((each) => JSON.stringify(each)),
    );
  }

  /** A result is searched and not parsed: inside a string, these quotes would be escaped. */
  noteResult(json: Uint8Array, caller: Caller): void {
    const ranOut = Buffer.from(json.buffer, json.byteOffset, json.length).includes('"code":"time-limit"');
    if (ranOut) this.noteCut(caller, { kind: "busy", until: Date.now() + BUSY_FOR_MS });
  }

  async #holds(assumption: Assumption, caller: Caller): Promise<boolean> {
    switch (assumption.kind) {
      case "missing":
        return this.#isStillMissing(assumption.id, caller);
      case "public":
        return this.#isStillPublic(assumption.val, caller);
      case "limits":
        return JSON.stringify(assumption) === JSON.stringify(cutBy(this.#options.limits));
      case "busy":
        return Date.now() < assumption.until;
    }
  }

  async #isStillMissing(id: Identifier, caller: Caller): Promise<boolean> {
    const { value, freshUntil } = await this.#missing.lookUp({
      key: formatIdentifier(id),
      access: {},
      fetch: async (access) => !(await this.#exists(id, access)),
      lastGood: async () => true,
      staleAfterMs: STALE_AFTER_MS,
      lastGoodWhenSlow: true,
    });
    if (value) noteFreshUntil(caller, freshUntil);
    return value;
  }

  async #exists({ source, name, version: wanted = "latest" }: Identifier, access: Access): Promise<boolean> {
    try {
      const { versions, tags } = await this.#options.sources.versions({ source, name }, access);
      const { default: semver } = await import("semver");
      const fits = ({ version }: { version: string }) => version === wanted || semver.satisfies(version, wanted);
      return wanted === "latest" || Object.hasOwn(tags, wanted) || versions.some(fits);
    } catch (error) {
      if (hasCode(error, "NOT_FOUND", "FORBIDDEN", "BAD_REQUEST", "TOO_LARGE")) return false;
      throw error;
    }
  }

  /** Asked with no token. A val that cannot be shown to be public counts as private. */
  async #isStillPublic(name: string, caller: Caller): Promise<boolean> {
    const anyone: Caller = {};
    const [lookup] = await Promise.allSettled([this.#options.resolver.resolve({ source: "val", name }, anyone)]);
    noteFreshUntil(caller, cacheInfoOf(anyone).freshUntil ?? 0);
    return lookup.status === "fulfilled";
  }
}
