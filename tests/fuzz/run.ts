// The thread that scripts/fuzz.mjs starts, with a cap on its heap and on the time of one run.
import { parentPort, workerData } from "node:worker_threads";
import fc from "fast-check";
import { TypeshelfError } from "../../shared/errors.ts";
import { TARGETS, type Target } from "./targets.ts";

const { seed, runs, names }: { seed: number; runs: number; names: string[] } = workerData;
/** A short input costs this many times less than a long one. */
const SHORT_RUNS_PER_RUN = 10;
/** Ten times the input may take this many times as long. Linear work takes 10, and quadratic work 100. */
const MAX_GROWTH = 35;
/** A suspect is confirmed at a larger size. Less processor time than `minMs` is noise. */
const SCREENING = { length: 1000, minMs: 10 };
const CONFIRMING = { length: 5000, minMs: 200 };

/** A long input: what stands before, the part that is repeated, and what stands after. */
type Pump = [before: string, repeated: string, after: string];

/** The processor time of one run. Refusing the input is fine; any other error is a crash. */
async function timeOf(target: Target, text: string): Promise<number> {
  parentPort?.postMessage(text.slice(0, 100));
  const start = process.cpuUsage();
  try {
    await target.run(text);
  } catch (error) {
    if (!(error instanceof TypeshelfError)) throw error;
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function growsTooFast(target: Target, [before, repeated, after]: Pump, { length, minMs }: typeof SCREENING) {
  const at = (size: number) => timeOf(target, before + repeated.repeat(size / repeated.length) + after);
  const large = await at(10 * length);
  return large > minMs && large > MAX_GROWTH * (await at(length));
}

async function* findsOf(target: Target): AsyncGenerator<string> {
  const unit = fc.oneof(
    { arbitrary: fc.constantFrom(...target.units), weight: 12 },
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  const text = (minLength: number, maxLength: number) =>
    fc.array(unit, { minLength, maxLength, size: "max" }).map((units) => units.join(""));

  const neverCrashes = fc.asyncProperty(text(0, 30), async (input) => void (await timeOf(target, input)));
  const result = await fc.check(neverCrashes, { seed, numRuns: runs * SHORT_RUNS_PER_RUN });
  if (result.failed) yield `crashes on ${JSON.stringify(result.counterexample?.[0])}: ${result.errorInstance}`;

  const pumps = fc.tuple(text(0, 3), text(1, 3).filter(Boolean), text(0, 2));
  for (const pump of [...(target.finds ?? []), ...fc.sample(pumps, { seed, numRuns: runs })]) {
    try {
      const isSlow = (await growsTooFast(target, pump, SCREENING)) && (await growsTooFast(target, pump, CONFIRMING));
      if (isSlow) yield `grows too fast on ${JSON.stringify(pump)}`;
    } catch (error) {
      yield `crashes on ${JSON.stringify(pump)}: ${error}`;
    }
  }
}

for (const name of names.length > 0 ? names : Object.keys(TARGETS)) {
  const target = TARGETS[name];
  if (!target) throw new Error(`Choose among: ${Object.keys(TARGETS).join(", ")}`);
  console.log(`${name}: ${runs * SHORT_RUNS_PER_RUN} short inputs, ${runs + (target.finds?.length ?? 0)} long ones`);
  for await (const find of findsOf(target)) {
    console.log(`  ${find}`);
    process.exitCode = 1;
  }
}
