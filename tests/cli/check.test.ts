import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { commandEnv, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
const env = commandEnv(upstreams);
upstreams.publish("clays@1.0.0", { "index.d.ts": "export declare function dig(depth: number): string;" });

/** Each line that should be reported ends in the rule's name, after a `!`. */
const FILES = {
  "package.json": {
    name: "kiln",
    exports: { ".": "./index.ts", "./cones": "./cones.ts" },
    dependencies: { clays: "1" },
  },
  "index.ts": `/**
 * Fires pots. {@link Nowhere} !links
 * @module
 */
import type { Cone } from "./cones.ts";
interface Secret { deeper: Deeper } // !unexported
interface Deeper {}
/**
 * Fine: {@link Kiln.open}, {@link heat}, {@link Promise}, {@link kiln/cones!Cone}, {@link Kiln:class}, \`{@link code}\`,
 * {@link https://example.com}, [start](./docs/start.md#first-steps).
 * {@link Kiln.shut} !links
 * {@link kiln/cones!Pyramid} !links
 * [gone](./gone.md) !links
 * @param heat How hot, see {@link Heat} !links
 * @param options Stands for the pattern.
 * @param hours !params
 * @example
 * import { dig } from "clays";
 * fire(dig(1), { cone: { size: 6 } }); // !examples
 * @example
 * \`\`\`ts
 * const Kiln = 900;
 * fire(Kiln, { cone: { size: 6 } });
 * \`\`\`
 * \`\`\`ts ignore
 * fire(...
 * \`\`\`
 */
export function fire(heat: number, { cone }: { cone: Cone }, secret?: Secret): void {}
/** A kiln. */
export class Kiln {
  /** @param wide Whether to. */
  open(wide: boolean): void;
  /** @param fully No longer there. !params */
  open(): void;
  open(): void {}
}
export { bare } from "./cones.ts";
`,
  "cones.ts": "/** A cone. */\nexport interface Cone { size: number }\nexport const bare = 1; // !undocumented\n",
  "README.md": "# Kiln\n\n[Start](docs/start.md) and [top](#kiln).\n![](missing.png) !links\n",
  "docs/start.md": `---
title: Start
---
## First steps

{@link Cone}, [home](../README.md#kiln) and [code](../index.ts#L1).
[Later](#last-steps) !links
{@link Gone} !links
{@include gone.md} !links
`,
};

it("reports each problem once, on its own line, and nothing else", async () => {
  const cwd = writeProject(FILES);
  const { code, stdout } = await typeshelf(["check", "--json", "--examples"], { cwd, env });
  const marked = Object.entries(FILES).flatMap(([file, text]) =>
    String(text)
      .split("\n")
      .flatMap((line, index) => line.match(/(?<= !)\w+/g)?.map((rule) => `${file}:${index + 1} ${rule}`) ?? []),
  );
  const { problems, coverage } = JSON.parse(stdout);
  expect(problems.map(({ file, line, rule }) => `${file}:${line} ${rule}`).sort()).toEqual(marked.sort());
  expect({ code, coverage }).toEqual({ code: 1, coverage: { documented: 3, total: 4, percent: 75 } });
});

it("fails by the levels and the minimum that are set", async () => {
  const cwd = writeProject({
    "index.ts": "/** {@link gone} */\nexport const a = 1;\nexport const b = 2;",
    "typeshelf.config.json": { check: { links: "warning", minCoverage: 50 } },
  });
  const run = (...flags) => typeshelf(["check", ...flags], { cwd, env });
  expect(await run()).toMatchObject({ code: 0, stdout: expect.stringContaining("index.ts:1: warning: {@link gone}") });
  expect(await run("--min-coverage", "51")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("minimum of 51%"),
  });
  expect(await run("--rule", "link=off")).toMatchObject({ code: 2, stderr: expect.stringContaining('"link"') });
});

it("builds what was written for TypeDoc", async () => {
  const cwd = writeProject({
    "typedoc.json": {
      entryPoints: ["src/index.ts"],
      exclude: ["**/raw.ts"],
      readme: "none",
      out: "api",
      plugin: ["typedoc-plugin-markdown"],
    },
    "README.md": "Not for the site.",
    ".env": "SECRET=1",
    "src/raw.ts": "export const raw = 1;",
    "src/index.ts": `export * from "./raw.ts";
/**
 * {@include ../notes/usage.md} {@include ../.env}
 * @example {@includeCode ../test/fire.test.ts#use}
 * @document ../notes/safety.md
 * @hideconstructor
 */
export class Kiln { constructor(fuel: string) {} }`,
    "notes/usage.md": "Load the {@link Kiln} first.",
    "notes/safety.md": "# Staying safe",
    "test/fire.test.ts": "setUp();\n// #region use\nlightIt();\n// #endregion use\n",
  });
  const { code, stderr } = await typeshelf(["build", "."], { cwd, env });
  expect({ code, stderr }).toEqual({
    code: 0,
    stderr: expect.stringMatching(/^warning: src\/index.ts:3: .*\.env.*\n$/),
  });
  const read = (file) => fs.readFileSync(path.join(cwd, "api", file), "utf8");
  expect(read(".typeshelf-files")).toBe("api/~/Kiln.md\nguides/notes/safety.md\nindex.md\n");
  expect(read("index.md")).not.toContain("Not for the site");
  const page = read("api/~/Kiln.md");
  expect(page).toContain("Load the [`Kiln`](Kiln.md) first.");
  expect(page).toContain("```ts\nlightIt();\n```");
  expect(page).toContain("[Staying safe](../../guides/notes/safety.md)");
  expect(page).not.toMatch(/SECRET|fuel|setUp|hideconstructor/);
});
