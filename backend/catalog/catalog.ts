import type * as z from "zod";
import type { Identifier, PackageName } from "../../shared/identifier.ts";
import type { DocManifest, EngineName } from "../../shared/manifest/manifest.ts";
import type { SymbolIndex } from "../../shared/manifest/symbol-index.ts";
import type { SymbolAddress } from "../../shared/urls.ts";
import type { Serialised } from "../json.ts";
import type { PackageFiles, Release } from "../package/package-files.ts";
import type { Access, PackageSuggestion, VersionList } from "../sources/source.ts";
import type { Lane, RendererName, RenderInput, RenderOutput } from "../workers/render/renderers.ts";
import type { TaskJob, TaskName, TaskValue } from "../workers/tasks.ts";
import type { Assumptions } from "./assumptions.ts";

/** Where an answer came from: the value of `X-Cache`. */
export type Tier = "miss" | "memory" | "store";

/** How far a build has come. */
export interface Progress {
  stage: "download" | "queue" | "extract" | "dependencies" | "store";
  /** How many dependencies have been fetched so far. */
  dependencies: number;
}

/** One request, as the catalog sees it. However many builds it causes, it counts once against the rate limit. */
export interface Caller extends Access {
  /** Whose rate limit to charge. Left out, nobody's. */
  client?: string;
  /** Called as a build that this request started or joined goes on. */
  onProgress?: (progress: Progress) => void;
  /** Gets the milliseconds spent in each stage. */
  timings?: Map<string, number>;
  /** Gets what the catalog handed to this request, which decides how long its answer may be kept. */
  cacheInfo?: CacheInfo;
}

export interface CacheInfo {
  /** The slowest tier that was read. */
  tier?: Tier;
  /** When the first of the tags, ranges, vals and version lists that it resolved must be looked up again. */
  freshUntil?: number;
  /** The write to the store of what it built last. */
  saving?: Promise<void>;
  provisional?: boolean;
  /** What the docs that it read are right only as long as. */
  assumptions?: Assumptions;
  private?: boolean;
  /** It names a val or a folder, which can vanish or change at any time. */
  source?: "val" | "local";
}

export interface Cached<T> extends Serialised<T> {
  tier: Tier;
  /** A passing failure left something out, so it is kept only briefly. */
  provisional: boolean;
}

/** Something worked out from releases, and kept as long as their docs are. */
export type Derivation<T> = {
  /** Says what it is, and every input other than the releases: `history/./~/parse`. */
  key: string;
  releases: Release[];
} & (
  | { schema: z.ZodType<T>; build(): Promise<T> }
  /** For a value that is too large to check and to serialise on the event loop. */
  | { buildJson(): Promise<Uint8Array> }
);

export interface EntryOptions {
  /** The default entry point where it is left out or is `.`. */
  entry?: string;
  engine?: EngineName;
}

export interface SymbolOptions extends EntryOptions {
  symbol: SymbolAddress;
}

/** The way from an identifier to its docs: resolve, cache, load, extract, store. Every failure is a `TypeshelfError`. */
export interface Catalog {
  resolve(id: Identifier, caller: Caller): Promise<Release>;
  versions(name: PackageName, caller: Caller): Promise<VersionList>;
  suggest(text: string): Promise<PackageSuggestion[]>;
  /** The names and summaries of one entry point: enough for its page and for the sidebar. */
  outline(release: Release, options: EntryOptions, caller: Caller): Promise<Cached<DocManifest>>;
  /** One symbol in full depth, inside the outlines of its namespaces. */
  symbol(release: Release, options: SymbolOptions, caller: Caller): Promise<Cached<DocManifest>>;
  /** All symbols of one entry point, within the size budgets. */
  manifest(release: Release, options: EntryOptions, caller: Caller): Promise<Cached<DocManifest>>;
  /** The names in all of its entry points. */
  index(release: Release, caller: Caller): Promise<Cached<SymbolIndex>>;
  /** Its files. */
  pkg(release: Release, caller: Caller): Promise<PackageFiles>;
  /** Builds a value once, and caches it in memory and in the store. */
  derive<T>(derivation: Derivation<T>, caller: Caller): Promise<Cached<T>>;
  /** Runs a task in a worker, over these releases and whatever it turns out to need. Not cached. */
  run<N extends TaskName>(name: N, job: TaskJob<N>, releases: Release[], caller: Caller): Promise<TaskValue<N>>;
  runUnparsed<N extends TaskName>(
    name: N,
    job: TaskJob<N>,
    releases: Release[],
    caller: Caller,
  ): Promise<Serialised<TaskValue<N>>>;
  /** Makes a page or a text from cached values, off the event loop. The result is kept by its input. */
  render<N extends RendererName>(name: N, input: RenderInput<N>, caller: Caller): Promise<RenderOutput<N>>;
  /** Starts the thread for a kind of renderer, so that it is ready when its input is. */
  prepareToRender(lane: Lane): Promise<void>;
  /** Starts a worker and its compiler ahead of the first build. */
  warm(): Promise<void>;
  /** The builds under way, and the size of the manifests in memory. */
  status(): { running: number; waiting: number; memoryBytes: number };
  /** Ends the workers and their compilers. */
  close(): Promise<void>;
}
