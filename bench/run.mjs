// npm run bench [-- NAME…]: runs the named measurements, or all of them, and prints Markdown.
import os from "node:os";
import { prepare } from "../scripts/prepare.mjs";

const MEASUREMENTS = [
  "first-visit",
  "first-request",
  "cached",
  "responsive",
  "symbol-page",
  "start",
  "scaling",
  "memory",
  "corpus",
  "svelte",
  "search",
  "lookups",
  "diff",
  "upgrade",
];

const names = process.argv.length > 2 ? process.argv.slice(2) : MEASUREMENTS;
if (!names.every((name) => MEASUREMENTS.includes(name))) {
  console.error(`Choose among: ${MEASUREMENTS.join(", ")}`);
  process.exit(2);
}

await prepare();
const { startMirror } = await import("./mirror.mjs");
const mirror = await startMirror();
console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
for (const name of names) await (await import(`./${name}.mjs`)).measure(mirror.url);
mirror.close();
