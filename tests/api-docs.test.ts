import { afterAll, expect, test } from "vitest";
import { startService } from "../fixtures/service.ts";
import { errorEnvelopeSchema } from "../shared/errors.ts";

const service = await startService();
const { upstreams, docs, get } = service;
afterAll(service.close);

const declaring = (name: string) => `export declare const ${name}: 1;`;
for (const version of ["1.0.0", "1.4.0", "2.0.0"]) {
  const exports = { ".": { types: "./main.d.ts" }, "./extra": { types: "./extra.d.ts" } };
  const files = { "main.d.ts": declaring("main"), "extra.d.ts": declaring("extra"), "Readme.md": "# Kiln" };
  upstreams.publish(`kiln@${version}`, files, { exports, description: "Fires pots" });
}
upstreams.publish("only-css", { "style.css": "a {}" });

test("a package becomes a manifest, with its README on the default entry point alone", async () => {
  expect(await docs({ pkg: "kiln" })).toMatchObject({
    source: "npm",
    name: "kiln",
    version: "2.0.0",
    engine: "typescript",
    entry: ".",
    metadata: { description: "Fires pots" },
    readme: { file: "Readme.md", text: "# Kiln" },
    exports: { constants: [{ name: "main", url: "/docs/kiln/v/2.0.0/~/main" }] },
    diagnostics: [],
  });
  expect(await docs({ pkg: "kiln/extra" })).not.toHaveProperty("readme");
});

test.each([
  [{ pkg: "kiln@^1" }, "1.4.0", "."],
  [{ pkg: "kiln@2/extra", version: "v1.0.0" }, "1.0.0", "./extra"],
  [{ pkg: "kiln", entry: "extra", version: "" }, "2.0.0", "./extra"],
])("%j is version %s, entry %s", async (query, version, entry) => {
  expect(await docs(query)).toMatchObject({ version, entry });
});

test("a val's manifest names it, and the trigger of each file", async () => {
  const files = { "main.ts": "export default () => new Response();", "job.ts": "export function tick() {}" };
  upstreams.val("ada/site", [files], { types: { "main.ts": "http", "job.ts": "interval" } });
  expect(await docs({ val: "ada/site" })).toMatchObject({ val: "ada/site", metadata: { valType: "http" } });
  expect((await docs({ val: "ada/site", entry: "job.ts" })).metadata.valType).toBe("interval");
});

test.each([
  ["/api/docs", 400, "BAD_REQUEST"],
  ["/api/docs?pkg=kiln&val=ada/site", 400, "BAD_REQUEST"],
  ["/api/docs?pkg=kiln&engine=other", 400, "BAD_REQUEST"],
  ["/api/docs?pkg=kiln&refresh=yes", 400, "BAD_REQUEST"],
  ["/api/docs?pkg=kiln&entry=../x", 400, "BAD_REQUEST"],
  ["/api/docs?pkg=absent", 404, "NOT_FOUND"],
  ["/api/docs?pkg=kiln@9.9.9", 404, "NOT_FOUND"],
  ["/api/docs?pkg=kiln/absent", 404, "NOT_FOUND"],
  ["/api/docs?pkg=local:typeshelf", 404, "NOT_FOUND"],
  ["/api/absent", 404, "NOT_FOUND"],
  ["/api/docs?pkg=only-css", 422, "NO_API"],
])("%s gives %i %s", async (path, status, code) => {
  const response = await get(path);
  expect([response.status, errorEnvelopeSchema.parse(await response.json()).code]).toEqual([status, code]);
  expect(response.headers.get("access-control-allow-origin")).toBe("*");
});

test("outside the API, an error is a page, or text where text was asked for", async () => {
  const typeOf = async (path: string) => (await get(path)).headers.get("content-type");
  expect(await typeOf("/docs/absent")).toMatch("text/html");
  expect(await typeOf("/docs/%E0")).toMatch("text/html");
  expect(await typeOf("/docs/absent?format=md")).toMatch("text/plain");
});

test("another origin may send a token, and never a cookie", async () => {
  const { status, headers } = await get("/api/docs", { method: "OPTIONS" });
  expect([status, headers.get("access-control-allow-origin")]).toEqual([204, "*"]);
  expect(headers.get("access-control-allow-headers")).toMatch("authorization");
  expect(headers.has("access-control-allow-credentials")).toBe(false);
});

test("a request shows in Server-Timing, the log and the metrics", async () => {
  upstreams.publish("watched", { "index.d.ts": declaring("a") });
  const { headers } = await get("/api/docs?pkg=watched");
  expect(headers.get("server-timing")).toMatch(/resolve;dur=.*download;dur=.*extract;dur=.*total;dur=/);
  const line = JSON.parse(service.logs().trim().split("\n").at(-1));
  expect(line).toMatchObject({ route: "/api/docs", subject: "watched", status: 200, cache: "miss" });
  expect(line.stages).toHaveProperty("extract");
  const metrics = await (await get("/metrics")).text();
  expect(metrics).toMatch(/^typeshelf_requests_total\{route="\/api\/docs",status="200",cache="miss"\} [1-9]/m);
  expect(metrics).toMatch(/^process_resident_memory_bytes \d/m);
});
