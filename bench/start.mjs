// From starting the process to its first answer from the store, beside a bare Hono server.
import { get, median, printTable, scratch, startBareHono, startTypeshelf } from "./harness.mjs";
import { docsPath } from "./packages.mjs";

const ROUNDS = 15;

async function firstAnswer(start) {
  const startedAt = performance.now();
  const server = await start();
  const answer = await get(server.url + docsPath("ufo"));
  const milliseconds = performance.now() - startedAt;
  await server.stop();
  return { answer, milliseconds };
}

export async function measure(registry) {
  const cacheDir = scratch();
  const typeshelf = () => startTypeshelf(registry, { cacheDir, settle: false });
  const { answer } = await firstAnswer(typeshelf);
  const [ours, theirs] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const first = await firstAnswer(typeshelf);
    if (first.answer.headers["x-cache"] !== "store") throw new Error("The answer did not come from the store");
    ours.push(first.milliseconds);
    theirs.push((await firstAnswer(() => startBareHono(answer))).milliseconds);
  }
  const row = { "Typeshelf, ms": median(ours), "Bare Hono, ms": median(theirs), Ratio: median(ours) / median(theirs) };
  printTable("Start to the first answer from the store", [row]);
}
