import type { TaskContext } from "./engine.ts";
import { libraryOf } from "./typescript/program/snapshots.ts";
import type { Outcome } from "./workspace.ts";

/** Does what a build would otherwise wait for: it starts the compiler, parses the standard library and loads the engine. */
export async function prepare(context: TaskContext): Promise<Outcome<null>> {
  libraryOf(context.compiler());
  await Promise.all([import("./build-manifest.ts"), import("./forms/read-entry.ts")]);
  return { status: "done", value: null };
}
