import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { commandEnv, deadLinks, startServing, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
const env = commandEnv(upstreams);

const FILES = {
  "package.json": { name: "pottery", private: true, workspaces: ["libs/*", "website"] },
  "README.md": "# Pottery\n\nBegin with [the clay](libs/clay).",
  "docs/start.md": "# Start\n\nCall {@link kiln!fire} with {@link Clay}.",
  "scripts/release.ts": "export const release = 1;",
  "website/package.json": { name: "website", private: true },
  "website/about.md": "<script>import Gone from './Gone.vue';</script>",
  "libs/clay/package.json": { name: "@pots/clay", version: "1.0.0", description: "Mud.", exports: "./dist/index.js" },
  "libs/clay/src/index.ts":
    "/** Soft. */\nexport interface Clay { wet: boolean }\n/** Firm. */\nexport const grog = 1;",
  "libs/kiln/package.json": {
    name: "kiln",
    version: "2.0.0",
    main: "index.ts",
    dependencies: { "@pots/clay": "workspace:*" },
  },
  "libs/kiln/README.md": "Needs [clay](../clay).",
  "libs/kiln/index.ts": `import type { Clay } from "@pots/clay";
export { grog } from "@pots/clay";
/** Fires it. */
export function fire(clay: Clay) {}`,
};

it("builds one site, with an index, one search and links between the packages", async () => {
  const cwd = writeProject(FILES);
  const result = await typeshelf(["build", ".", "--cards", "none"], { cwd, env });
  expect(result).toMatchObject({ code: 0, stderr: "", stdout: expect.stringContaining("100% (3 of 3 symbols") });
  const site = path.join(cwd, "docs-site");
  const read = (file) => fs.readFileSync(path.join(site, file), "utf8");
  expect(deadLinks(site, ".html", / (?:href|src)="([^"]*)"/g)).toEqual([]);
  expect(read("index.html")).toContain('<a href="./packages/@pots/clay/index.html">the clay</a>');
  expect(read("packages/kiln/api/~/fire.html")).toContain('href="../../../../packages/@pots/clay/api/~/Clay.html"');
  expect(read("guides/start.html")).toContain('href="../packages/kiln/api/~/fire.html"><code>fire</code>');
  expect(read("search-index.json")).toMatch(/Clay\.html.*fire\.html/);
  expect(read(".typeshelf-files")).not.toMatch(/release|website/);
  expect(upstreams.requests).toEqual([]);
});

it("previews all packages, and shows a save in those that depend on it", async () => {
  const cwd = writeProject(FILES);
  const server = await startServing(["."], { cwd, env });
  onTestFinished(() => server.stop());
  const text = async (url) => (await server.get(url)).text();
  expect(await text("/")).toContain("Mud.");
  expect(await text("/api/search?pkg=local:kiln&q=Clay")).toContain("/docs/local:@pots/clay/v/1.0.0/~/Clay");
  const grog = "/docs/local:kiln/v/2.0.0/~/grog";
  expect(await text(grog)).toContain("Firm.");
  writeProject({ "libs/clay/src/index.ts": FILES["libs/clay/src/index.ts"].replace("Firm", "Gritty") }, cwd);
  await expect.poll(() => text(grog), { timeout: 60_000 }).toContain("Gritty.");
});
