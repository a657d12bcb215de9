import { pathToFileURL } from "node:url";
import pLimit, { type LimitFunction } from "p-limit";
import Tinypool from "tinypool";
import { TypeshelfError } from "../../shared/errors.ts";
import type { Workspace } from "../extract/workspace.ts";
import type { Limits } from "../limits.ts";
import type { Log } from "../log.ts";
import { distPath } from "../paths.ts";
import { killProcess, residentBytes } from "./process-memory.ts";
import { CANCELLED, COMPILER_PID, type TaskReply, type TaskRequest, type TaskResult } from "./protocol.ts";
import type { TaskName } from "./tasks.ts";

const MEMORY_CHECK_MS = 200;
/** With its compiler dead a worker usually returns at once. One that does not is stuck in JavaScript. */
const GRACE_MS = 300;
/** Workers beyond the first end after this long without work, and their compilers with them. */
const IDLE_MS = 30_000;
/** Near this, the compiler collects garbage early instead of doubling its heap. It may still grow past it. */
const COMPILER_SOFT_LIMIT = "220MiB";
const MB = 1024 * 1024;

export interface Task {
  name: TaskName;
  job: unknown;
  workspace: Workspace;
  /** The time that it may take, from when a worker picks it up. */
  timeMs: number;
  onStart?: () => void;
}

/** Worker threads, each with a warm compiler process that is killed when its task runs out of time or memory. */
export class Pool {
  readonly #limits: Limits;
  readonly #threads: Tinypool;
  readonly #turns: LimitFunction;
  readonly #running = new Set<Int32Array>();

  constructor(limits: Limits, log: Log) {
    this.#limits = limits;
    this.#turns = pLimit(limits.workers);
    this.#threads = new Tinypool({
      filename: pathToFileURL(distPath("worker.js")).href,
      minThreads: 1,
      maxThreads: limits.workers,
      idleTimeout: IDLE_MS,
      // A worker must get back to its event loop to reap a compiler that has ended.
      useAtomics: false,
      env: { GOMEMLIMIT: COMPILER_SOFT_LIMIT, ...process.env },
      resourceLimits: { maxOldGenerationSizeMb: Math.ceil(limits.compilerMemoryBytes / MB), stackSizeMb: 16 },
    });
    // A worker that fails between tasks is replaced. With no listener, its error would end the server.
    this.#threads.on("error", (error) => log.error("worker", error));
  }

  run(task: Task): Promise<TaskResult> {
    return this.#turns(() => this.#execute(task));
  }

  async close(): Promise<void> {
    for (const control of this.#running) cancel(control);
    await this.#threads.destroy();
  }

  async #execute({ name, job, workspace, timeMs, onStart }: Task): Promise<TaskResult> {
    onStart?.();
    const control = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const watch = this.#watch(control, timeMs);
    const request: TaskRequest = { name, job, workspace, control };
    this.#running.add(control);
    const [settled] = await Promise.allSettled<[Promise<TaskReply>]>([
      this.#threads.run(request, { signal: watch.signal }),
    ]);
    this.#running.delete(control);
    const overrun = watch.end();
    if (overrun) throw overrun;
    if (settled.status === "rejected") {
      cancel(control);
      throw settled.reason?.code === "ERR_WORKER_OUT_OF_MEMORY" ? this.#outOfMemory() : settled.reason;
    }
    const reply = settled.value;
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
    let timer = setTimeout(() => stop(this.#outOfTime()), timeMs);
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

  #outOfTime(): TypeshelfError {
    const seconds = this.#limits.buildTimeMs / 1000;
    return new TypeshelfError("TIMEOUT", `Reading these types takes longer than the limit of ${seconds} seconds.`);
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
