// Memory over many different builds, and then over many cached requests.
import { load } from "./cached.mjs";
import { get, printTable, startTypeshelf, treeMegabytes } from "./harness.mjs";
import { startSyntheticRegistry } from "./synthetic.mjs";

const BUILDS = 500;
const CACHED_REQUESTS = 100_000;

export async function measure() {
  const registry = await startSyntheticRegistry();
  const server = await startTypeshelf(registry.url);
  const rows = [];
  const sample = (after) => rows.push({ After: after, "Server and compilers, MB": treeMegabytes(server.pid) });
  sample("starting");
  let path;
  for (let build = 1; build <= BUILDS; build++) {
    path = registry.publish(400, build);
    await get(server.url + path);
    if (build % 100 === 0) sample(`${build} builds`);
  }
  for (const share of [0.5, 1]) {
    await load(server.url + path, { amount: CACHED_REQUESTS / 2 });
    sample(`${CACHED_REQUESTS * share} cached requests`);
  }
  await server.stop();
  registry.close();
  printTable("Memory over time", rows);
}
