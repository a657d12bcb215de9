import { type ErrorEnvelope, TypeshelfError } from "../../shared/errors.ts";
import type { Need } from "../extract/workspace.ts";
import type { TaskName } from "./tasks.ts";
import type { PackedWorkspace } from "./workspace-transfer.ts";

/** The slots of `control`, which pool and worker share because a busy worker reads no messages. */
export const COMPILER_PID = 0;
export const CANCELLED = 1;

export interface TaskRequest {
  name: TaskName;
  job: unknown;
  workspace: PackedWorkspace;
  deadline: number;
  control: Int32Array;
}

export type TaskResult =
  /** Serialised in the worker, which keeps that work off the server's event loop. A task's own bytes come as they are. */
  { status: "done"; json: Uint8Array } | { status: "needs"; needs: Need[] };

export type TaskReply =
  TaskResult | { status: "refused"; error: ErrorEnvelope } | { status: "omitted"; message: string };

/** A task was stopped at its time limit, as opposed to a download. */
export class OutOfTime extends TypeshelfError {
  constructor(limitMs: number) {
    super("TIMEOUT", `Reading these types takes longer than the limit of ${limitMs / 1000} seconds.`);
  }
}
