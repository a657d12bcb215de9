import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { textsOf, withSources } from "../../../fixtures/upstreams/with-sources.ts";

const FILES = { "index.d.ts": "export declare const a: 1;" };

test("tags and ranges resolve as npm resolves them", async () => {
  const { upstreams, resolve } = await withSources();
  upstreams.publish("kiln@1.2.0", FILES);
  upstreams.publish("kiln@1.10.0", FILES, {}, { deprecated: "Leaks." });
  upstreams.publish("kiln@2.0.0", FILES);
  upstreams.publish("kiln@2.1.0", FILES, {}, { tag: "canary" });
  upstreams.publish("kiln@3.0.0-rc.1", FILES, {}, { tag: "next" });
  const expected = { latest: "2.0.0", next: "3.0.0-rc.1", "^1": "1.2.0", "1.10": "1.10.0", ">=2": "2.0.0" };
  for (const [wanted, version] of Object.entries(expected)) {
    expect((await resolve(`kiln@${wanted}`)).version, wanted).toBe(version);
  }
  for (const wanted of ["^4", "constructor", "no such tag"]) {
    await expect(resolve(`kiln@${wanted}`), wanted).rejects.toMatchObject({ code: "NOT_FOUND" });
  }
});

test("the latest or an exact version costs two requests, and no version list", async () => {
  const { upstreams, load } = await withSources();
  upstreams.publish("@pots/kiln@1.0.0", FILES);
  upstreams.publish("@pots/kiln@2.0.0", FILES);
  await load("@pots/kiln");
  await load("@pots/kiln@1.0.0");
  const tails = ["latest", "-/kiln-2.0.0.tgz", "1.0.0", "-/kiln-1.0.0.tgz"];
  expect(upstreams.requests).toEqual(tails.map((tail) => `/@pots/kiln/${tail}`));
});

test("a range that the latest version fits needs no version list", async () => {
  const { upstreams, load } = await withSources();
  upstreams.publish("kiln@1.2.0", FILES);
  await load("kiln@^1");
  expect(upstreams.requests).toEqual(["/kiln/latest", "/kiln/-/kiln-1.2.0.tgz"]);
});

test("one abbreviated version list serves many ranges, until one needs a newer version", async () => {
  const { upstreams, resolve } = await withSources();
  for (const version of ["1.0.0", "2.0.0"]) upstreams.publish(`kiln@${version}`, FILES);
  await Promise.all([resolve("kiln@^1"), resolve("kiln@~1.0"), resolve("kiln@1")]);
  await resolve("kiln@<2");
  expect(upstreams.requests).toEqual(["/kiln/latest", "/kiln"]);
  expect(upstreams.log[1]?.headers.accept).toContain("install-v1");
  upstreams.publish("kiln@3.0.0", FILES);
  expect((await resolve("kiln@^3")).version).toBe("3.0.0");
});

test.each([401, 404, 405])("works with a registry whose route for one version gives %i", async (versionRouteStatus) => {
  const { upstreams, load } = await withSources({}, { versionRouteStatus });
  upstreams.publish("@pots/kiln", FILES, { license: "MIT" }, { deprecated: "Use @pots/oven." });
  expect((await load("@pots/kiln")).metadata).toEqual({ license: "MIT", deprecated: "Use @pots/oven." });
});

test("an unpublished package is not found, and an answer that is no JSON is the registry's fault", async () => {
  const { upstreams, resolve } = await withSources();
  upstreams.fail("/gone", { body: { name: "gone", time: { unpublished: {} } } });
  upstreams.fail("/portal", { body: "<html>Sign in</html>" });
  await expect(resolve("gone")).rejects.toMatchObject({ code: "NOT_FOUND" });
  await expect(resolve("portal")).rejects.toMatchObject({ code: "UPSTREAM_ERROR" });
});

test("reads a compressed answer, and refuses one that inflates past the limit", async () => {
  const { upstreams, resolve, load } = await withSources({ TYPESHELF_LIMIT_DOWNLOAD_BYTES: "5000" });
  const headers = { "content-encoding": "gzip", "content-type": "application/json" };
  const document = { version: "4.0.0", dist: { tarball: "kiln.tgz" } };
  upstreams.fail("/kiln/latest", { headers, body: gzipSync(JSON.stringify(document)) });
  upstreams.fail("/kiln.tgz", { headers, body: gzipSync(Buffer.alloc(1e6)) });
  expect((await resolve("kiln")).version).toBe("4.0.0");
  await expect(load("kiln")).rejects.toMatchObject({ code: "TOO_LARGE" });
});

test("a long Retry-After is passed on, not waited for", async () => {
  const { upstreams, resolve } = await withSources();
  upstreams.fail("/kiln", { status: 429, headers: { "retry-after": "60" } }, 1, "npm");
  await expect(resolve("kiln")).rejects.toMatchObject({ code: "UPSTREAM_ERROR", details: { retryAfter: 60 } });
});

test("a redirect that never ends is given up", async () => {
  const { upstreams, resolve } = await withSources();
  upstreams.fail("/kiln", { status: 302, headers: { location: "/kiln" } });
  await expect(resolve("kiln")).rejects.toThrow("The npm registry redirected more than 5 times.");
});

test.each([
  { integrity: `sha512-${Buffer.alloc(64).toString("base64")}` },
  { integrity: undefined, shasum: "0".repeat(40) },
])("a tarball that fails %o is refused, and esm.sh is not asked", async (dist) => {
  const { upstreams, load } = await withSources({}, { esmSh: true });
  upstreams.publish("kiln", FILES, {}, { dist });
  await expect(load("kiln")).rejects.toMatchObject({
    code: "UPSTREAM_ERROR",
    message: "The tarball of kiln@1.0.0 does not match its published checksum.",
  });
});

test("a tarball listed on another host is fetched from the registry itself", async () => {
  const { upstreams, load } = await withSources();
  const bystander = (await withSources()).upstreams;
  const dist = { tarball: `${bystander.env.TYPESHELF_NPM_REGISTRY}/mirror/kiln/-/kiln-1.0.0.tgz` };
  upstreams.publish("kiln", FILES, {}, { dist });
  expect(textsOf(await load("kiln"))).toMatchObject(FILES);
  expect(bystander.requests).toEqual([]);
});

test("a broken package.json is replaced by the registry's record, with a diagnostic", async () => {
  const { upstreams, load } = await withSources();
  upstreams.publish("kiln", { ...FILES, "package.json": "{ oops" }, { types: "index.d.ts" });
  const pkg = await load("kiln");
  expect(JSON.parse(textsOf(pkg)["package.json"] ?? "")).toEqual({
    name: "kiln",
    version: "1.0.0",
    types: "index.d.ts",
  });
  expect(pkg.diagnostics).toMatchObject([{ code: "invalid-config", file: "package.json" }]);
});

test("a mistyped name is answered with near ones, and without them when search fails", async () => {
  const { upstreams, sources, resolve } = await withSources();
  for (const name of ["glaze", "glazier-of-windows"]) upstreams.publish(name, FILES, { description: "Shiny" });
  await expect(resolve("glaez")).rejects.toMatchObject({
    details: { suggestions: [{ label: "glaze", url: "/docs/glaze" }] },
  });
  expect(await sources.suggest("gla")).toContainEqual({ name: "glaze", version: "1.0.0", description: "Shiny" });
  upstreams.fail("/search", 429);
  await expect(resolve("glzae")).rejects.toMatchObject({ code: "NOT_FOUND", details: undefined });
});

test("fields and files over their limits are cut or left out, with a diagnostic", async () => {
  const { upstreams, load } = await withSources();
  const files = { ...FILES, "big/package.json": " ".repeat(9_000_000), [`${"a/".repeat(600)}b.d.ts`]: "" };
  const repository = { url: "ada/kiln", directory: `a${"/".repeat(80_000)}b` };
  upstreams.publish(
    "kiln",
    files,
    { description: "word ".repeat(100_000), repository, license: "MIT" },
    { deprecated: "!".repeat(5000) },
  );
  const pkg = await load("kiln");
  expect(pkg.metadata).toEqual({
    description: `${"word ".repeat(199)}word…`,
    deprecated: `${"!".repeat(999)}…`,
    license: "MIT",
  });
  expect(Object.keys(textsOf(pkg))).toEqual(["index.d.ts", "package.json"]);
  const messages = ["too long", "big/package.json", '"repository" is left out'];
  expect(pkg.diagnostics.map(({ message }) => message)).toEqual(messages.map((part) => expect.stringContaining(part)));
});
