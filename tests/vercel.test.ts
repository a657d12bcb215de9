import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { writeProject } from "../fixtures/command.ts";
import { spawnServer } from "../fixtures/processes.ts";
import { scratchDir } from "../fixtures/scratch.ts";
import { ensureTool } from "../fixtures/tools.mjs";
import { startBlob } from "../fixtures/upstreams/blob.ts";
import { startUpstreams } from "../fixtures/upstreams/index.ts";
import { carryFiles, withoutSecrets } from "../scripts/vercel/carry.mjs";
import { tryFunction } from "../scripts/vercel/try-function.mjs";

const run = promisify(execFile);
const [upstreams, blob] = await Promise.all([startUpstreams(), startBlob()]);
const output = scratchDir();
const functionDir = path.join(output, "functions/index.func");
let server: Awaited<ReturnType<typeof spawnServer>>;
let launch: () => ReturnType<typeof spawnServer>;

/** Stands in for Vercel's launcher: it serves the handler, and counts the calls of `waitUntil`. */
const LAUNCHER = `
  import { createServer } from "node:http";
  let waits = 0;
  globalThis[Symbol.for("@vercel/request-context")] = { get: () => ({ waitUntil: () => waits++ }) };
  // Root may write anywhere, so the test gives that up.
  if (process.getuid() === 0) process.setuid(65534);
  const { default: handler } = await import(process.argv[2]);
  const server = createServer((q, r) => (q.url === "/waits" ? r.end(String(waits)) : handler(q, r)));
  server.listen(0, "127.0.0.1", () => console.error("http://127.0.0.1:" + server.address().port));`;

beforeAll(async () => {
  const own = writeProject({
    "logo.svg": "<svg/>",
    "style.mjs": 'export const style = { width: "100%", height: "100%" };',
    "art/stamp.svg": "<svg/>",
    "card.mjs": `
      import { readFileSync } from "node:fs";
      import { style } from "./style.mjs";
      const stamp = readFileSync(new URL("art/stamp.svg", import.meta.url), "utf8");
      export default () => ({ type: "div", props: { style, children: stamp } });`,
  });
  const look = { TYPESHELF_LOGO: path.join(own, "logo.svg"), TYPESHELF_CARD_TEMPLATE: path.join(own, "card.mjs") };
  await run(process.execPath, ["scripts/vercel.mjs", output], { env: { ...process.env, ...look } });
  fs.rmSync(own, { recursive: true });
  const { runtime, handler } = JSON.parse(fs.readFileSync(path.join(functionDir, ".vc-config.json"), "utf8"));
  const major = runtime.match(/\d+/)[0];
  const node = path.join(ensureTool(`node@${major}`, { scripts: true }), "node_modules/node/bin/node");
  const launcher = path.join(output, "launcher.mjs");
  fs.writeFileSync(launcher, LAUNCHER);
  await run("chmod", ["-R", "a+rX,a-w", output]);
  await run("chmod", ["a+x", path.dirname(output)]);
  const env = { ...upstreams.env, ...blob.oidcEnv, ...look, VERCEL: "1", HOME: output };
  launch = () => spawnServer(env, node, [launcher, path.join(functionDir, handler)]);
  server = await launch();
}, 300_000);

afterAll(async () => {
  await Promise.all([server?.stop("SIGKILL"), upstreams.close(), blob.close()]);
  await run("chmod", ["-R", "u+w", output]);
});

const docs = async (query: string) => (await server.get(`/api/docs?${query}`)).json();
upstreams.publish("kiln", { "index.d.ts": "/** Fires it. */ export declare function fire(): Promise<void>;" });

test("documents a package with either engine, and stores it in Blob under waitUntil", async () => {
  for (const engine of ["typescript", "deno-doc"]) {
    expect(await docs(`pkg=kiln&engine=${engine}`)).toMatchObject({
      engine,
      exports: { functions: [{ name: "fire" }] },
    });
  }
  expect(await (await server.get("/waits")).json()).toBeGreaterThanOrEqual(2);
  await vi.waitUntil(() => blob.blobs.size === 2, 10_000);
});

test("documents a val, with Deno's types", async () => {
  upstreams.val("ada/home", [{ "main.ts": 'export const home = Deno.env.get("HOME");' }]);
  expect((await docs("val=ada/home")).exports.constants[0].signature).toMatch("string | undefined");
});

test("documents a Svelte component from its source", async () => {
  const files = {
    "index.js": 'export { default as Pot } from "./Pot.svelte";',
    "Pot.svelte": '<script lang="ts">let { size = 2 }: { size?: number } = $props();</script>{size}',
  };
  upstreams.publish("pots", files, { svelte: "./index.js" });
  expect((await docs("pkg=pots")).exports.components[0].props).toMatchObject([
    { name: "size", type: "number", default: "2" },
  ]);
});

test("serves pages and cards, and leaves the CDN every asset that a page names", async () => {
  const html = await (await server.get("/docs/kiln/v/1.0.0/~/fire")).text();
  const assets = html.match(/(?<==")\/assets\/[^"]+/g);
  expect(html).toMatch("Fires it.");
  expect(assets.filter((asset) => !fs.existsSync(path.join(output, "static", asset)))).toEqual([]);
  for (const route of [
    "/docs/kiln/v/1.0.0/og.png",
    "/api/search?pkg=kiln&q=fire",
    "/api/openapi.json",
    "/metrics",
    "/logo.svg",
  ]) {
    expect([route, (await server.get(route)).status]).toEqual([route, 200]);
  }
});

test("the build fails where its function does not start", async () => {
  const broken = writeProject({ "index.mjs": 'import "left-behind";' });
  await expect(tryFunction(broken, "index.mjs", {})).rejects.toThrow(/does not start.*left-behind/s);
});

test("a scope of the project's .npmrc reaches its own registry from inside the function", async () => {
  const own = await startUpstreams();
  onTestFinished(own.close);
  own.publish("@acme/tool", { "index.d.ts": "export declare const a: 1;" });
  const project = writeProject({ ".npmrc": `@acme:registry=${own.env.TYPESHELF_NPM_REGISTRY}` });
  await run("chmod", ["u+w", functionDir, path.join(functionDir, "dist/carried.json")]);
  const list = path.join(functionDir, "dist/carried.json");
  const before = JSON.parse(fs.readFileSync(list, "utf8"));
  await carryFiles(project, functionDir, {});
  fs.writeFileSync(list, JSON.stringify({ ...before, ...JSON.parse(fs.readFileSync(list, "utf8")) }));
  const next = await launch();
  onTestFinished(() => next.stop("SIGKILL"));
  expect((await (await next.get("/api/versions?pkg=@acme/tool")).json()).tags).toEqual({ latest: "1.0.0" });
  expect(upstreams.requests.join()).not.toMatch("acme");
});

test("the function's .npmrc keeps the registries, and credentials only as references to variables", () => {
  const reference = `//a.test/:_authToken=\${A_TOKEN}`;
  const npmrc = [
    "@a:registry=https://a.test/@a/",
    reference,
    "@b:registry = https://ada:hunter2@b.test/",
    "//b.test/:_authToken=hunter2\r",
    "; //c.test/:_authToken=hunter2",
    "key=hunter2",
  ];
  expect(withoutSecrets(npmrc.join("\n"))).toEqual({
    text: `@a:registry=https://a.test/@a/\n${reference}\n@b:registry=https://b.test/\n`,
    withheld: ["@b:registry", "//b.test/:_authToken"],
  });
});

test("where the compiler cannot start, docs and search come from deno-doc and say so", async () => {
  await server.stop("SIGKILL");
  await run("chmod", [
    "a-x",
    path.join(functionDir, `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`),
  ]);
  server = await launch();
  const exports = { ".": "./a.d.ts", "./b": "./b.d.ts" };
  upstreams.publish(
    "cold",
    { "a.d.ts": "export type A = 1;", "b.d.ts": "export interface Wheel { spin(): void }" },
    { exports },
  );
  expect(await docs("pkg=cold")).toMatchObject({ engine: "deno-doc", diagnostics: [{ code: "engine-fallback" }] });
  const { results } = await (await server.get("/api/search?pkg=cold&q=spin")).json();
  expect(results[0]).toMatchObject({ entry: "./b", url: "/docs/cold/v/1.0.0/b/~/Wheel#member-spin" });
});
