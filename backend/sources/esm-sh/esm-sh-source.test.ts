import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { clientsFor, npmrc, pathsOf, textsOf, withSources } from "../../../fixtures/upstreams/with-sources.ts";
import { readConfig } from "../../config.ts";
import { loadRegistries } from "../npm/npm-config.ts";
import { mayBePrivate } from "../npm/npm-source.ts";

const FILES = { "index.d.ts": "export declare const a: 1;" };
const DOWN = { status: 503, headers: { "retry-after": "9" } };
const viaEsmSh = (quirks = {}) => withSources({ TYPESHELF_NPM_SOURCE: "esm.sh" }, { esmSh: true, ...quirks });

test("follows the graph of declarations, through cycles, and never asks the registry", async () => {
  const { upstreams, load } = await viaEsmSh();
  upstreams.publish("clay", FILES);
  const files = {
    "out/index.d.ts": '/// <reference path="globals.d.ts" />\nexport * from "./parts";\nexport * from "./gone.js";',
    "out/globals.d.ts": "",
    "out/parts/index.d.ts": 'export * from "../index.js";\nexport * from "kiln/own";\nexport * from "clay";',
    "out/own.d.mts": 'export * from "./Pot.svelte";',
    "out/Pot.svelte.d.ts": "",
    "out/Pot.svelte": "<p></p>",
    "readme.md": "",
  };
  const exports = { ".": "./out/index.js", "./own": { types: "./out/own.d.mts" }, "./package.json": "./package.json" };
  upstreams.publish("kiln", { ...files, "out/unused.d.ts": "" }, { exports });
  const pkg = await load("kiln@^1");
  expect(pathsOf(pkg)).toEqual([...Object.keys(files), "package.json"].sort());
  // Imports that esm.sh turned into URLs are read as they were published.
  expect(textsOf(pkg)["out/parts/index.d.ts"]).toBe(files["out/parts/index.d.ts"]);
  expect(new Set(upstreams.log.map(({ service }) => service))).toEqual(new Set(["esm.sh"]));
});

test("recovers from an import that was rewritten to no file, and looks past types for old compilers", async () => {
  const { upstreams, load } = await viaEsmSh();
  const files = { "index.d.ts": "export * from './add.ts';", "add.d.ts": "", "old.d.ts": "" };
  const exports = { "types@<5": "./old.d.ts", import: "./index.js", require: { types: "./index.d.cts" } };
  upstreams.publish("kiln", { ...files, "index.d.cts": "" }, { exports });
  expect(textsOf(await load("kiln"))).toEqual({ ...files, "package.json": expect.any(String) });
});

test("finds the @types release through the header's redirect", async () => {
  const { upstreams, sources, load } = await viaEsmSh();
  upstreams.publish("@pots/bare@1.3.9", { "index.js": "" });
  for (const version of ["1.3.2", "2.0.0"])
    upstreams.publish(`@types/pots__bare@${version}`, FILES, { main: "", types: "index" });
  upstreams.fail("/", DOWN, Number.POSITIVE_INFINITY, "npm");
  const types = await sources.resolveTypes((await load("@pots/bare")).release, undefined, {});
  expect(types?.release).toEqual({ source: "npm", name: "@types/pots__bare", version: "1.3.2" });
  expect(textsOf(await load("@types/pots__bare@1.3.2"))).toMatchObject(FILES);
});

test("an import of a subpath that no package.json names is loaded on its own", async () => {
  const { upstreams, sources, load } = await viaEsmSh();
  upstreams.publish("clay", { ...FILES, "tools.d.ts": "" });
  upstreams.publish("bare", { "index.js": "", "part.js": "" });
  upstreams.publish("@types/bare", { ...FILES, "part.d.ts": "" });
  upstreams.publish("kiln", FILES);
  const kiln = await load("kiln");
  const tools = await sources.resolveImport(kiln, "clay/tools", {});
  expect(pathsOf(await sources.load(tools.release, {}))).toEqual(["package.json", "tools.d.ts"]);
  const part = await sources.resolveImport(kiln, "bare/part", {});
  const types = await sources.resolveTypes(part.release, kiln, {});
  expect(types && pathsOf(await sources.load(types.release, {}))).toEqual(["package.json", "part.d.ts"]);
});

test("a package with no declarations is read from its JavaScript", async () => {
  const { upstreams, load } = await viaEsmSh();
  const files = { "lib/a.js": 'require("./b"); require("fs");', "lib/b/index.js": 'require("../a.js")' };
  upstreams.publish("plain", files, { main: "lib/a" });
  expect(textsOf(await load("plain"))).toMatchObject(files);
});

test("declarations beside the code are found when esm.sh cannot build it", async () => {
  const { upstreams, load } = await viaEsmSh({ esmShBuildsFail: true });
  upstreams.publish("kiln", { "a.mjs": "", "a.d.mts": "" }, { exports: "./a.mjs" });
  expect(pathsOf(await load("kiln"))).toEqual(["a.d.mts", "package.json"]);
});

test("a passing 500 is tried again, and a lasting fault of its storage is an error", async () => {
  const { upstreams, sources, resolve } = await viaEsmSh();
  upstreams.publish("kiln", { "index.js": "" });
  upstreams.publish("@types/kiln@1.0.3", FILES, { types: "index.d.ts" });
  upstreams.fail("/@types", 404, Number.POSITIVE_INFINITY, "npm");
  const typesOf = async () => sources.resolveTypes(await resolve("kiln@1.0.0"), undefined, {});
  upstreams.fail("/kiln@1.0.0", { status: 500, body: "connection reset" }, 2);
  expect((await typesOf())?.release).toMatchObject({ name: "@types/kiln", version: "1.0.3" });
  upstreams.fail("/kiln@1.0.0", { status: 500, body: "Storage error: bucket not found" }, 4);
  await expect(typesOf()).rejects.toMatchObject({ code: "UPSTREAM_ERROR" });
});

test("is given twice as long as other services, for a cold build", async () => {
  const env = { TYPESHELF_NPM_SOURCE: "esm.sh", TYPESHELF_LIMIT_UPSTREAM_TIMEOUT_MS: "100" };
  const { upstreams, load } = await withSources(env, { esmSh: true });
  upstreams.fail("/kiln", "stall");
  await expect(load("kiln@1.0.0")).rejects.toThrow("esm.sh did not answer within 0.2 s.");
});

test("wildcard exports get a diagnostic, and an unknown tag is not taken for the latest", async () => {
  const { upstreams, load } = await viaEsmSh();
  upstreams.publish("kiln", FILES, { exports: { ".": "./index.js", "./glaze/*": "./glaze/*.js", "./x/*": null } });
  expect((await load("kiln")).diagnostics).toMatchObject([
    { code: "entries-unlisted", message: expect.stringContaining("match ./glaze/* may") },
  ]);
  await expect(load("kiln@nightly")).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("stands in for a registry that is down, provisionally", async () => {
  const { upstreams, load } = await withSources({}, { esmSh: true });
  upstreams.publish("kiln@1.2.0", FILES);
  upstreams.fail("/", DOWN, Number.POSITIVE_INFINITY, "npm");
  const pkg = await load("kiln@1");
  expect(textsOf(pkg)).toMatchObject(FILES);
  expect(pkg).toMatchObject({
    provisional: true,
    diagnostics: [{ code: "esm-sh-fallback" }, { code: "entries-unlisted" }],
  });
});

test("stands in for a tarball that is over the limit, for good", async () => {
  const { upstreams, load } = await withSources({ TYPESHELF_LIMIT_DOWNLOAD_BYTES: "5000" }, { esmSh: true });
  upstreams.publish("heavy", { ...FILES, "addon.node": randomBytes(9000) });
  const pkg = await load("heavy");
  expect([textsOf(pkg)["index.d.ts"], pkg.provisional]).toEqual([FILES["index.d.ts"], undefined]);
  expect(pkg.diagnostics[0]?.message).toMatch(/over the limit of 5000 bytes.*esm\.sh/);
});

test("an import of an esm.sh URL works where the registry lacks the package", async () => {
  const { upstreams, sources, load } = await withSources({}, { esmSh: true });
  upstreams.publish("clay@1.2.0", FILES);
  upstreams.val("ada/uses", [{ "main.ts": "" }]);
  upstreams.fail("/", 404, Number.POSITIVE_INFINITY, "npm");
  const { release } = await sources.resolveImport(await load("val:ada/uses"), "https://esm.sh/clay@1", {});
  expect(textsOf(await sources.load(release, {}))).toMatchObject(FILES);
});

test("is not asked about a name that the registry does not know, or that needed a token", async () => {
  const { upstreams, load } = await withSources({}, { esmSh: true });
  await expect(load("absent")).rejects.toMatchObject({ code: "NOT_FOUND" });
  upstreams.fail("/", DOWN, Number.POSITIVE_INFINITY, "npm");
  const npm_config_userconfig = npmrc(`${upstreams.env.TYPESHELF_NPM_REGISTRY.replace("http:", "")}/:_authToken=t`);
  const withToken = clientsFor({ ...upstreams.env, npm_config_userconfig });
  await expect(withToken.load("secret")).rejects.toMatchObject({ code: "UPSTREAM_ERROR" });
  expect(upstreams.log.filter(({ service }) => service === "esm.sh")).toEqual([]);
});

test.each([
  ["@corp/a", [], {}, false],
  ["@corp/a", ["//registry.npmjs.org/:_authToken=t"], {}, true],
  ["kiln", ["//registry.npmjs.org/:_authToken=t"], {}, false],
  ["@corp/a", ["@corp:registry=https://npm.example"], { TYPESHELF_NPM_SOURCE: "esm.sh" }, true],
  ["kiln", ["registry=https://npm.example"], {}, true],
  ["kiln", ["registry=https://npm.example"], { TYPESHELF_NPM_SOURCE: "esm.sh" }, false],
])("%s with %j and %j may be private: %s", async (name, lines, env, expected) => {
  const settings = readConfig({ npm_config_userconfig: npmrc(...lines), npm_config_globalconfig: npmrc(), ...env });
  expect(mayBePrivate(name, (await loadRegistries(settings))(name), settings)).toBe(expected);
});
