import pLimit, { type LimitFunction } from "p-limit";
import type { Config } from "../../config.ts";
import { packageOf } from "../../extract/workspace.ts";
import type { Log } from "../../log.ts";
import { type PackageFiles, type Release, releaseKey } from "../../package/package-files.ts";
import type { Sources } from "../../sources/source.ts";
import { Pool, type Task } from "../../workers/pool.ts";
import type { TaskName } from "../../workers/tasks.ts";
import { type AssumptionChecker, assume, assumedByFiles, noteAssumptions } from "../assumptions.ts";
import { cacheInfoOf, type RateLimiter, takeRefresh, timed } from "../caller.ts";
import type { Caller, Progress } from "../catalog.ts";
import type { Archive } from "../stores/archive.ts";
import { busy, ClientQueues } from "./client-queues.ts";
import { DependencyLoader } from "./dependency-loader.ts";
import { createWorkspace, type GrowingWorkspace, OpenReleases } from "./open-releases.ts";
import { PackageCache } from "./package-cache.ts";
import { WarmUp } from "./warm-up.ts";

/** For each worker, the builds that may hold their downloads in memory. More than one keeps it from idling. */
const BUILDS_PER_WORKER = 4;

export interface BuilderOptions {
  config: Config;
  sources: Sources;
  checker: AssumptionChecker;
  rateLimit: RateLimiter;
  archive: Archive;
  log: Log;
  waitUntil(work: Promise<unknown>): void;
}

/** The costly part of the catalog: it downloads releases and runs tasks over them, a bounded number at a time. */
export class Builder {
  readonly #options: BuilderOptions;
  readonly #packages: PackageCache;
  readonly #open: OpenReleases;
  readonly #readers: ClientQueues;
  readonly #admitted: LimitFunction;
  readonly #warmUp: WarmUp;
  #started: Pool | undefined;

  constructor(options: BuilderOptions) {
    const { limits } = options.config;
    this.#options = options;
    this.#packages = new PackageCache(options.sources, limits.packageCacheBytes);
    this.#open = new OpenReleases({
      maxBytes: limits.packageCacheBytes,
      archive: options.archive,
      checker: options.checker,
      waitUntil: options.waitUntil,
      download: (release, caller) => this.#download(release, caller),
      pack: (release, workspace) =>
        this.#complete(
          {
            name: "pack",
            job: { root: releaseKey(release), assumptions: [...workspace.assumptions] },
            isLowPriority: true,
          },
          workspace,
          {},
        ),
    });
    this.#readers = new ClientQueues(limits.workers + limits.queueLength);
    this.#warmUp = new WarmUp(() => this.#pool(), limits.buildTimeMs);
    this.#admitted = pLimit(limits.workers * BUILDS_PER_WORKER);
  }

  get load(): { running: number; waiting: number } {
    return { running: this.#admitted.activeCount, waiting: this.#admitted.pendingCount };
  }

  async pkg(release: Release, caller: Caller): Promise<PackageFiles> {
    if (!caller.refresh && this.#packages.has(release, caller)) return this.#download(release, caller);
    return this.#admit(caller, () => this.#download(release, caller));
  }

  /** Runs a task on a workspace of its own, and returns its value as JSON. */
  run(name: TaskName, job: unknown, releases: Release[], caller: Caller): Promise<Uint8Array> {
    this.#warmUp.yieldTo((job as { engine?: string }).engine !== "deno-doc");
    return this.#admit(caller, async () => {
      const roots = await Promise.all(releases.map((release) => this.#download(release, caller)));
      return this.#complete({ name, job }, createWorkspace(roots), caller);
    });
  }

  isOpen(release: Release, caller: Caller): boolean {
    return this.#open.has(release, caller);
  }

  /** Like `run`, on the workspace that all readers of a release share. In one that is open, this is not charged. */
  read(name: TaskName, job: unknown, release: Release, caller: Caller): Promise<Uint8Array> {
    if (!this.isOpen(release, caller)) this.#warmUp.yieldTo(true);
    const isOpen = this.isOpen(release, caller);
    const task = { name, job, isLowPriority: isOpen };
    const work = () => this.#open.use(release, caller, (workspace) => this.#complete(task, workspace, caller));
    return isOpen ? this.#readers.run(caller.client, work) : this.#admit(caller, work);
  }

  /** Runs a task, fetching what it needs, until it finishes. */
  async #complete(
    task: Pick<Task, "name" | "job" | "isLowPriority">,
    shared: GrowingWorkspace,
    caller: Caller,
  ): Promise<Uint8Array> {
    const { config, sources, log } = this.#options;
    await this.#warmUp.finish();
    // Public docs are shared, so they must not hold what only this visitor's token opens.
    const token = shared.roots.some((key) => packageOf(shared, key).release.private) ? caller.token : undefined;
    const loader = new DependencyLoader(
      { sources, packages: this.#packages, limits: config.limits, log },
      shared,
      token,
    );
    const report = (stage: Progress["stage"]) => caller.onProgress?.({ stage, dependencies: loader.dependencyCount });
    for (let timeMs = config.limits.buildTimeMs; ; ) {
      report("queue");
      let startedAt = 0;
      const onStart = () => {
        startedAt = Date.now();
        report("extract");
      };
      const { workspace } = loader;
      const result = await timed(caller, "extract", () => this.#pool().run({ ...task, workspace, timeMs, onStart }));
      if (loader.provisional) cacheInfoOf(caller).provisional = true;
      if (result.status === "done") {
        const byFiles = [...shared.packages.values()].flatMap((pkg) => assumedByFiles(pkg, config.limits));
        const assumptions = new Set(shared.assumptions);
        assume(assumptions, ...byFiles);
        noteAssumptions(caller, assumptions);
        return result.json;
      }
      timeMs -= Date.now() - startedAt;
      report("dependencies");
      await timed(caller, "dependencies", () => loader.supply(result.needs));
    }
  }

  async warm(): Promise<void> {
    await Promise.all([this.#warmUp.run(), this.#options.sources.warm?.()]);
  }

  async close(): Promise<void> {
    await this.#warmUp.finish();
    await this.#started?.close();
  }

  #pool(): Pool {
    this.#started ??= new Pool(this.#options.config.limits, this.#options.log);
    return this.#started;
  }

  async #admit<T>(caller: Caller, work: () => Promise<T>): Promise<T> {
    await this.#options.rateLimit(caller);
    const { queueLength, workers } = this.#options.config.limits;
    if (this.load.running + this.load.waiting >= workers + queueLength) throw busy();
    caller.onProgress?.({ stage: "queue", dependencies: 0 });
    return this.#admitted(work);
  }

  async #download(release: Release, caller: Caller): Promise<PackageFiles> {
    caller.onProgress?.({ stage: "download", dependencies: 0 });
    const access = { token: caller.token, refresh: takeRefresh(caller, `pkg ${releaseKey(release)}`) };
    const pkg = await timed(caller, "download", () => this.#packages.load(release, access));
    if (pkg.provisional) cacheInfoOf(caller).provisional = true;
    return pkg;
  }
}
