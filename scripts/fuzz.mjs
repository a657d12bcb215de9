// Fuzzes our own parsers for crashes and for growth: node scripts/fuzz.mjs [--seed N] [--runs N] [TARGET…]
// With no flags it is the quick run that CI makes.
import { once } from "node:events";
import path from "node:path";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import { root } from "./prepare.mjs";

const MAX_HEAP_MB = 512;
/** It goes by the clock, so it leaves room for a busy machine. */
const MAX_RUN_MS = 60_000;
const options = { seed: { type: "string", default: "1" }, runs: { type: "string", default: "30" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const outfile = path.join(root, ".cache/fuzz.mjs");
const entryPoints = [path.join(root, "tests/fuzz/run.ts")];
await build({ entryPoints, outfile, bundle: true, packages: "external", format: "esm", platform: "node" });

const workerData = { seed: Number(values.seed), runs: Number(values.runs), names: positionals };
const worker = new Worker(outfile, { workerData, resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB } });
let input = "";
const watchdog = setTimeout(() => {
  console.log(`  never ends on ${JSON.stringify(input)}…`);
  process.exit(1);
}, MAX_RUN_MS).unref();
worker.on("message", (start) => {
  input = start;
  watchdog.refresh();
});
[process.exitCode] = await once(worker, "exit");
