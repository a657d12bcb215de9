import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import Tinypool from "tinypool";
import { TypeshelfError } from "../../../shared/errors.ts";
import { memoize } from "../../../shared/memoize.ts";
import { Cache, FOREVER } from "../../cache.ts";
import type { Serialised } from "../../json.ts";
import type { Limits } from "../../limits.ts";
import type { Log } from "../../log.ts";
import { distPath } from "../../paths.ts";
import { MissingInRelease } from "./missing-symbol.ts";
import {
  type JsonReference,
  type RenderReply,
  type RenderRequest,
  replaceProps,
  type ThreadSettings,
} from "./protocol.ts";
import type { Lane, RendererName, RenderInput, RenderOutput } from "./renderers.ts";

/**
 * With a second thread, one slow page does not hold up the others; a second search thread would have to prepare each
 * index again. `cacheShare` is how much JSON a thread keeps parsed, as a share of the manifest cache's size.
 * A prepared index takes some fifteen times the memory of its JSON.
 */
const LANES: Record<Lane, { threads: number; cacheShare: number }> = {
  html: { threads: 2, cacheShare: 1 / 8 },
  search: { threads: 1, cacheShare: 1 / 12 },
  text: { threads: 2, cacheShare: 1 / 8 },
};
const IDLE_MS = 30_000;
/** Half of what V8 would take in each thread. */
const YOUNG_MB = 24;
const BUSY_RETRY_SECONDS = 2;
const BYTES_PER_ENTRY = 512;
/** Hashing a longer text would itself hold up the event loop, so what is made from it is not kept. */
const MAX_KEY_TEXT = 1_000_000;
const MB = 1024 * 1024;

type Rendered = Extract<RenderReply, { status: "done" }>;

/** Runs renderers off the event loop, and keeps each result under its input: that is all that it depends on. */
export class RenderPool {
  readonly #limits: Limits;
  readonly #log: Log;
  readonly #lanes = new Map<Lane, Tinypool>();
  readonly #results: Cache<Rendered>;
  #pending = 0;

  constructor(limits: Limits, log: Log) {
    this.#limits = limits;
    this.#log = log;
    this.#results = new Cache(limits.renderCacheBytes, ({ size }) => size + BYTES_PER_ENTRY);
  }

  async run<N extends RendererName>(renderer: N, given: RenderInput<N>): Promise<RenderOutput<N>> {
    const [lane, name] = renderer.split(".") as [Lane, string];
    const refer = ({ json }: Serialised<unknown>): JsonReference => ({ jsonId: idOf(json), json });
    const request = { name, input: replaceProps(given, "json", refer) };
    const render = async () => ({ value: await this.#execute(lane, request), freshUntil: FOREVER });
    const hasKey = Object.values(request.input).every(
      (prop) => typeof prop !== "string" || prop.length <= MAX_KEY_TEXT,
    );
    const { value } = await (hasKey ? this.#results.get(`${lane} ${keyOf(request)}`, render) : render());
    return value.output as RenderOutput<N>;
  }

  /** Starts a lane's first thread, which then loads its code. */
  start(lane: Lane): Tinypool {
    const { manifestCacheBytes, compilerMemoryBytes, workers } = this.#limits;
    const started = this.#lanes.get(lane);
    if (started) return started;
    const threads = new Tinypool({
      filename: pathToFileURL(distPath("render.js")).href,
      name: "handler",
      workerData: { lane, cacheBytes: Math.ceil(manifestCacheBytes * LANES[lane].cacheShare) } satisfies ThreadSettings,
      minThreads: 1,
      maxThreads: Math.min(LANES[lane].threads, workers),
      idleTimeout: IDLE_MS,
      // An idle thread has timers to run.
      useAtomics: false,
      resourceLimits: {
        maxOldGenerationSizeMb: Math.ceil(compilerMemoryBytes / MB),
        maxYoungGenerationSizeMb: YOUNG_MB,
      },
    });
    threads.on("error", (error) => this.#log.error("worker", error));
    this.#lanes.set(lane, threads);
    return threads;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#lanes.values()].map((threads) => threads.destroy()));
  }

  async #execute(lane: Lane, request: RenderRequest): Promise<Rendered> {
    const { renderQueueLength, renderTimeMs } = this.#limits;
    if (this.#pending >= renderQueueLength) {
      throw new TypeshelfError("BUSY", "Too many pages are waiting to be drawn.", { retryAfter: BUSY_RETRY_SECONDS });
    }
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), renderTimeMs);
    this.#pending++;
    try {
      const reply: RenderReply = await this.start(lane).run(request, { signal: deadline.signal });
      if (reply.status === "done") return reply;
      const { code, message, details } = reply.error;
      if (reply.release) throw new MissingInRelease(reply.release, message, details?.suggestions ?? []);
      throw new TypeshelfError(code, message, details);
    } catch (error) {
      if (!deadline.signal.aborted) throw error;
      throw new TypeshelfError(
        "TIMEOUT",
        `Drawing this takes longer than the limit of ${renderTimeMs / 1000} seconds.`,
      );
    } finally {
      this.#pending--;
      clearTimeout(timer);
    }
  }
}

let lastId = 0;
const idOf = memoize((_: object) => ++lastId);

/** JSON, files and maps are large and never change, so they count by their identity. */
function keyOf({ name, input }: RenderRequest): string {
  const isLarge = (value: unknown) => value instanceof SharedArrayBuffer || value instanceof Map;
  const withIds = replaceProps<JsonReference>(input, "jsonId", ({ jsonId }) => ({ jsonId }));
  const text = JSON.stringify([name, withIds], (_, value) => (isLarge(value) ? idOf(value) : value));
  return createHash("sha256").update(text).digest("base64url");
}
