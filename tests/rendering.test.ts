import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { DEFAULT_LIMITS } from "../backend/limits.ts";
import { createLog } from "../backend/log.ts";
import { RenderPool } from "../backend/workers/render/render-pool.ts";
import { startService } from "../fixtures/service.ts";
import { startUpstreams } from "../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(upstreams.close);
upstreams.publish("kiln", { "a.js": "export const a = 1;\r\n", "b.js": "export const b = 1;" });

async function started(env: Record<string, string> = {}) {
  const service = await startService(env, { upstreams });
  onTestFinished(service.close);
  return service;
}

test("with the queue for drawing full, a new page is BUSY and the same page joins in", async () => {
  const { services } = await started({ TYPESHELF_LIMIT_RENDER_QUEUE_LENGTH: "1" });
  const draw = (markdown: string) =>
    services.catalog.render("text.pageOfText", { markdown, page: 1, pageBytes: 99 }, {});
  expect(await Promise.allSettled(["a", "a", "b"].map(draw))).toMatchObject([
    { value: { part: "a" } },
    { value: { part: "a" } },
    { reason: { code: "BUSY" } },
  ]);
  expect(await draw("b")).toEqual({ part: "b", pages: 1 });
});

test("a page that takes too long to draw is a TIMEOUT", async () => {
  const { get } = await started({ TYPESHELF_LIMIT_RENDER_TIME_MS: "1" });
  expect((await get("/source/kiln/v/1.0.0/a.js")).status).toBe(504);
});

test("threads can be stopped at any point of their start", async () => {
  for (let milliseconds = 0; milliseconds < 300; milliseconds += 30) {
    const pool = new RenderPool(DEFAULT_LIMITS, createLog("silent"));
    const lanes = [pool.start("html"), pool.start("text")];
    await sleep(milliseconds);
    await pool.close();
    expect(lanes.flatMap(({ threads }) => threads)).toEqual([]);
  }
});

test("a README past its limit is cut, and says so", async () => {
  upstreams.publish("chatty", { "index.d.ts": "export declare const a: 1;", "README.md": "word ".repeat(1_000_001) });
  const { readme, diagnostics } = await (await started()).docs({ pkg: "chatty" });
  expect([readme.text.length, diagnostics]).toMatchObject([5_000_001, [{ code: "readme-limit", file: "README.md" }]]);
});

test("a list of versions too long to read on the event loop is read all the same", async () => {
  const dependencies = Object.fromEntries(Array.from({ length: 40_000 }, (_, i) => [`dependency-${i}`, "^1.0.0"]));
  for (const minor of [0, 1, 2, 3]) upstreams.publish(`long@1.${minor}.0`, {}, { dependencies });
  const { versions, tags } = await (await (await started()).get("/api/versions?pkg=long")).json();
  expect([versions.length, tags]).toEqual([4, { latest: "1.3.0" }]);
});
