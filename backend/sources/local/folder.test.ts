import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { writeProject } from "../../../fixtures/command.ts";
import { DEFAULT_LIMITS } from "../../limits.ts";
import { listEntryPoints } from "../../package/entry-points/entry-points.ts";
import { type FolderOptions, readFolder } from "./folder.ts";

type Files = Parameters<typeof writeProject>[0];

const read = (files: Files, options: FolderOptions = {}) => readFolder(writeProject(files), options, DEFAULT_LIMITS);
const code = (...names: string[]) => Object.fromEntries(names.map((name) => [name, "export const a = 1;"]));

describe("the entry points of a folder", () => {
  it.each<[string, Files, Record<string, string>]>([
    [
      "an unbuilt package, with a wildcard",
      {
        "package.json": { exports: { ".": { types: "./dist/index.d.ts" }, "./tools/*": "./dist/esm/tools/*.js" } },
        ...code("src/index.ts", "src/tools/saw.ts", "src/tools/saw.test.ts"),
      },
      { ".": "src/index.ts", "./tools/saw": "src/tools/saw.ts" },
    ],
    [
      "sources in place of a stale build",
      { "package.json": { main: "dist/index.js" }, ...code("src/index.ts", "dist/index.js", "dist/index.d.ts") },
      { ".": "src/index.ts" },
    ],
    [
      "a bundle that is named after the package",
      { "package.json": { module: "dist/kiln.es.js" }, ...code("src/main.ts") },
      { ".": "src/main.ts" },
    ],
    [
      "the folders that a tsconfig's parent names",
      {
        "package.json": { exports: { "./a": "./target/a.js" } },
        "tsconfig.json": '{ "extends": "./config/base", /* why */ }',
        "config/base.json": { compilerOptions: { rootDir: "../code", outDir: "../target" } },
        ...code("code/a.ts", "target/a.js"),
      },
      { "./a": "code/a.ts" },
    ],
    [
      "a wildcard at the root of a build that is published by itself",
      {
        "package.json": { exports: { ".": "./index.js", "./*": { import: "./esm/*.mjs", types: "./*.d.ts" } } },
        ...code("src/index.ts", "src/react/hooks.tsx", "src/env.d.ts", "examples/demo/main.ts", "rollup.config.mjs"),
      },
      { ".": "src/index.ts", "./react/hooks": "src/react/hooks.tsx" },
    ],
    [
      "bundles of subpaths that are named after the package",
      {
        "package.json": {
          exports: {
            ".": "./dist/kiln.dom.mjs",
            "./dom": { types: "./dist/kiln.utils.dom.d.mts" },
            "./hooks": "./hooks/dist/kilnHooks.js",
            "./glaze": "./dist/glaze.css",
          },
        },
        ...code("src/index.ts", "src/dom.ts", "hooks/src/index.js", "src/glaze.ts"),
      },
      { ".": "src/index.ts", "./dom": "src/dom.ts", "./hooks": "hooks/src/index.js" },
    ],
    [
      "a wildcard that takes its ending from the import",
      { "package.json": { exports: { "./locales/*": "./dist/locales/*" } }, ...code("src/locales/de.ts") },
      { "./locales/de.js": "src/locales/de.ts" },
    ],
    [
      "a source condition",
      { "package.json": { exports: { source: "./app/go.ts", default: "./dist/x.js" } }, ...code("app/go.ts") },
      { ".": "app/go.ts" },
    ],
    [
      "handwritten declarations",
      { "package.json": { types: "index.d.ts", main: "dist/index.js" }, ...code("index.d.ts", "src/index.js") },
      { ".": "index.d.ts" },
    ],
    [
      "an ignored build that has no source",
      { "package.json": { types: "dist/gen.d.ts" }, ".gitignore": "dist", ...code("dist/gen.d.ts") },
      { ".": "dist/gen.d.ts" },
    ],
    [
      "no package.json: the index, and what it does not import",
      { "index.ts": 'export * from "./a.js";', "B.svelte": "", ...code("a.ts", "vite.config.ts", "tests/t.ts") },
      { ".": "index.ts", "./B.svelte": "B.svelte" },
    ],
    [
      "deno.json",
      { "deno.json": { exports: { "./b": "./b.ts", ".": "./a.ts" } }, ...code("a.ts", "b.ts", "c.ts") },
      { ".": "a.ts", "./b": "b.ts" },
    ],
  ])("%s", async (_, files, expected) => {
    const entries = listEntryPoints(await read(files));
    expect(entries.map(({ path, file }) => [path, file])).toEqual(Object.entries(expected));
  });

  it("are not guessed when deno.json does not parse", async () => {
    const files = { "deno.json": '{\n"name": "a"\n"exports": "./a.ts" }', ...code("a.ts", "main.ts") };
    await expect(read(files)).rejects.toMatchObject({
      code: "BAD_REQUEST",
      message: expect.stringContaining("deno.json:3"),
    });
  });

  it("are the listed ones, which must exist", async () => {
    const pkg = await read(code("a.ts", "index.ts"), { entries: { sub: "a.ts" } });
    expect(pkg.entryPoints).toEqual([{ path: "./sub", importPath: "project/sub", file: "a.ts" }]);
    await expect(read({}, { entries: { ".": "gone.ts" } })).rejects.toThrow("gone.ts is missing");
  });
});

describe("reading a folder", () => {
  it("leaves out secrets, dependencies, ignored files, earlier builds and unused images", async () => {
    const pkg = await read({
      ".env": "",
      ".gitignore": "*.local.*\r\ngenerated/\r\n",
      "README.md": "![](used.png)",
      "site/.typeshelf-files": "index.md\n",
      ...code("a.local.ts", "node_modules/x/index.js", "src/generated/api.ts", "site/index.md", "site/mine.md"),
      ...code("used.png", "unused.png"),
    });
    expect([...pkg.files.index.keys()]).toEqual(["README.md", "site/mine.md", "src/generated/api.ts", "used.png"]);
  });

  it("says so where a link leads out of it", async () => {
    const folder = writeProject(code("index.ts"));
    fs.symlinkSync(path.join(writeProject(code("secret.ts")), "secret.ts"), path.join(folder, "out.ts"));
    fs.symlinkSync("index.ts", path.join(folder, "in.ts"));
    const { files, diagnostics } = await readFolder(folder, {}, DEFAULT_LIMITS);
    expect([...files.index.keys()]).toEqual(["in.ts", "index.ts"]);
    expect(diagnostics).toMatchObject([{ code: "link-not-followed", file: "out.ts" }]);
  });

  it("has a revision that follows the contents alone", async () => {
    const packages = await Promise.all([read({ "a.ts": "1" }), read({ "a.ts": "1" }), read({ "a.ts": "2" })]);
    const [first, same, other] = packages.map(({ release }) => release.revision);
    expect(same).toBe(first);
    expect(other).not.toBe(first);
  });

  it("maps the aliases that its author uses", async () => {
    const tsconfig = { compilerOptions: { paths: { "@/*": ["./src/*"], far: ["../far"] } } };
    const { importMap } = await read({ "tsconfig.json": tsconfig, ...code("src/lib/a.ts") });
    expect(importMap).toEqual({ $lib: "./src/lib", "$lib/": "./src/lib/", "@/": "./src/" });
  });

  it("makes a name that URLs can hold", async () => {
    const { release } = await read({ "package.json": { name: "My Café!", version: "next" } });
    expect(release).toMatchObject({ source: "local", name: "My-Cafe", version: "0.0.0" });
  });

  it("names the line of a broken package.json, and refuses a folder past the limits", async () => {
    await expect(read({ "package.json": '{\n"name" "x"}' })).rejects.toThrow("package.json:2 is not valid JSON");
    const reading = readFolder(writeProject(code("a.ts", "b.ts")), {}, { ...DEFAULT_LIMITS, fileCount: 1 });
    await expect(reading).rejects.toMatchObject({ code: "TOO_LARGE" });
  });
});
