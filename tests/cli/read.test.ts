import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { afterAll, describe, expect, it } from "vitest";
import { CLI, commandEnv, copyProject, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";
import { tarball } from "../../fixtures/upstreams/tarball.ts";
import { docManifestSchema } from "../../shared/manifest/manifest.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
const env = commandEnv(upstreams);
const kiln = copyProject("kiln");
const run = (args: string[], cwd = kiln) => typeshelf(args, { cwd, env });

async function manifestOf(args: string[], cwd?: string) {
  const { stdout, stderr, code } = await run(["json", ...args], cwd);
  expect({ stderr, code }).toEqual({ stderr: "", code: 0 });
  return docManifestSchema.parse(JSON.parse(stdout));
}

upstreams.publish("glaze@1.0.0", { "index.d.ts": "/** Mixes. */ export function mix(parts: number): string;" });
upstreams.publish("base@2.0.0", { "index.d.ts": "export class Base { published: 1 }" });

describe("json", () => {
  it("reads a folder that was never built, through its aliases", async () => {
    const manifest = await manifestOf(["."]);
    expect(manifest).toMatchObject({ source: "local", name: "kiln", version: "1.2.0", diagnostics: [] });
    expect(manifest.metadata.repository).toBe("https://github.com/example/kiln");
    expect(manifest.entryPoints.map((entry) => entry.importPath)).toEqual(["kiln", "kiln/cones"]);
    expect(manifest.exports.components[0]?.props.map((prop) => prop.name)).toEqual(["label", "heat"]);
    expect(manifest.exports.functions.find(({ name }) => name === "fire")?.returns.type).toBe("Promise<number>");
  });

  it("reads a tarball, and does not run its config", async () => {
    const files = {
      "package.json": '{ "name": "packed", "version": "3.0.0" }',
      "index.d.ts": "export const a: 1;",
      "typeshelf.config.js": "process.exit(9)",
    };
    const manifest = await manifestOf(["a.tgz"], writeProject({ "a.tgz": tarball(files) }));
    expect([manifest.name, manifest.exports.constants[0]?.name]).toEqual(["packed", "a"]);
  });

  it("takes dependencies as installed, from a workspace's sources, or else from the registry", async () => {
    const root = writeProject({
      "app/package.json": { main: "index.ts", dependencies: { base: "^2", glaze: "^1", tools: "workspace:*" } },
      "app/index.ts": `import { Base } from "base"; export class Mine extends Base {}
        export { mix } from "glaze"; export { saw } from "tools";`,
      "node_modules/base/package.json": { name: "base", version: "2.0.0" },
      "node_modules/base/index.d.ts": "export class Base { patched: 1 }",
      "tools/package.json": { name: "tools", main: "dist/index.js" },
      "tools/src/index.ts": "export function saw() {}",
    });
    fs.symlinkSync("../tools", path.join(root, "node_modules/tools"));
    const { exports } = await manifestOf(["app"], root);
    expect(exports.functions.map(({ name }) => name)).toEqual(["mix", "saw"]);
    expect(exports.classes[0]?.members.map(({ name }) => name)).toContain("patched");
    expect((await manifestOf(["base@2.0.0"], root)).exports.classes[0]?.members[0]?.name).toBe("published");
  });
});

describe("show", () => {
  it("lists a package's symbols as plain Markdown in a pipe", async () => {
    const { stdout, stderr } = await run(["show", "glaze"]);
    expect(stdout).toMatch(/^# glaze@1.0.0\n[\s\S]*mix.*Mixes\./);
    expect(stdout + stderr).not.toContain("\u001b");
  });

  it("finds a symbol in another entry point", async () => {
    expect((await run(["show", ".", "heatOf"])).stdout).toContain("function heatOf(cone: Cone): number");
  });
});

describe("diff", () => {
  const next = (version: string) =>
    writeProject({ "package.json": { name: "glaze", version }, "index.ts": "export function blend() {}" });

  it("fails when the bump is too small", async () => {
    const { stdout, stderr, code } = await run(["diff", "glaze@1.0.0", next("1.1.0")]);
    expect(stdout).toContain("Verdict: **major**");
    expect([stderr, code]).toEqual([expect.stringContaining("need a major release"), 1]);
  });

  it("can be told to fail only for ordinary callers", async () => {
    upstreams.publish("slip@1.0.0", { "index.d.ts": "export const a: 1;\nexport const _b: 1;" });
    upstreams.publish("slip@1.0.1", { "index.d.ts": "export const a: 1;" });
    const codeOf = async (...flags: string[]) => (await run(["diff", "slip@1.0.0", "slip@1.0.1", ...flags])).code;
    expect([await codeOf(), await codeOf("--callers-only")]).toEqual([1, 0]);
  });

  it("passes when it is large enough", async () => {
    const { stdout, code } = await run(["diff", "glaze@1.0.0", next("2.0.0"), "--json"]);
    expect([JSON.parse(stdout).verdict, code]).toEqual(["major", 0]);
  });
});

describe("mcp", () => {
  it("serves a folder as it is at each call", async () => {
    const folder = writeProject({ "index.ts": "/** First. */ export const a = 1;" });
    const client = new Client({ name: "test", version: "1" });
    await client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, "mcp", folder], env }));
    const read = async () =>
      JSON.stringify(
        await client.callTool({ name: "get_symbol", arguments: { package: "local:project", symbol: "a" } }),
      );
    try {
      expect(client.getInstructions()).toContain("local:project");
      expect(await read()).toContain("First.");
      writeProject({ "index.ts": "/** Second. */ export const a = 1;" }, folder);
      expect(await read()).toContain("Second.");
    } finally {
      await client.close();
    }
  });

  it("answers a script that closes the pipe at once, then exits", () => {
    const params = { name: "get_overview", arguments: { package: "local:kiln" } };
    const input = `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params })}\n`;
    const { stdout, status } = spawnSync(process.execPath, [CLI, "mcp", kiln], { input, env, encoding: "utf8" });
    expect([JSON.parse(stdout).result.content[0].text, status]).toEqual([expect.stringContaining("Dial"), 0]);
  });
});

it.each([
  [["--help"], 0, /^$/],
  [["jsno"], 2, /Did you mean json/],
  [["build", ".", "--format", "pdf"], 2, /html, markdown/],
  [["json", "./README.md"], 2, /single file/],
  [["json", "./gone"], 3, /no file or folder/],
  [["show", ".", "fier"], 3, /Try: fire/],
])("typeshelf %j exits with %i", async (args, code, message) => {
  expect(await run(args)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});
