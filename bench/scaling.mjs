// The cost of a package with ten times the symbols.
import { get, median, peakMegabytes, printTable, startTypeshelf, timeOf, treeMegabytes } from "./harness.mjs";
import { startSyntheticRegistry } from "./synthetic.mjs";

const ROUNDS = 3;

async function cost(registry, symbols) {
  const [times, growths] = [[], []];
  const path = registry.publish(symbols, 0);
  for (let round = 0; round < ROUNDS; round++) {
    const server = await startTypeshelf(registry.url);
    const idle = treeMegabytes(server.pid);
    const peak = await peakMegabytes(server.pid, async () => times.push(await timeOf(() => get(server.url + path))));
    growths.push(peak - idle);
    await server.stop();
  }
  return { Symbols: symbols, "Time, ms": median(times), "Memory above idle, MB": median(growths) };
}

export async function measure() {
  const registry = await startSyntheticRegistry();
  const [small, large] = [await cost(registry, 2000), await cost(registry, 20_000)];
  registry.close();
  const ratios = Object.fromEntries(Object.keys(small).map((column) => [column, large[column] / small[column]]));
  printTable("Ten times the symbols", [small, large, { ...ratios, Symbols: "Ratio" }]);
}
