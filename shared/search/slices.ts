/** Work that yields wherever it can be interrupted. */
export type Work<T> = Generator<void, T>;

const SLICE_MS = 20;
/** Reading the clock, or yielding, for each light step would take longer than the steps. */
const LIGHT_STEPS = 64;

/** Does the work, and lets other events in every few milliseconds. */
export async function inSlices<T>(work: Work<T>): Promise<T> {
  for (let due = performance.now() + SLICE_MS; ; ) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < due) continue;
    await new Promise((resolve) => setTimeout(resolve));
    due = performance.now() + SLICE_MS;
  }
}

/** A loop of steps that each take microseconds. */
export function* forEach<T>(values: Iterable<T>, step: (value: T, index: number) => void): Work<void> {
  let index = 0;
  for (const value of values) {
    step(value, index);
    if (++index % LIGHT_STEPS === 0) yield;
  }
}
