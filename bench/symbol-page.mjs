// Symbol pages that have not been rendered yet, in a package that is open.
import { get, median, printTable, startTypeshelf, timeOf } from "./harness.mjs";
import { docsPath, specOf } from "./packages.mjs";

const PAGES = 200;

export async function measure(registry) {
  const server = await startTypeshelf(registry);
  const rows = [];
  for (const name of ["zod", "date-fns", "valibot", "kysely"]) {
    const manifest = JSON.parse((await get(server.url + docsPath(name), {})).body);
    const urls = [...new Set(Object.values(manifest.exports).flatMap((list) => list.map(({ url }) => url)))];
    const times = [];
    const step = Math.ceil(urls.length / PAGES);
    for (const url of urls.filter((_, i) => i % step === 0)) times.push(await timeOf(() => get(server.url + url)));
    const p95 = times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)];
    rows.push({ Package: specOf(name), Pages: times.length, "Median, ms": median(times), "p95, ms": p95 });
  }
  await server.stop();
  printTable("A symbol page not yet rendered", rows);
}
