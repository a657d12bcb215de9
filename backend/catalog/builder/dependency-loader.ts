import pLimit from "p-limit";
import { hasCode, TypeshelfError, toTypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { type Need, needKey, packageOf, type Supply, type Workspace } from "../../extract/workspace.ts";
import type { Limits } from "../../limits.ts";
import type { Log } from "../../log.ts";
import { findModuleFile } from "../../package/entry-points/entry-points.ts";
import { isTypedFile } from "../../package/entry-points/probe.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../../package/package-files.ts";
import { resolveWithPeers } from "../../sources/imports/peers.ts";
import type { Access, Sources } from "../../sources/source.ts";
import { assume, cutBy } from "../assumptions.ts";
import { isLasting } from "../failures.ts";
import type { GrowingWorkspace } from "./open-releases.ts";
import { type PackageCache, sizeOf } from "./package-cache.ts";

/** Requests that one build has open at once. */
const PARALLEL_REQUESTS = 16;
/** A link costs a lookup and no download, so a build may ask for this many times as many. */
const LOOKUPS_PER_DEPENDENCY = 10;

export interface DependencyLoaderOptions {
  sources: Sources;
  packages: PackageCache;
  limits: Limits;
  log: Log;
}

/** Adds to a workspace what one build turns out to need, within the budget. */
export class DependencyLoader {
  readonly #options: DependencyLoaderOptions;
  readonly #access: Access;
  readonly #shared: GrowingWorkspace;
  /** What this build does without, but another may get: its budget ran out, or a failure may pass. */
  readonly #withheld = new Map<string, Supply>();
  readonly #asked = new Set<string>();
  readonly #dependencies = new Set<string>();
  readonly #inTurn = pLimit(PARALLEL_REQUESTS);
  readonly #deadline: number;
  #lookups = 0;
  #rounds = 0;
  #metPassingFailure = false;

  constructor(options: DependencyLoaderOptions, shared: GrowingWorkspace, token: string | undefined) {
    this.#options = options;
    this.#shared = shared;
    this.#access = { token, onMissing: (id) => assume(shared.assumptions, { kind: "missing", id }) };
    this.#deadline = Date.now() + options.limits.buildTimeMs;
  }

  get workspace(): Workspace {
    if (this.#withheld.size === 0) return this.#shared;
    return { ...this.#shared, supplies: new Map([...this.#withheld, ...this.#shared.supplies]) };
  }

  /** A failure that may pass has left something out. */
  get provisional(): boolean {
    return this.#metPassingFailure || [...this.#shared.packages.values()].some((pkg) => pkg.provisional);
  }

  get dependencyCount(): number {
    return this.#dependencies.size;
  }

  /** Answers every need, with what it asks for or with the reason why not. */
  async supply(needs: Need[]): Promise<void> {
    const open = new Map(needs.map((need) => [needKey(need), need] as const).filter(([key]) => !this.#asked.has(key)));
    if (open.size === 0) throw new Error(`A task asked again for what it was given: ${JSON.stringify(needs[0])}`);
    this.#rounds++;
    await Promise.all([...open].map(([key, need]) => this.#inTurn(() => this.#answer(key, need))));
  }

  async #answer(key: string, need: Need): Promise<void> {
    const { supplies } = this.#shared;
    this.#asked.add(key);
    if (supplies.has(key)) return;
    try {
      this.#checkBudget();
      const target = await this.#find(need);
      supplies.set(
        key,
        target ? { status: "found", target } : { status: "missing", reason: "It has no @types package." },
      );
      if (target && need.want === "files") this.#offerRoot(need, target);
    } catch (cause) {
      const error = toTypeshelfError(cause);
      if (error.code === "INTERNAL") this.#options.log.error("dependency", cause);
      if (!isLasting(error)) this.#metPassingFailure = true;
      if (error.code === "TOO_LARGE") assume(this.#shared.assumptions, cutBy(this.#options.limits));
      const holdsForAll = isLasting(error) && error.code !== "TOO_LARGE";
      (holdsForAll ? supplies : this.#withheld).set(key, { status: "missing", reason: error.message });
    }
  }

  /** With its root on offer, tasks find the other modules of a package by themselves. */
  #offerRoot(need: Need & { want: "files" }, target: ImportTarget): void {
    const { source, name, revision } = target.release;
    const key = needKey({ ...need, specifier: name });
    const isSubpath = source === "npm" && !revision && need.specifier === name + target.entry.slice(1);
    if (!isSubpath || this.#shared.supplies.has(key)) return;
    const root = findModuleFile(packageOf(this.#shared, releaseKey(target.release)), { entry: "." });
    if (root === undefined || isTypedFile(root))
      this.#shared.supplies.set(key, { status: "found", target: { ...target, entry: "." } });
  }

  async #find(need: Need): Promise<ImportTarget | undefined> {
    const from = packageOf(this.#shared, need.from);
    if (need.want === "types") return this.#typesOf(from, undefined);
    const root = packageOf(this.#shared, this.#shared.roots[0] ?? need.from);
    const target = await resolveWithPeers(this.#options.sources, { root, from }, need.specifier, this.#access);
    if (need.want === "version") return target;
    const pkg = await this.#load(target);
    const own = findModuleFile(pkg, target);
    if (pkg.release.source !== "npm" || (own && isTypedFile(own))) return target;
    const found = await this.#typesOf(pkg, from);
    const types = found && { ...found, entry: target.entry };
    // As for the compiler, a subpath that `@types` lacks is the package's own JavaScript.
    return types && (!own || findModuleFile(await this.#load(types), types)) ? types : target;
  }

  async #typesOf(pkg: PackageFiles, importer: PackageFiles | undefined): Promise<ImportTarget | undefined> {
    const target = await this.#options.sources.resolveTypes(pkg.release, importer, this.#access);
    if (target) await this.#load(target);
    return target;
  }

  async #load({ release }: ImportTarget): Promise<PackageFiles> {
    const { limits, packages } = this.#options;
    const key = releaseKey(release);
    const known = this.#shared.packages.get(key);
    if (known) return known;
    const name = formatIdentifier(release);
    if (!this.#dependencies.has(key) && this.#dependencies.size >= limits.dependencyCount) {
      throw tooLarge(`${name} is past the limit of ${limits.dependencyCount} dependencies for one build.`);
    }
    const megabytes = Math.round(limits.dependencyBytes / 1024 / 1024);
    const overBudget = `${name} is past the limit of ${megabytes} MB of dependencies for one build.`;
    if (this.#bytes() >= limits.dependencyBytes) throw tooLarge(overBudget);
    this.#dependencies.add(key);
    const pkg = await packages.load(release, this.#access).catch((error: unknown) => {
      if (hasCode(error, "NOT_FOUND", "FORBIDDEN")) this.#access.onMissing?.(release);
      throw error;
    });
    if (release.source === "val" && !release.private)
      assume(this.#shared.assumptions, { kind: "public", val: release.name });
    // A worker knows a package by its identity, so the first copy stays.
    if (!this.#shared.packages.has(key)) this.#shared.packages.set(key, pkg);
    return packageOf(this.#shared, key);
  }

  /** Those of earlier builds count too, which bounds a release that stays open. */
  #bytes(): number {
    const { packages, roots } = this.#shared;
    return [...packages].reduce((sum, [key, pkg]) => sum + (roots.includes(key) ? 0 : sizeOf(pkg)), 0);
  }

  #checkBudget(): void {
    const { dependencyCount, dependencyRounds } = this.#options.limits;
    const maxLookups = dependencyCount * LOOKUPS_PER_DEPENDENCY;
    if (this.#rounds > dependencyRounds)
      throw tooLarge(`It lies past the limit of ${dependencyRounds} levels of dependencies.`);
    if (++this.#lookups > maxLookups)
      throw tooLarge(`It is past the limit of ${maxLookups} imports looked up for one build.`);
    if (Date.now() > this.#deadline)
      throw new TypeshelfError("TIMEOUT", "The build ran out of time for fetching dependencies.");
  }
}

function tooLarge(message: string): TypeshelfError {
  return new TypeshelfError("TOO_LARGE", message);
}
