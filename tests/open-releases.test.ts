import { afterAll, expect, onTestFinished, test } from "vitest";
import { scratchDir } from "../fixtures/scratch.ts";
import { startService } from "../fixtures/service.ts";
import { startUpstreams } from "../fixtures/upstreams/index.ts";
import { listSymbols } from "../shared/symbols.ts";

const upstreams = await startUpstreams();
afterAll(upstreams.close);

async function started(env: Record<string, string> = {}) {
  const service = await startService(env, { upstreams });
  onTestFinished(service.close);
  return service;
}

const functions = (count: number) =>
  Array.from({ length: count }, (_, index) => `export declare function f${index}(): void;`).join("\n");

upstreams.publish("clay", { "index.d.ts": "export interface Clay { /** How wet. */ water: number }" });
upstreams.publish("glaze", { "index.d.ts": "export interface Glaze { gloss: number }" });
upstreams.publish(
  "pots",
  {
    "index.d.ts": `import { Clay } from "clay";
      import { Glaze } from "glaze";
      import { Gone } from "gone";
      export interface Pot extends Clay {}
      export interface Jug extends Clay { handle: true }
      export interface Tile extends Glaze {}
      export interface Shard extends Gone {}`,
    "index.js": "export {};",
  },
  { dependencies: { clay: "1", glaze: "1", gone: "1" } },
);

const memberNames = async (service: Awaited<ReturnType<typeof started>>, symbol: string) =>
  (await service.docs({ pkg: "pots@1.0.0", symbol })).exports.interfaces[0]?.members.map(({ name }) => name);

test("a symbol downloads only the dependencies that it needs, and has only its own diagnostics", async () => {
  const service = await started();
  upstreams.requests.length = 0;
  expect(await memberNames(service, "Pot")).toEqual(["water"]);
  expect(upstreams.requests.filter((url) => url.endsWith(".tgz")).map((url) => url.split("/")[1])).toEqual([
    "pots",
    "clay",
  ]);
  expect((await service.docs({ pkg: "pots@1.0.0", symbol: "Shard" })).diagnostics).toMatchObject([
    { code: "unresolved-import" },
  ]);
  expect((await service.docs({ pkg: "pots@1.0.0", symbol: "Tile" })).diagnostics).toEqual([]);
});

test("another instance reads on from the store, with no download", async () => {
  const env = { TYPESHELF_CACHE_DIR: scratchDir() };
  const first = await started(env);
  await first.get("/docs/pots/v/1.0.0/~/Pot");
  await first.services.settled();
  const second = await started(env);
  upstreams.requests.length = 0;
  expect(await memberNames(second, "Jug")).toEqual(["handle", "water"]);
  // All that it asks is whether the missing dependency has been published since.
  expect(upstreams.requests).toEqual(["/gone"]);
  expect(await memberNames(second, "Tile")).toEqual(["gloss"]);
  expect(await (await second.get("/source/pots/v/1.0.0/index.js")).text()).toContain("export");
});

test("a name is found as people write it, and a wrong one gets the near ones", async () => {
  const files = {
    "index.d.ts": `export * as tools from "./tools.js";\nexport default function throwPot(): void;`,
    "tools.d.ts": "export declare function wire(): void;",
  };
  upstreams.publish("wheel", files, { exports: { ".": "./index.d.ts", "./tools": "./tools.d.ts" } });
  const service = await started();
  const namesOf = async (symbol: string) =>
    listSymbols((await service.docs({ pkg: "wheel", symbol })).exports).map(({ doc }) => doc.name);
  expect(await namesOf("throwPot")).toEqual(["default"]);
  expect(await namesOf("tools.wire")).toEqual(["wire"]);
  const refusal = await (await service.get("/api/docs?pkg=wheel&symbol=throwPod")).json();
  expect(refusal).toMatchObject({ code: "NOT_FOUND", details: { suggestions: [{ label: "throwPot" }, {}] } });
});

test("a crawler is not charged for reading on, and waits behind its own requests while a first visit goes ahead", async () => {
  upstreams.publish("many", { "index.d.ts": functions(200) });
  const { get } = await started({
    TYPESHELF_RATE_LIMIT: "1",
    TYPESHELF_TRUSTED_PROXIES: "1",
    TYPESHELF_LIMIT_WORKERS: "1",
    TYPESHELF_LIMIT_QUEUE_LENGTH: "200",
  });
  const ask = async (client: string, path: string) =>
    (await get(`/api/docs?${path}`, { headers: { "x-forwarded-for": client } })).status;
  await ask("127.0.0.2", "pkg=many@1.0.0&symbol=f0");
  const order: string[] = [];
  const crawled = Array.from({ length: 199 }, (_, index) =>
    ask("127.0.0.2", `pkg=many@1.0.0&symbol=f${index + 1}`).finally(() => order.push("crawler")),
  );
  await crawled[0];
  expect(await ask("127.0.0.3", "pkg=clay@1.0.0&symbol=Clay").finally(() => order.push("visitor"))).toBe(200);
  expect(new Set(await Promise.all(crawled))).toEqual(new Set([200]));
  expect(order.at(-1)).toBe("crawler");
});

test("a file that the store's entry leaves out is downloaded after all", async () => {
  const files = {
    "index.d.ts": "export declare const a: 1;",
    "lib/plain.js": "/** Not declared. */\nexport const b = 2;",
  };
  upstreams.publish("mixed", files, {
    main: "lib/index.js",
    types: "index.d.ts",
    exports: { ".": "./index.d.ts", "./lib/*": "./lib/*" },
  });
  const env = { TYPESHELF_CACHE_DIR: scratchDir() };
  const first = await started(env);
  await first.docs({ pkg: "mixed@1.0.0", symbol: "a" });
  await first.services.settled();
  upstreams.requests.length = 0;
  const { exports } = await (await started(env)).docs({ pkg: "mixed@1.0.0", entry: "./lib/plain.js", symbol: "b" });
  expect(exports.constants[0]?.description).toBe("Not declared.");
  expect(upstreams.requests.filter((path) => path.endsWith(".tgz"))).toHaveLength(1);
});
