import { createContext, Script } from "node:vm";

/** Runs work unless the time is used up, and gives `undefined` if it was skipped or stopped. */
export type TimeBudget = <T>(work: () => T, options?: { surelyShort?: boolean }) => T | undefined;

const callWork = new Script("work()");
let sandbox: { work?: () => unknown } | undefined;

/**
 * Shares `milliseconds` among all the work of one synchronous run, which is the rendering of one page.
 * Grammars and Markdown parsers have inputs that take them minutes, and only `node:vm` can stop a regular expression.
 */
export function createTimeBudget(milliseconds: number): TimeBudget {
  let left: number | undefined;
  return (work, { surelyShort = false } = {}) => {
    if (left === undefined) {
      left = milliseconds;
      queueMicrotask(() => {
        left = undefined;
      });
    }
    if (left < 1) return undefined;
    const start = performance.now();
    const result = surelyShort ? work() : runFor(Math.ceil(left), work);
    left -= performance.now() - start;
    return result;
  };
}

function runFor<T>(timeout: number, work: () => T): T | undefined {
  sandbox ??= createContext({});
  sandbox.work = work;
  try {
    return callWork.runInContext(sandbox, { timeout });
  } catch (error) {
    if (isTimeout(error)) return undefined;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

function isTimeout(error: unknown): boolean {
  // The error belongs to the sandbox, so it is no instance of our `Error`.
  return /Script execution timed out/.test(String(error));
}
