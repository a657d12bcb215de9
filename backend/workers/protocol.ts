import type { ErrorEnvelope } from "../../shared/errors.ts";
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
  /** Serialised in the worker, which keeps that work off the server's event loop. */
  { status: "done"; json: Uint8Array } | { status: "needs"; needs: Need[] };

export type TaskReply = TaskResult | { status: "refused"; error: ErrorEnvelope };
