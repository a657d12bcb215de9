// One server documents every package in turn: the slowest first requests, and the most memory that it holds.
import { get, median, peakMegabytes, printTable, startTypeshelf, timeOf } from "./harness.mjs";
import { docsPath, specOf, VERSIONS } from "./packages.mjs";

const LARGEST = ["effect", "@types/three", "drizzle-orm", "bits-ui", "carbon-components-svelte"];

async function serveAll(registry) {
  const server = await startTypeshelf(registry);
  const times = new Map();
  const peak = await peakMegabytes(server.pid, async () => {
    for (const name of Object.keys(VERSIONS)) times.set(name, await timeOf(() => get(server.url + docsPath(name))));
  });
  await server.stop();
  return { times, peak };
}

export async function measure(registry) {
  // The first pass fills the mirror.
  await serveAll(registry);
  const { times, peak } = await serveAll(registry);
  const [slowest] = [...times].sort(([, a], [, b]) => b - a)[0];
  const rows = [...new Set([...LARGEST, slowest])].map((name) => ({
    Package: specOf(name),
    "First request, ms": times.get(name),
  }));
  const middle = { Package: `Median of ${times.size}`, "First request, ms": median([...times.values()]) };
  printTable("The largest packages", [...rows, middle]);
  console.log(`\nThe server and its compilers held at most ${Math.round(peak)} MB.`);
}
