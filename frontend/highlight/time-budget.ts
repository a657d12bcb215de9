import { createContext, Script } from "node:vm";

/** Runs work unless the time is used up, and gives `undefined` if it was skipped or stopped. */
export type TimeBudget = <T>(work: () => T, options?: { surelyShort?: boolean }) => T | undefined;

const STOPPED = Symbol("stopped");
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
    const cpuAtStart = process.cpuUsage();
    const result = surelyShort ? work() : runFor(Math.ceil(left), work);
    const { user, system } = process.cpuUsage(cpuAtStart);
    // A busy machine stretches the clock, and busy workers add to the processor time: neither is this page's doing.
    left -= Math.min(performance.now() - start, (user + system) / 1000);
    if (result === STOPPED) left = 0;
    return result === STOPPED ? undefined : result;
  };
}

function runFor<T>(timeout: number, work: () => T): T | typeof STOPPED {
  sandbox ??= createContext({});
  sandbox.work = work;
  try {
    return callWork.runInContext(sandbox, { timeout });
  } catch (error) {
    if (isTimeout(error)) return STOPPED;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

function isTimeout(error: unknown): boolean {
  // The error belongs to the sandbox, so it is no instance of our `Error`.
  return /Script execution timed out/.test(String(error));
}
