import { createContext, Script } from "node:vm";

/** Gives the result of work, or `undefined` once the time is used up. The work must be safe to start again. */
type TimeBudget = <T>(work: () => T, options?: { surelyShort?: boolean }) => T | undefined;

/** How many times slower than an idle machine we allow for. */
const MAX_STRETCH = 20;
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
    let stretch = 1;
    while (left >= 1) {
      const start = performance.now();
      const cpuAtStart = process.cpuUsage();
      const result = surelyShort ? work() : runFor(Math.ceil(left * stretch), work);
      const elapsed = performance.now() - start;
      const { user, system } = process.cpuUsage(cpuAtStart);
      // A busy machine stretches the clock, and busy workers add to the processor time: neither is this page's doing.
      const spent = Math.min(elapsed, (user + system) / 1000);
      left -= spent;
      if (result !== STOPPED) return result;
      // The watchdog goes by the clock, so work that it stopped with time left gets another try, on a longer leash.
      stretch = Math.min(elapsed / spent, MAX_STRETCH);
      left -= 1;
    }
    return undefined;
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
