import { availableParallelism } from "node:os";

const MB = 1024 * 1024;

/** Each can be changed by a setting: `downloadBytes` by `TYPESHELF_LIMIT_DOWNLOAD_BYTES`. */
export const DEFAULT_LIMITS = {
  /** One tarball. The largest well-known packages with types are under half of this. */
  downloadBytes: 100 * MB,
  /** One tarball once unpacked, which stops a gzip bomb. */
  unpackedBytes: 400 * MB,
  /** Icon sets ship over 40,000 files. */
  fileCount: 100_000,
  /** Files of one release that are fetched one by one, from Val Town, JSR or esm.sh. date-fns needs over 2,000. */
  fileRequests: 5000,
  /** One request to a registry, its body included. */
  upstreamTimeoutMs: 20_000,
  /** Packages downloaded for one build, beyond the one that is documented. */
  dependencyCount: 150,
  /** Their files, all together. */
  dependencyBytes: 300 * MB,
  /** How often one build may go back for more dependencies, which bounds their depth. */
  dependencyRounds: 24,
  /** One build's time in a worker. */
  buildTimeMs: 60_000,
  /** The resident memory of one compiler process, and the heap of one worker. */
  compilerMemoryBytes: 1536 * MB,
  /** Builds that read code at once. Each has a compiler, so more than a few cost much memory. */
  workers: Math.min(4, availableParallelism()),
  /** Builds that may wait for their turn. */
  queueLength: 64,
  /** Pages and texts that are being drawn or wait for it. */
  renderQueueLength: 256,
  /** Drawing one of them, the wait included. */
  renderTimeMs: 60_000,
  /** Manifests in memory, counting their parsed form. */
  manifestCacheBytes: 96 * MB,
  /** Finished answers in memory, with their compressed forms. */
  responseCacheBytes: 48 * MB,
  /** Drawn pages and texts in memory, which serve every address that asks for the same. */
  renderCacheBytes: 16 * MB,
  /** Unpacked packages in memory, shared between builds. */
  packageCacheBytes: 64 * MB,
  /** The disk store. The entries that were read longest ago go first. */
  diskBytes: 2048 * MB,
  /** A store that takes longer to answer than most builds do is treated as empty. */
  storeTimeoutMs: 2000,
};

export type Limits = typeof DEFAULT_LIMITS;
