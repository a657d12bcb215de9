import { randomUUID } from "node:crypto";
import { Cache, FOREVER } from "../../cache.ts";
import { decodeWorkspace } from "../../extract/stored-workspace.ts";
import type { Supply, Workspace } from "../../extract/workspace.ts";
import { OmittedFileError } from "../../package/file-set.ts";
import { type PackageFiles, type Release, releaseKey } from "../../package/package-files.ts";
import type { AssumptionChecker, Assumptions } from "../assumptions.ts";
import { isShareable } from "../build-cache.ts";
import { takeRefresh, timed } from "../caller.ts";
import type { Caller } from "../catalog.ts";
import type { Archive } from "../stores/archive.ts";
import { keyOf, sizeOf } from "./package-cache.ts";

/** However large they are, this many releases stay open. */
const MIN_OPEN = 2;
/** Writes are billed, so answers that brought no files are stored only once there are this many times as many. */
const GROWTH_WORTH_STORING = 1.5;

/** A workspace that builds add to. It holds only answers that would be the same if they were asked for again. */
export interface GrowingWorkspace extends Workspace {
  /** The keys of the packages that are no dependencies. */
  roots: string[];
  packages: Map<string, PackageFiles>;
  supplies: Map<string, Supply>;
  assumptions: Assumptions;
}

export function createWorkspace(roots: PackageFiles[]): GrowingWorkspace {
  const packages = new Map(roots.map((pkg) => [releaseKey(pkg.release), pkg]));
  return { id: randomUUID(), roots: [...packages.keys()], packages, supplies: new Map(), assumptions: new Set() };
}

interface OpenRelease {
  workspace: GrowingWorkspace;
  /** How many builds are using it. */
  users: number;
  /** How much it held when the store last got it. */
  stored: { packages: number; supplies: number };
}

export interface OpenReleasesOptions {
  maxBytes: number;
  archive: Archive;
  checker: AssumptionChecker;
  waitUntil(work: Promise<unknown>): void;
  download(release: Release, caller: Caller): Promise<PackageFiles>;
  /** Makes a workspace's entry for the store. */
  pack(release: Release, workspace: GrowingWorkspace): Promise<Uint8Array>;
}

/**
 * The releases that are being read, each with the dependencies that its pages have needed so far. Each is also one entry
 * of the store, from which another instance opens it with no download.
 */
export class OpenReleases {
  readonly #options: OpenReleasesOptions;
  readonly #open: Cache<OpenRelease>;

  constructor(options: OpenReleasesOptions) {
    const largest = Math.floor(options.maxBytes / MIN_OPEN);
    this.#options = options;
    this.#open = new Cache(options.maxBytes, ({ workspace }) => Math.min(bytesOf(workspace), largest));
  }

  has(release: Release, caller: Caller): boolean {
    return !caller.refresh && this.#open.peek(keyOf(release, caller)) !== undefined;
  }

  async use<T>(release: Release, caller: Caller, build: (workspace: GrowingWorkspace) => Promise<T>): Promise<T> {
    const key = keyOf(release, caller);
    const get = async (afresh: boolean) =>
      (await this.#open.get(key, async () => kept(await this.#load(release, caller, afresh)), afresh)).value;
    // The builds of one refreshing request share one new workspace.
    const open = await get(
      takeRefresh(caller, `open ${key}`) || (caller.refresh === true && this.#open.isLoading(key)),
    );
    const holds = await this.#options.checker.allHold(open.workspace.assumptions, caller);
    try {
      if (holds) return await this.#lend(release, key, open, build);
    } catch (error) {
      if (!(error instanceof OmittedFileError)) throw error;
    }
    const latest = this.#open.peek(key)?.value;
    return this.#lend(release, key, latest && latest !== open ? latest : await get(true), build);
  }

  async #lend<T>(release: Release, key: string, open: OpenRelease, build: (workspace: GrowingWorkspace) => Promise<T>) {
    open.users++;
    try {
      return await build(open.workspace);
    } finally {
      // Its size has changed.
      if (this.#open.peek(key)?.value === open) this.#open.set(key, kept(open));
      if (--open.users === 0) this.#options.waitUntil(this.#store(release, open));
    }
  }

  async #load(release: Release, caller: Caller, afresh: boolean): Promise<OpenRelease> {
    const { archive, download } = this.#options;
    const mayRead = !afresh && isShareable({ releases: [release] });
    const bytes = mayRead ? await timed(caller, "store", () => archive.read(storeKeyOf(release))) : undefined;
    const workspace = bytes
      ? { id: randomUUID(), roots: [releaseKey(release)], ...decodeWorkspace(bytes) }
      : createWorkspace([await download(release, caller)]);
    const stored = bytes ? countsOf(workspace) : { packages: 0, supplies: 0 };
    return { workspace: { ...workspace, staysOpen: true }, users: 0, stored };
  }

  async #store(release: Release, open: OpenRelease): Promise<void> {
    const { archive, pack } = this.#options;
    const { workspace, stored } = open;
    const now = countsOf(workspace);
    const hasGrown = now.packages > stored.packages || now.supplies > stored.supplies * GROWTH_WORTH_STORING;
    if (!hasGrown || isProvisional(workspace) || !isShareable({ releases: [release] })) return;
    open.stored = now;
    await archive.write(storeKeyOf(release), await pack(release, workspace), { replace: true });
  }
}

function storeKeyOf(release: Release): string {
  return `${releaseKey(release)} types`;
}

function countsOf({ packages, supplies }: Workspace): OpenRelease["stored"] {
  return { packages: packages.size, supplies: supplies.size };
}

function bytesOf({ packages }: Workspace): number {
  return [...packages.values()].reduce((sum, pkg) => sum + sizeOf(pkg), 0);
}

function isProvisional({ packages }: Workspace): boolean {
  return [...packages.values()].some((pkg) => pkg.provisional);
}

function kept(open: OpenRelease) {
  return { value: open, freshUntil: isProvisional(open.workspace) ? 0 : FOREVER };
}
