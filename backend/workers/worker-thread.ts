import { pathToFileURL } from "node:url";
import Tinypool from "tinypool";
import { TypeshelfError } from "../../shared/errors.ts";
import type { Limits } from "../limits.ts";
import type { Log } from "../log.ts";
import { OmittedFileError } from "../package/file-set.ts";
import { distPath } from "../paths.ts";
import { killProcess, residentBytes } from "./process-memory.ts";
import { CANCELLED, COMPILER_PID, OutOfTime, type TaskReply, type TaskRequest, type TaskResult } from "./protocol.ts";

const MEMORY_CHECK_MS = 200;
/** With its compiler dead a worker usually returns at once. One that does not is stuck in JavaScript. */
const GRACE_MS = 300;
/** A worker that may end does so after this long without work, and its compiler with it. */
const IDLE_MS = 30_000;
/** Near this, the compiler collects garbage early instead of doubling its heap. It may still grow past it. */
const COMPILER_SOFT_LIMIT = "300MiB";
const MB = 1024 * 1024;

/** One thread with a warm compiler process, which is killed when its task runs out of time or memory. */
export class WorkerThread {
  readonly #limits: Limits;
  readonly #thread: Tinypool;
  #control: Int32Array | undefined;

  /** @param staysUp Otherwise it starts with its first task, and ends when it has idled. */
  constructor(limits: Limits, log: Log, staysUp: boolean) {
    this.#limits = limits;
    this.#thread = new Tinypool({
      filename: pathToFileURL(distPath("worker.js")).href,
      minThreads: staysUp ? 1 : 0,
      maxThreads: 1,
      idleTimeout: IDLE_MS,
      // A worker must get back to its event loop to reap a compiler that has ended.
      useAtomics: false,
      env: { GOMEMLIMIT: COMPILER_SOFT_LIMIT, ...process.env },
      resourceLimits: {
        maxOldGenerationSizeMb: Math.ceil(limits.compilerMemoryBytes / MB),
        stackSizeMb: 16,
      },
    });
    // A worker that fails between tasks is replaced. With no listener, its error would end the server.
    this.#thread.on("error", (error) => log.error("worker", error));
  }

  get isBusy(): boolean {
    return this.#control !== undefined;
  }

  async close(): Promise<void> {
    if (this.#control) cancel(this.#control);
    await this.#thread.destroy();
  }

  async run(task: Pick<TaskRequest, "name" | "job" | "workspace">, timeMs: number): Promise<TaskResult> {
    const control = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const watch = this.#watch(control, timeMs);
    const request: TaskRequest = { ...task, deadline: Date.now() + timeMs, control };
    this.#control = control;
    const [settled] = await Promise.allSettled<[Promise<TaskReply>]>([
      this.#thread.run(request, { signal: watch.signal }),
    ]);
    this.#control = undefined;
    const overrun = watch.end();
    if (overrun) throw overrun;
    if (settled.status === "rejected") {
      cancel(control);
      throw settled.reason?.code === "ERR_WORKER_OUT_OF_MEMORY" ? this.#outOfMemory() : settled.reason;
    }
    const reply = settled.value;
    if (reply.status === "omitted") throw new OmittedFileError(reply.message);
    if (reply.status === "refused")
      throw new TypeshelfError(reply.error.code, reply.error.message, reply.error.details);
    return reply;
  }

  /** Stops a task that passes a limit. `end` tells which it passed, if any. */
  #watch(control: Int32Array, timeMs: number): { signal: AbortSignal; end(): TypeshelfError | undefined } {
    const controller = new AbortController();
    let overrun: TypeshelfError | undefined;
    let ended = false;
    const stop = (error: TypeshelfError) => {
      if (overrun || ended) return;
      overrun = error;
      cancel(control);
      clearTimeout(timer);
      timer = setTimeout(() => controller.abort(), GRACE_MS);
    };
    let timer = setTimeout(() => stop(new OutOfTime(this.#limits.buildTimeMs)), timeMs);
    const memoryCheck = setInterval(async () => {
      const pid = Atomics.load(control, COMPILER_PID);
      if (pid && (await residentBytes(pid)) > this.#limits.compilerMemoryBytes) stop(this.#outOfMemory());
    }, MEMORY_CHECK_MS);
    return {
      signal: controller.signal,
      end() {
        ended = true;
        clearTimeout(timer);
        clearInterval(memoryCheck);
        return overrun;
      },
    };
  }

  #outOfMemory(): TypeshelfError {
    const megabytes = Math.round(this.#limits.compilerMemoryBytes / MB);
    return new TypeshelfError("TOO_LARGE", `Reading these types takes more memory than the limit of ${megabytes} MB.`);
  }
}

function cancel(control: Int32Array): void {
  Atomics.store(control, CANCELLED, 1);
  const pid = Atomics.load(control, COMPILER_PID);
  if (pid) killProcess(pid);
}
