// How often a search leads to a page that answers. A model wrote the look-ups, and the strings that each page must hold.
import { readFileSync } from "node:fs";
import { get, printTable, startTypeshelf } from "./harness.mjs";

const LOOKUPS = JSON.parse(readFileSync(new URL("lookups.json", import.meta.url), "utf8"));

export async function measure(registry) {
  const server = await startTypeshelf(registry, { settle: false });
  const read = async (path) => String((await get(server.url + path, {})).body);
  const ranks = [];
  for (const { pkg, q, page } of LOOKUPS) {
    const { results } = JSON.parse(await read(`/api/search?${new URLSearchParams({ pkg, q, limit: 3 })}`));
    let rank = 0;
    for (const [index, { url }] of results.entries()) {
      const text = rank ? "" : await read(`${url.split("#")[0]}?format=md`);
      if (page.every((part) => text.includes(part))) rank = index + 1;
    }
    if (rank !== 1) console.log(`${pkg} "${q}": ${rank ? `result ${rank}` : "not answered"}`);
    ranks.push(rank);
  }
  await server.stop();
  const count = (test) => ranks.filter(test).length;
  printTable("Look-ups", [
    {
      Asked: ranks.length,
      "Answered by one of three results": count(Boolean),
      "By the first": count((rank) => rank === 1),
    },
  ]);
}
