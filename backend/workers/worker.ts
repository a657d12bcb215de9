import { TypeshelfError } from "../../shared/errors.ts";
import type { TaskContext } from "../extract/engine.ts";
import type { Outcome } from "../extract/workspace.ts";
import { type Compiler, startCompiler } from "./compiler/start.ts";
import { collectLargeHeap, killProcess, residentBytes } from "./process-memory.ts";
import { CANCELLED, COMPILER_PID, type TaskReply, type TaskRequest } from "./protocol.ts";
import { TASKS } from "./tasks.ts";
import { unpackWorkspace } from "./workspace-transfer.ts";

/** A compiler gives memory back slowly, so one that a large package has grown past this is replaced once that is done. */
const RETIRE_BYTES = 250 * 1024 * 1024;

type Task = (job: unknown, context: TaskContext) => Promise<Outcome<unknown>>;

let compiler: Compiler | undefined;
let lastWorkspace: string | undefined;

/** Runs one task in this worker thread. */
export default async function runTask(request: TaskRequest): Promise<TaskReply> {
  const { id, staysOpen } = request.workspace;
  if (id !== lastWorkspace) await retireIfLarge(request);
  lastWorkspace = id;
  let comesBack = staysOpen;
  try {
    const outcome = await attempt(request).catch(async (error) => {
      // A compiler that was killed from outside says nothing about the input.
      if (!compiler || (await residentBytes(compiler.pid)) > 0) throw error;
      retire(request);
      return attempt(request);
    });
    comesBack ||= outcome.status === "needs";
    if (outcome.status === "needs") return outcome;
    const { value } = outcome;
    return {
      status: "done",
      json: value instanceof Uint8Array ? value : new TextEncoder().encode(JSON.stringify(value)),
    };
  } catch (error) {
    if (error instanceof TypeshelfError) return { status: "refused", error: error.toJSON() };
    retire(request);
    throw error;
  } finally {
    if (isCancelled(request)) retire(request);
    else if (!comesBack) await retireIfLarge(request);
    if (!comesBack) setImmediate(collectLargeHeap);
  }
}

function attempt(request: TaskRequest): Promise<Outcome<unknown>> {
  return (TASKS[request.name] as Task)(request.job, {
    workspace: unpackWorkspace(request.workspace),
    deadline: request.deadline,
    compiler() {
      if (isCancelled(request)) throw new TypeshelfError("TIMEOUT", "The build was stopped.");
      compiler ??= startCompiler();
      Atomics.store(request.control, COMPILER_PID, compiler.pid);
      return compiler.api;
    },
  });
}

function isCancelled({ control }: TaskRequest): boolean {
  return Atomics.load(control, CANCELLED) === 1;
}

async function retireIfLarge(request: TaskRequest): Promise<void> {
  if (compiler && (await residentBytes(compiler.pid)) > RETIRE_BYTES) retire(request);
}

function retire({ control }: TaskRequest): void {
  if (compiler) killProcess(compiler.pid);
  compiler = undefined;
  Atomics.store(control, COMPILER_PID, 0);
}
