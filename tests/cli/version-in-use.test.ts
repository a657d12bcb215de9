import { symlinkSync } from "node:fs";
import path from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { CLI, commandEnv, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams, type Upstreams } from "../../fixtures/upstreams/index.ts";

let upstreams: Upstreams;
let place: { cwd: string; env: Record<string, string> };

beforeAll(async () => {
  upstreams = await startUpstreams();
  for (const spec of ["clay@1.0.0", "clay@2.0.0", "sand@1.0.0", "sand@2.0.0", "slip@1.0.0"])
    upstreams.publish(spec, { "index.d.ts": `/** From ${spec}. */ export declare const lump: 1;` });
  const cwd = writeProject({
    "package.json": "{}",
    "package-lock.json": JSON.stringify({ packages: { "node_modules/sand": { version: "1.0.0" } } }),
    "node_modules/clay/package.json": JSON.stringify({ name: "clay", version: "1.0.0" }),
    "packages/own/package.json": JSON.stringify({ name: "slip", version: "1.0.0", types: "index.ts" }),
    "packages/own/index.ts": "/** From the workspace. */ export const lump = 1;",
  });
  symlinkSync(path.join(cwd, "packages/own"), path.join(cwd, "node_modules/slip"));
  place = { cwd, env: commandEnv(upstreams) };
});
afterAll(() => upstreams.close());

test.each([
  ["clay", /^These docs are of clay@1\.0\.0, the version that this project has installed\..*From clay@1\.0\.0/s],
  ["clay@latest", /^# lump.*From clay@2\.0\.0/s],
  ["slip", /^These docs are of slip@1\.0\.0, read from this project's own copy\..*From the workspace/s],
])("show %s", async (target, expected) => {
  expect((await typeshelf(["show", target, "lump"], place)).stdout).toMatch(expected);
});

test("mcp uses the locked version, for a client of the revision 2026-07-28", async () => {
  const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode: { pin: "2026-07-28" } } });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, "mcp"], ...place }));
  onTestFinished(() => client.close());
  const { content } = await client.callTool({ name: "search_symbols", arguments: { package: "sand", query: "lump" } });
  expect(JSON.stringify(content)).toMatch(
    /sand@1\.0\.0, the version that this project has locked in package-lock\.json.*From sand@1/,
  );
});
