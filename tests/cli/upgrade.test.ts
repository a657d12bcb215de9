import fs from "node:fs";
import path from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { afterAll, expect, it } from "vitest";
import { CLI, commandEnv, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";
import type { UpgradeReport } from "../../shared/upgrade.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
const env = commandEnv(upstreams);

const OLD = `export interface Options { heat?: number }
export declare function fire(options: Options): void;
export declare function vent(): void;`;
const NEW = `import type { Flue } from "flue";
export interface Options { cone?: string }
export declare function fire(options: Options): void;
/** @deprecated Open the flue. */
export declare function vent(): Flue;`;
upstreams.publish("flue@1.0.0", { "index.d.ts": "export interface Flue { open: boolean }" });
upstreams.publish("kiln@1.0.0", { "index.d.ts": OLD });
upstreams.publish("kiln@2.0.0", { "index.d.ts": NEW }, { dependencies: { flue: "^1" }, engines: { node: ">=22" } });

const installed = (folder: string, name: string, types: string, json = {}) => ({
  [`${folder}/${name}/package.json`]: { name, version: "1.0.0", ...json },
  [`${folder}/${name}/index.d.ts`]: types,
});
const APP = {
  "package.json": { name: "app", dependencies: { kiln: "^1" } },
  "tsconfig.json": { compilerOptions: { module: "preserve", lib: ["es2020"] } },
};

async function upgrade(cwd: string, pkg = "kiln") {
  const { stdout, code } = await typeshelf(["upgrade", pkg, "--json"], { cwd, env });
  const report: UpgradeReport = JSON.parse(stdout);
  return { ...report, code, places: report.errors.map(({ file, line }) => `${file}:${line}`) };
}

it("gives each new error its cause, and names new deprecations", async () => {
  const cwd = writeProject({
    ...APP,
    ...installed("node_modules", "kiln", OLD),
    "main.ts": 'import { fire, vent } from "kiln";\nconst known: string = 1;\nfire({ heat: 1 });\nvent();',
  });
  expect(await upgrade(cwd)).toMatchObject({
    code: 1,
    errors: [{ file: "main.ts", line: 3, code: 2353, cause: { reason: "`Options.heat` was removed." } }],
    deprecations: [{ line: 1 }, { line: 4, message: "'vent' is deprecated. Open the flue." }],
    requirements: [{ name: "node", after: ">=22" }],
    notes: [],
  });
  expect(fs.readdirSync(path.join(cwd, "node_modules"))).toEqual(["kiln"]);
});

it("under pnpm, gives the new release to a package that has it as a peer, and not to one that insists on the old", async () => {
  const store = (name: string) => `node_modules/.pnpm/${name}@1.0.0/node_modules`;
  const cwd = writeProject({
    ...APP,
    ...installed(store("kiln"), "kiln", OLD),
    ...installed(store("peer"), "peer", 'export * from "kiln";', { peerDependencies: { kiln: "*" } }),
    ...installed(store("own"), "own", 'export * from "kiln";', { dependencies: { kiln: "^1" } }),
    "main.ts":
      'import * as peer from "peer";\nimport * as own from "own";\npeer.fire({ heat: 1 });\nown.fire({ heat: 1 });',
  });
  const link = (name: string, into: string) =>
    fs.symlinkSync(path.join(cwd, store(name), name), path.join(cwd, into, name));
  for (const name of ["kiln", "peer", "own"]) link(name, "node_modules");
  for (const name of ["peer", "own"]) link("kiln", store(name));
  expect((await upgrade(cwd)).places).toEqual(["main.ts:3"]);
});

it("checks JavaScript with no config, against the @types of both releases", async () => {
  for (const [version, types] of [
    ["1.0.0", OLD],
    ["2.0.0", "export declare function fire(): void;"],
  ]) {
    upstreams.publish(`plain@${version}`, { "index.js": "" });
    upstreams.publish(`@types/plain@${version}`, { "index.d.ts": types });
  }
  const cwd = writeProject({
    "package.json": { name: "app" },
    "node_modules/plain/package.json": { name: "plain", version: "1.0.0" },
    "node_modules/plain/index.js": "",
    "main.js": 'const plain = require("plain");\nplain.unknown();\nplain.vent();',
  });
  expect(await upgrade(cwd, "plain")).toMatchObject({ types: "@types/plain@2.0.0", places: ["main.js:3"] });
});

it("follows references, and reads a config that was written for TypeScript 5", async () => {
  const cwd = writeProject({
    ...APP,
    ...installed("node_modules", "kiln", OLD),
    ...installed("node_modules", "typescript", "", { version: "5.4.0" }),
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
    "tsconfig.app.json": {
      compilerOptions: { baseUrl: "src", moduleResolution: "node", target: "es5" },
      include: ["src"],
    },
    "src/tools.ts": 'export { fire } from "kiln";',
    "src/main.ts": 'import { fire } from "tools";\nfire({ heat: 1 });',
  });
  expect((await upgrade(cwd)).places).toEqual(["src/main.ts:2"]);
});

it("is a tool of the MCP server, and passes a project that nothing breaks", async () => {
  const cwd = writeProject({
    ...APP,
    ...installed("node_modules", "kiln", OLD),
    "main.ts": 'import { fire } from "kiln";\nfire({});',
  });
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, "mcp"], env, cwd }));
  const answer = await client.callTool({ name: "upgrade", arguments: { package: "kiln@2" } });
  await client.close();
  expect(JSON.stringify(answer)).toContain("No new errors in the 1 file checked");
});

it("exits with 3 for a package that the project lacks, and with 4 while a dependency cannot be fetched", async () => {
  const cwd = writeProject({ ...APP, ...installed("node_modules", "kiln", OLD), "main.ts": "" });
  expect((await typeshelf(["upgrade", "absent"], { cwd, env })).code).toBe(3);
  upstreams.publish("kiln@1.5.0", { "index.d.ts": 'export * from "damper";' }, { dependencies: { damper: "1" } });
  upstreams.fail("/damper", 503);
  expect((await typeshelf(["upgrade", "kiln@1.5.0"], { cwd, env })).code).toBe(4);
});
