import fs from "node:fs";
import path from "node:path";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { commandEnv, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
upstreams.publish("oxides@1.0.0", { "index.d.ts": "/** Red. */\nexport declare const iron: 1;" });

const README = "<!-- DOCS: MAIN START -->\nWhat was there.\n<!-- DOCS: MAIN END -->\n";
const project = (dependency: string) =>
  writeProject({
    "package.json": {
      name: "glaze",
      version: "1.0.0",
      exports: { ".": "./index.ts", "./colours": "./colours.ts" },
      dependencies: { [dependency]: "1.0.0" },
    },
    "index.ts": "export const base = 1;",
    "colours.ts": `export * from "${dependency}";\nexport const own = 1;`,
    "README.md": README,
  });

describe("while the registry is down", () => {
  it.each([["build . --cards none"], ["build . --format markdown"], ["readme"]])(
    "%s exits with 4 and changes nothing",
    async (command) => {
      onTestFinished(upstreams.fail("/oxides", 503));
      const cwd = project("oxides");
      const before = fs.readdirSync(cwd);
      const { code, stdout, stderr } = await typeshelf(command.split(" "), { cwd, env: commandEnv(upstreams) });
      expect({ code, stdout }).toEqual({ code: 4, stdout: "" });
      expect(stderr).toContain("oxides");
      expect(fs.readdirSync(cwd)).toEqual(before);
      expect(fs.readFileSync(path.join(cwd, "README.md"), "utf8")).toBe(README);
    },
  );

  it("--allow-incomplete gives what there is", async () => {
    onTestFinished(upstreams.fail("/oxides", 503));
    const args = ["json", ".", "--entry", "./colours", "--allow-incomplete"];
    const { code, stdout } = await typeshelf(args, { cwd: project("oxides"), env: commandEnv(upstreams) });
    expect(code).toBe(0);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([{ code: "unresolved-import" }]);
  });
});

it("takes a dependency that was never published as no outage", async () => {
  const { code } = await typeshelf(["readme"], { cwd: project("unpublished"), env: commandEnv(upstreams) });
  expect(code).toBe(0);
});

it("downloads a cached package once more for --refresh", async () => {
  const place = { cwd: writeProject({}), env: commandEnv(upstreams) };
  const downloads = async (...args: string[]) => {
    const before = upstreams.requests.length;
    expect((await typeshelf([...args, "oxides@1.0.0"], place)).code).toBe(0);
    return upstreams.requests.slice(before).filter((request) => request.endsWith(".tgz")).length;
  };
  expect(await downloads("json")).toBe(1);
  expect(await downloads("json")).toBe(0);
  expect(await downloads("build", "--cards", "none", "--refresh")).toBe(1);
});
