import pLimit from "p-limit";
import { TypeshelfError, toTypeshelfError } from "../../shared/errors.ts";
import { formatIdentifier } from "../../shared/identifier.ts";
import { type Need, needKey, packageOf, type Supply, type Workspace } from "../extract/workspace.ts";
import type { Limits } from "../limits.ts";
import type { Log } from "../log.ts";
import { shipsTypes } from "../package/entry-points/entry-points.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../package/package-files.ts";
import type { Access, Sources } from "../sources/source.ts";
import { isLasting } from "./failures.ts";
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

/** One build's workspace, which grows by what its task turns out to need, within the budget. */
export class DependencyLoader {
  readonly #options: DependencyLoaderOptions;
  readonly #access: Access;
  readonly #packages = new Map<string, PackageFiles>();
  readonly #supplies = new Map<string, Supply>();
  readonly #dependencies = new Set<string>();
  readonly #inTurn = pLimit(PARALLEL_REQUESTS);
  readonly #deadline: number;
  #bytes = 0;
  #lookups = 0;
  #rounds = 0;
  #metPassingFailure = false;

  constructor(options: DependencyLoaderOptions, roots: PackageFiles[], token: string | undefined) {
    this.#options = options;
    // Public docs are shared, so they must not hold what only this visitor's token opens.
    this.#access = { token: roots.some((pkg) => pkg.release.private) ? token : undefined };
    this.#deadline = Date.now() + options.limits.buildTimeMs;
    for (const pkg of roots) this.#packages.set(releaseKey(pkg.release), pkg);
  }

  get workspace(): Workspace {
    return { packages: this.#packages, supplies: this.#supplies };
  }

  /** A failure that may pass has left something out. */
  get provisional(): boolean {
    return this.#metPassingFailure || [...this.#packages.values()].some((pkg) => pkg.provisional);
  }

  get dependencyCount(): number {
    return this.#dependencies.size;
  }

  /** Answers every need, with what it asks for or with the reason why not. */
  async supply(needs: Need[]): Promise<void> {
    const open = new Map(
      needs.map((need) => [needKey(need), need] as const).filter(([key]) => !this.#supplies.has(key)),
    );
    if (open.size === 0) throw new Error(`A task asked again for what it was given: ${JSON.stringify(needs[0])}`);
    this.#rounds++;
    const answers = await Promise.all(
      [...open].map(async ([key, need]) => [key, await this.#inTurn(() => this.#answer(need))] as const),
    );
    for (const [key, supply] of answers) this.#supplies.set(key, supply);
  }

  async #answer(need: Need): Promise<Supply> {
    try {
      this.#checkBudget();
      const target = await this.#find(need);
      return target ? { status: "found", target } : { status: "missing", reason: "It has no @types package." };
    } catch (cause) {
      const error = toTypeshelfError(cause);
      if (error.code === "INTERNAL") this.#options.log.error("dependency", cause);
      if (!isLasting(error)) this.#metPassingFailure = true;
      return { status: "missing", reason: error.message };
    }
  }

  async #find(need: Need): Promise<ImportTarget | undefined> {
    const from = packageOf(this.workspace, need.from);
    if (need.want === "types") return this.#typesOf(from, undefined);
    const target = await this.#options.sources.resolveImport(from, need.specifier, this.#access);
    if (need.want === "version") return target;
    const pkg = await this.#load(target);
    const types = pkg.release.source !== "npm" || shipsTypes(pkg) ? undefined : await this.#typesOf(pkg, from);
    return types ? { ...types, entry: target.entry } : target;
  }

  async #typesOf(pkg: PackageFiles, importer: PackageFiles | undefined): Promise<ImportTarget | undefined> {
    const target = await this.#options.sources.resolveTypes(pkg.release, importer, this.#access);
    if (target) await this.#load(target);
    return target;
  }

  async #load({ release }: ImportTarget): Promise<PackageFiles> {
    const { limits, packages } = this.#options;
    const key = releaseKey(release);
    const known = this.#packages.get(key);
    if (known) return known;
    const name = formatIdentifier(release);
    if (!this.#dependencies.has(key) && this.#dependencies.size >= limits.dependencyCount) {
      throw tooLarge(`${name} is past the limit of ${limits.dependencyCount} dependencies for one build.`);
    }
    const megabytes = Math.round(limits.dependencyBytes / 1024 / 1024);
    const overBudget = `${name} is past the limit of ${megabytes} MB of dependencies for one build.`;
    if (this.#bytes >= limits.dependencyBytes) throw tooLarge(overBudget);
    this.#dependencies.add(key);
    const pkg = await packages.load(release, this.#access);
    if (!this.#packages.has(key)) this.#bytes += sizeOf(pkg);
    this.#packages.set(key, pkg);
    return pkg;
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
