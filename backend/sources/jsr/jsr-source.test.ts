import { expect, test } from "vitest";
import { pathsOf, withSources } from "../../../fixtures/upstreams/with-sources.ts";

const MOD = { "mod.ts": "export const a = 1;" };

test("ranges skip yanked versions and prereleases, which still open when pinned", async () => {
  const { upstreams, resolve, load } = await withSources();
  for (const version of ["1.10.0", "2.0.0-rc.1", "1.9.0"]) upstreams.jsr(`@pots/kiln@${version}`, MOD);
  upstreams.jsr("@pots/kiln@1.11.0", MOD, { yanked: true });
  const versionOf = async (wanted: string) => (await resolve(`jsr:@pots/kiln@${wanted}`)).version;
  expect(await Promise.all(["latest", "^1", "~1.9", "^2.0.0-rc"].map(versionOf))).toEqual([
    "1.10.0",
    "1.10.0",
    "1.9.0",
    "2.0.0-rc.1",
  ]);
  await expect(versionOf("~1.11")).rejects.toMatchObject({ code: "NOT_FOUND" });
  expect((await load("jsr:@pots/kiln@1.11.0")).metadata.deprecated).toBe("This version was yanked from JSR.");
});

test("a package with only prereleases shows the newest", async () => {
  const { upstreams, resolve } = await withSources();
  upstreams.jsr("@pots/kiln@0.1.0-beta.2", MOD);
  expect((await resolve("jsr:@pots/kiln")).version).toBe("0.1.0-beta.2");
});

test("each export of code is an entry point, and tests are downloaded only if exported", async () => {
  const { upstreams, load } = await withSources();
  const kept = { "deno.json": '{ "license": "MIT" }', "glaze.ts": "", "test/helpers.ts": "" };
  const exports = { "./test": "./test/helpers.ts", "./glaze": "./glaze.ts", "./config": "./deno.json" };
  upstreams.jsr("@pots/kiln", { ...kept, "glaze_test.ts": "", "testdata/big.json": "" }, { exports });
  const pkg = await load("jsr:@pots/kiln");
  expect(pathsOf(pkg)).toEqual(Object.keys(kept));
  expect(pkg.entryPoints).toEqual([
    { path: "./glaze", importPath: "jsr:@pots/kiln/glaze", file: "glaze.ts" },
    { path: "./test", importPath: "jsr:@pots/kiln/test", file: "test/helpers.ts" },
  ]);
  expect(pkg.metadata).toEqual({ license: "MIT", repository: "https://github.com/pots/kiln" });
});

test("a file that fails its checksum is refused", async () => {
  const { upstreams, load } = await withSources();
  upstreams.jsr("@pots/kiln", MOD, { tampered: { "mod.ts": "export const b = 2;" } });
  await expect(load("jsr:@pots/kiln")).rejects.toMatchObject({
    code: "UPSTREAM_ERROR",
    message: "The file mod.ts of jsr:@pots/kiln@1.0.0 does not match its published checksum.",
  });
});

test("loads without a description when the npm-style registry fails", async () => {
  const { upstreams, load } = await withSources();
  upstreams.jsr("@pots/kiln", MOD, { description: "Fires" });
  upstreams.fail("/@jsr/", 502);
  const pkg = await load("jsr:@pots/kiln");
  expect([pathsOf(pkg), pkg.metadata.description]).toEqual([["mod.ts"], undefined]);
});
