// Cached answers under load, beside a bare Hono server that sends the same bytes.
import { createRequire } from "node:module";
import { ensureTool } from "../fixtures/tools.mjs";
import { get, median, printTable, startBareHono, startTypeshelf } from "./harness.mjs";
import { docsPath, VERSIONS } from "./packages.mjs";

const ROUNDS = 3;
const PATHS = { JSON: docsPath("ufo"), HTML: `/docs/ufo/v/${VERSIONS.ufo}` };

/** Sends requests over 50 connections, for a `duration` in seconds or up to an `amount`. */
export async function load(url, bound) {
  const autocannon = createRequire(`${ensureTool("autocannon@8.0.0")}/`)("autocannon");
  const result = await autocannon({ url, connections: 50, headers: { "accept-encoding": "gzip" }, ...bound });
  if (result.errors + result.non2xx > 0) throw new Error(`${url} failed under load`);
  return { rate: result.requests.total / result.duration, p99: result.latency.p99 };
}

export async function measure(registry) {
  const server = await startTypeshelf(registry);
  const rows = [];
  for (const [kind, path] of Object.entries(PATHS)) {
    await get(server.url + docsPath("ufo"));
    const bare = await startBareHono(await get(server.url + path));
    const [ours, theirs] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await load(server.url + path, { duration: 3 }));
      theirs.push(await load(bare.url + path, { duration: 3 }));
    }
    await bare.stop();
    const [rate, bareRate] = [ours, theirs].map((runs) => median(runs.map((run) => run.rate)));
    const p99 = median(ours.map((run) => run.p99));
    rows.push({
      Answer: kind,
      "Requests a second": rate,
      "Bare Hono": bareRate,
      Ratio: rate / bareRate,
      "p99, ms": p99,
    });
  }
  await server.stop();
  printTable("Cached answers", rows);
}
