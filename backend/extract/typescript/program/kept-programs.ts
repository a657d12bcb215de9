import type { API } from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
import type { OpenProgram } from "./open-program.ts";

/** Each holds a checker. */
const MAX_KEPT = 6;
/** In characters of source, each of which costs some 40 bytes between the compiler and the worker. */
const MAX_SIZE = 10_000_000;

/** The programs that a compiler has open between tasks, the least recently used first. */
class KeptPrograms {
  readonly #programs = new Map<string, OpenProgram>();

  /** Hands a program over to the caller, who must keep it again or dispose of it. */
  take(key: string): OpenProgram | undefined {
    const program = this.#programs.get(key);
    this.#programs.delete(key);
    return program;
  }

  keep(key: string, program: OpenProgram): void {
    this.take(key)?.dispose();
    this.#programs.set(key, program);
    for (const oldest of [...this.#programs.keys()].slice(0, -MAX_KEPT)) this.take(oldest)?.dispose();
  }

  /** Closes programs of other workspaces until there is room for this one. Those of one workspace share their files. */
  makeRoom({ workspaceId, size }: OpenProgram): void {
    const others = [...this.#programs].filter(([, other]) => other.workspaceId !== workspaceId);
    let total = others.reduce((sum, [, other]) => sum + other.size, size);
    for (const [key, other] of others) {
      if (total <= MAX_SIZE) return;
      total -= other.size;
      this.take(key)?.dispose();
    }
  }
}

export const keptBy = memoize((_: API) => new KeptPrograms());
