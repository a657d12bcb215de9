import type { Workspace } from "../extract/workspace.ts";
import type { Limits } from "../limits.ts";
import type { Log } from "../log.ts";
import type { TaskResult } from "./protocol.ts";
import type { TaskName } from "./tasks.ts";
import { WorkerThread } from "./worker-thread.ts";
import { packWorkspace } from "./workspace-transfer.ts";

/** How long a task waits for the worker that holds its program to finish other work. Opening it again elsewhere takes about as long. */
const AFFINITY_WAIT_MS = 2000;
/** More than a worker keeps programs for. */
const WORKSPACES_PER_WORKER = 8;

export interface Task {
  name: TaskName;
  job: unknown;
  /** It is read when a worker picks the task up, so it may grow until then. */
  workspace: Workspace;
  /** The time that it may take, from when a worker picks it up. */
  timeMs: number;
  /** It goes after all waiting tasks that are not. */
  isLowPriority?: boolean;
  onStart?: () => void;
}

interface Worker {
  thread: WorkerThread;
  /** The ids of the workspaces that it was given last, the latest first. */
  workspaces: string[];
}

interface Waiting {
  task: Task;
  takesAnyWorker: boolean;
  start(worker: Worker): void;
}

/** Hands tasks to worker threads: each to the one that has its workspace's programs open, where that is soon free. */
export class Pool {
  readonly #workers: Worker[];
  #waiting: Waiting[] = [];

  constructor(limits: Limits, log: Log) {
    this.#workers = Array.from({ length: limits.workers }, (_, index) => ({
      thread: new WorkerThread(limits, log, index === 0),
      workspaces: [],
    }));
  }

  get isIdle(): boolean {
    return this.#workers.every(({ thread }) => !thread.isBusy);
  }

  run(task: Task): Promise<TaskResult> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        waiting.takesAnyWorker = true;
        this.#dispatch();
      }, AFFINITY_WAIT_MS);
      const start = (worker: Worker) => {
        clearTimeout(timer);
        resolve(execute(worker, task).finally(() => this.#dispatch()));
      };
      const waiting: Waiting = { task, takesAnyWorker: false, start };
      this.#waiting.push(waiting);
      this.#dispatch();
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map(({ thread }) => thread.close()));
  }

  #dispatch(): void {
    const rank = ({ task }: Waiting) => Number(task.isLowPriority === true);
    for (const waiting of this.#waiting.toSorted((a, b) => rank(a) - rank(b))) {
      const worker = this.#freeWorkerFor(waiting);
      if (!worker) continue;
      this.#waiting = this.#waiting.filter((other) => other !== waiting);
      waiting.start(worker);
    }
  }

  #freeWorkerFor({ task, takesAnyWorker }: Waiting): Worker | undefined {
    const holders = this.#workers.filter(({ workspaces }) => workspaces.includes(task.workspace.id));
    // A worker that is on this workspace already is doing what another would have to do again.
    const isUnderWay = holders.some(({ workspaces }) => workspaces[0] === task.workspace.id);
    const candidates =
      (takesAnyWorker && !isUnderWay) || holders.length === 0 ? [...holders, ...this.#workers] : holders;
    return candidates.find(({ thread }) => !thread.isBusy);
  }
}

async function execute(worker: Worker, { name, job, workspace, timeMs, onStart }: Task): Promise<TaskResult> {
  worker.workspaces = [...new Set([workspace.id, ...worker.workspaces])].slice(0, WORKSPACES_PER_WORKER);
  onStart?.();
  return worker.thread.run({ name, job, workspace: packWorkspace(workspace) }, timeMs);
}
