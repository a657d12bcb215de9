import v8 from "node:v8";
import { TypeshelfError } from "../../shared/errors.ts";
import type { TaskContext } from "../extract/engine.ts";
import type { Outcome } from "../extract/workspace.ts";
import { OmittedFileError } from "../package/file-set.ts";
import { type Compiler, startCompiler } from "./compiler/start.ts";
import { collectLargeHeap, killProcess, residentBytes } from "./process-memory.ts";
import { CANCELLED, COMPILER_PID, type TaskReply, type TaskRequest } from "./protocol.ts";
import { TASKS } from "./tasks.ts";
import { unpackWorkspace } from "./workspace-transfer.ts";

/** A compiler gives memory back slowly, so one that has grown past this is replaced before it takes on another package. */
const RETIRE_BYTES = 280 * 1024 * 1024;
/** The programs that it holds are worth more than that, but not this much. */
const RETIRE_IN_USE_BYTES = 600 * 1024 * 1024;
/** More than it keeps programs for. */
const MAX_SERVED = 16;

// Most of the engine runs too briefly to be optimised, and baseline code beats the interpreter. Deno takes no flags.
if (!process.versions.deno) v8.setFlagsFromString("--always-sparkplug");

type Task = (job: unknown, context: TaskContext) => Promise<Outcome<unknown>>;

let compiler: Compiler | undefined;
/** The ids of the workspaces that this compiler has worked on, the latest last. */
let served: string[] = [];

/** Runs one task in this worker thread. */
export default async function runTask(request: TaskRequest): Promise<TaskReply> {
  const { id, staysOpen } = request.workspace;
  const isNew = !served.includes(id);
  if (id !== served.at(-1)) await retireAbove(isNew ? RETIRE_BYTES : RETIRE_IN_USE_BYTES, request);
  served = [...served.filter((other) => other !== id), id].slice(-MAX_SERVED);
  let comesBack = staysOpen;
  // The program of an index is closed with it.
  const leavesGarbage = request.name === "index";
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
    if (error instanceof OmittedFileError) return { status: "omitted", message: error.message };
    retire(request);
    throw error;
  } finally {
    if (isCancelled(request)) retire(request);
    else if (!comesBack) await retireAbove(RETIRE_BYTES, request);
    if (!comesBack || leavesGarbage) setImmediate(collectLargeHeap);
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

async function retireAbove(bytes: number, request: TaskRequest): Promise<void> {
  if (compiler && (await residentBytes(compiler.pid)) > bytes) retire(request);
}

function retire({ control }: TaskRequest): void {
  if (compiler) killProcess(compiler.pid);
  compiler = undefined;
  served = [];
  Atomics.store(control, COMPILER_PID, 0);
}
