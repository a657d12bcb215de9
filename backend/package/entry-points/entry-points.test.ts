import fc from "fast-check";
import { expect, test } from "vitest";
import { createFileSet } from "../file-set.ts";
import type { PackageFiles } from "../package-files.ts";
import { listEntryPoints, pickEntryPoint, shipsTypes } from "./entry-points.ts";

const release = { source: "npm", name: "kiln", version: "1.0.0" } as const;

function packageOf(json: unknown, files: string[] | Record<string, string>): PackageFiles {
  const texts = Array.isArray(files) ? files.map((file) => [file, ""] as const) : Object.entries(files);
  const all = createFileSet([["package.json", typeof json === "string" ? json : JSON.stringify(json)], ...texts]);
  return { release, files: all, metadata: {}, runtime: "node", diagnostics: [] };
}

const listed = (pkg: PackageFiles) =>
  listEntryPoints(pkg).map(({ path, aliases = [], file }) => [path, ...aliases, file].join(" "));

test.each<[string, unknown, string[], string[]]>([
  ["no fields", {}, ["index.js", "index.d.ts"], [". index.d.ts"]],
  ["main without an extension", { main: "./lib/kiln" }, ["lib/kiln.js", "lib/kiln.d.ts"], [". lib/kiln.d.ts"]],
  [
    "types as a folder, spelt for Windows",
    { typings: ".\\types\\" },
    ["index.js", "types/index.d.ts"],
    [". types/index.d.ts"],
  ],
  ["types that are missing", { types: "gone.d.ts", main: "a.js" }, ["a.js"], [". a.js"]],
  ["source beside an untyped build", { main: "dist/a.js" }, ["dist/a.js", "src/a.ts"], [". src/a.ts"]],
  ["no JSON", "{ main: ", ["index.js"], [". index.js"]],
  ["empty exports", { exports: {}, main: "a.js" }, ["a.js"], [". a.js"]],
  ["types outside exports", { exports: "./a.js", types: "t.d.ts" }, ["a.js", "t.d.ts"], [". t.d.ts"]],
  [
    "types for require only",
    { exports: { import: "./a.mjs", require: "./a.cjs" } },
    ["a.mjs", "a.d.cts"],
    [". a.d.cts"],
  ],
  [
    "types by compiler version",
    { exports: { "types@<5": "./old.d.ts", "types@>=5": "./new.d.ts" } },
    ["old.d.ts", "new.d.ts"],
    [". new.d.ts"],
  ],
  ["a wildcard used twice", { exports: { "./*": "./*/*.js" } }, ["a/a.d.ts", "a/b.d.ts"], ["./a a/a.d.ts"]],
  ["a folder mapping", { exports: { "./parts/": "./out/" } }, ["out/a.js", "out/a.d.ts"], ["./parts/a.js out/a.d.ts"]],
  [
    "two builds under a wildcard",
    { exports: { "./*": "./*" } },
    ["a.d.ts", "a.d.cts", "b.d.mts", "b.d.cts", "c.d.cts"],
    ["./a.js a.d.ts", "./b.mjs b.d.mts", "./c.cjs c.d.cts"],
  ],
  [
    "a build with an extension and one without",
    { exports: { "./*": "./*.mjs", "./*.js": "./*.js" } },
    ["a.d.mts", "a.d.ts"],
    ["./a a.d.mts"],
  ],
  [
    "two named builds of one module",
    { exports: { "./a": "./a.mjs", "./a.js": "./a.js" } },
    ["a.d.mts", "a.d.ts"],
    ["./a ./a.js a.d.mts"],
  ],
  ["chunks under a wildcard", { exports: { "./*": "./*.js" } }, ["a.d.ts", "chunk.js"], ["./a a.d.ts"]],
  [
    "components",
    { exports: { "./*.svelte": "./src/*.svelte" } },
    ["src/A.svelte", "src/A.svelte.d.ts"],
    ["./A.svelte src/A.svelte.d.ts"],
  ],
  [
    "typesVersions beside a wildcard",
    {
      exports: { "./*": { import: "./esm/*.d.mts", default: "./*.d.ts" } },
      typesVersions: {
        ">=4.5": { "esm/*": ["esm/*"], "*": ["*"] },
        "<4": { "*": ["ts3/*"] },
        "*": { "*": ["too_old.d.ts"] },
      },
    },
    ["esm/glaze.d.mts", "glaze.d.ts", "ts3/glaze.d.ts", "too_old.d.ts"],
    ["./glaze esm/glaze.d.mts"],
  ],
  ["a target past the limit on paths", { exports: { "./*": `./${"*".repeat(2000)}.js` } }, ["a.js"], []],
  ["only styles", { main: "a.css" }, ["a.css"], []],
])("%s", (_, json, files, expected) => expect(listed(packageOf(json, files))).toEqual(expected));

test("with no exports, the folders that have a package.json are entry points", () => {
  const files = { "index.d.ts": "", "hooks/package.json": '{ "types": "../out/hooks.d.ts" }', "out/hooks.d.ts": "" };
  expect(listed(packageOf({}, files))).toEqual([". index.d.ts", "./hooks out/hooks.d.ts"]);
});

test("with no exports, any module can be asked for, listed or not", () => {
  const pkg = packageOf({}, { "index.d.ts": 'export * from "./part";', "part.d.ts": "", "plugin/utc.d.ts": "" });
  expect(listed(pkg)).toEqual([". index.d.ts", "./plugin/utc plugin/utc.d.ts"]);
  expect(pickEntryPoint(release, pkg, "part")).toEqual({ path: "./part", importPath: "kiln/part", file: "part.d.ts" });
});

test("a module that the root only references is an entry point, unlike a script or an augmentation", () => {
  const files = {
    "link.d.ts": "/** A link. */\nexport { default } from './dist/link';",
    "globals.d.ts": "declare global { export var a: 1 }\nexport {};",
    "more.d.ts": "declare module './index' {}\nexport type Helper = 1;",
    "vendored.d.ts": "declare module 'other' { export const a: 1 }",
  };
  const references = Object.keys(files).map((file) => `/// <reference path="${file}" />\n`);
  const pkg = packageOf({}, { ...files, "index.d.ts": `${references.join("")}export const a: 1;` });
  expect(listed(pkg)).toEqual([". index.d.ts", "./link link.d.ts"]);
});

test("what exports leaves out is not found, and near names are suggested first", () => {
  const pkg = packageOf({ exports: { ".": "./a.js", "./glaze/ash": "./b.js" } }, ["a.js", "b.js", "ash.js"]);
  const suggestions = [
    expect.objectContaining({ label: "kiln/glaze/ash" }),
    expect.objectContaining({ label: "kiln" }),
  ];
  expect(() => pickEntryPoint(release, pkg, "./ash")).toThrow(
    expect.objectContaining({ code: "NOT_FOUND", details: { suggestions } }),
  );
  expect(shipsTypes(pkg)).toBe(false);
});

test("any field may hold anything", () => {
  const paths = fc.constantFrom("./a.js", "./*", "./*.js", "*", ".", "../a.js", "");
  const value = fc.oneof(
    fc.jsonValue(),
    paths,
    fc.dictionary(paths, fc.oneof(paths, fc.dictionary(paths, fc.array(paths)))),
  );
  const fields = fc.dictionary(fc.constantFrom("exports", "main", "types", "typesVersions", "browser"), value);
  const holdsOnlyItsFiles = (json: unknown) => {
    const pkg = packageOf(json, ["a.js", "a.d.ts", "index.js"]);
    return listEntryPoints(pkg).every(({ file }) => pkg.files.index.has(file));
  };
  fc.assert(fc.property(fields, holdsOnlyItsFiles), { seed: 3, numRuns: 300 });
});
