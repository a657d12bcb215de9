// Real upgrades: how many breaks hit callers, how many of those have a witness, and the share of the time limit used.
import { get, printTable, startTypeshelf } from "./harness.mjs";

const LIMIT_MS = 60_000;
const UPGRADES = [
  ["@tanstack/query-core", "4.36.1", "5.0.0"],
  ["@types/react", "18.3.12", "19.0.0"],
  ["@types/express", "4.17.21", "5.0.0"],
  ["chalk", "4.1.2", "5.0.0"],
  ["uuid", "11.1.0", "12.0.0"],
  ["commander", "14.0.0", "15.0.0"],
  ["zod", "3.23.8", "4.0.0"],
  ["hono", "4.6.0", "4.7.0"],
  ["effect", "3.19.13", "3.19.14"],
];

export async function measure(registry) {
  const server = await startTypeshelf(registry);
  const rows = [];
  for (const [pkg, from, to] of UPGRADES) {
    const startedAt = performance.now();
    const { body } = await get(`${server.url}/api/diff?${new URLSearchParams({ pkg, from, to })}`, {});
    const milliseconds = performance.now() - startedAt;
    const breaks = JSON.parse(body).changes.filter(({ breaking }) => breaking);
    const ofCallers = breaks.filter(({ affects }) => affects === "callers");
    rows.push({
      Releases: `${pkg} ${from} to ${to}`,
      Breaks: breaks.length,
      "For callers": ofCallers.length,
      "With a witness": ofCallers.filter(({ witness }) => witness).length,
      "Share of the time limit": milliseconds / LIMIT_MS,
    });
  }
  await server.stop();
  const sum = (column) => rows.reduce((total, row) => total + row[column], 0);
  printTable("Diffs of real releases", rows);
  console.log(
    `\n${Math.round((100 * sum("With a witness")) / sum("For callers"))}% of the callers' breaks have a witness.`,
  );
}
