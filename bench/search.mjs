// Queries on an index that is built, against a bare Hono server that sends one fixed answer.
import { get, median, printTable, startBareHono, startTypeshelf, timeOf } from "./harness.mjs";

const QUERIES = {
  "openai@7.79.0": [
    "client.chat.completions.create",
    "ResponseStreamEvent",
    "max_output_tokens",
    "embedings",
    "upload a file for fine tuning",
  ],
  "@mui/material@9.6.0": [
    "<Button startIcon",
    "Autocomplete",
    "theme.palette.primary",
    "Snakbar",
    "disable the ripple effect",
  ],
  "stripe@23.4.0": [
    "stripe.customers.create",
    "PaymentIntent",
    "payment_method_types",
    "subscrption",
    "verify a webhook signature",
  ],
};

/** A query as it is typed, so that no answer comes from a cache. */
const keystrokes = (query) =>
  Array.from(query, (_, index) => query.slice(0, index + 1)).filter((text) => !text.endsWith(" "));

export async function measure(registry) {
  const server = await startTypeshelf(registry);
  const rows = [];
  for (const [pkg, queries] of Object.entries(QUERIES)) {
    const ask = (q) => get(`${server.url}/api/search?${new URLSearchParams({ pkg, q })}`);
    await ask("");
    const firstWords = await timeOf(() => ask("the first query in words"));
    const bare = await startBareHono(await ask("create"));
    const [times, bareTimes] = [[], []];
    for (const q of new Set(queries.flatMap(keystrokes))) {
      times.push(await timeOf(() => ask(q)));
      bareTimes.push(await timeOf(() => get(bare.url)));
    }
    await bare.stop();
    rows.push({
      Package: pkg,
      Queries: times.length,
      "Median, ms": median(times),
      "p95, ms": times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)],
      "Median over bare Hono": median(times) / median(bareTimes),
      "First in words, ms": firstWords,
    });
  }
  await server.stop();
  printTable("A search on a built index", rows);
}
