import { describe, expect, test } from "vitest";
import { REVOKED_TOKEN } from "../../../fixtures/upstreams/val-town.ts";
import { pathsOf, textsOf, withSources } from "../../../fixtures/upstreams/with-sources.ts";

const CODE = { "main.ts": "export const a = 1;" };
const emptyFiles = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));

test("downloads code, the README and the JSON that the code needs, in three calls and one for each file", async () => {
  const { upstreams, load } = await withSources();
  const wanted = { "README.md": "", cron: "", "data/a b.json": "1", "lib/x.ts": 'import a from "../data/a b.json";' };
  const files = { ...wanted, ...emptyFiles(["index.html", "docs/README.md", "data/unused.json"]) };
  upstreams.val("ada/mixed", [files], { types: { cron: "interval" } });
  expect(textsOf(await load("val:ada/mixed"))).toEqual(wanted);
  expect(upstreams.requests).toHaveLength(3 + 4);
});

test("describes the val and each file's trigger", async () => {
  const { upstreams, load } = await withSources();
  const types = { "web.tsx": "http", inbox: "email" };
  upstreams.val("ada/shop", [emptyFiles(["a b.ts", "inbox", "web.tsx"])], {
    types,
    description: "Sells",
    unlisted: true,
  });
  const { metadata, entryPoints, runtime } = await load("val:ada/shop");
  const valUrl = "https://www.val.town/x/ada/shop";
  expect(metadata).toEqual({
    description: "Sells",
    author: "ada",
    authorUrl: "https://www.val.town/u/ada",
    valUrl,
    valPrivacy: "unlisted",
    valBranch: "main",
    valFiles: [
      { path: "web.tsx", type: "http", url: `${valUrl}/code/web.tsx`, endpoint: "https://ada--shop.web.val.run" },
      { path: "inbox", type: "email", url: `${valUrl}/code/inbox`, email: "ada-shop@valtown.email" },
      { path: "a b.ts", type: "script", url: `${valUrl}/code/a%20b.ts` },
    ],
  });
  const importPath = "https://esm.town/v/ada/shop/a%20b.ts";
  expect([runtime, entryPoints?.at(-1)]).toEqual(["deno", { path: "./a b.ts", importPath, file: "a b.ts" }]);
});

test.each([
  [["web.ts", "mod.ts", "index.js", "main.tsx"], "./main.tsx"],
  [["main.ts", "main.tsx"], "./main.tsx"],
  [["web.ts", "a.ts", "mod.ts"], "./mod.ts"],
  [["web.ts", "main.js"], "./web.ts"],
  [["a.ts", "main.js"], "./main.js"],
  [["a.ts", "lib/index.ts", "web.ts"], "./web.ts"],
  [["a.ts", "lib/index.ts"], "./lib/index.ts"],
  [["lib/a.ts", "z.ts"], "./z.ts"],
])("among %j the default entry point is %s", async (paths, expected) => {
  const { upstreams, load } = await withSources();
  const files = paths.map((file) => [file, file === "main.js" ? "// export\nrun();" : "export const a = 1;"]);
  upstreams.val("ada/pick", [Object.fromEntries(files)], { types: { "web.ts": "http" } });
  expect((await load("val:ada/pick")).entryPoints?.[0]?.path).toBe(expected);
});

test("pages through a long listing in any order, and never leaves the configured host", async () => {
  const bystander = (await withSources()).upstreams;
  const quirks = { reversedRows: true, nextOrigin: bystander.env.VAL_TOWN_BASE_URL, listingNeedsToken: true };
  const { upstreams, load } = await withSources({ VAL_TOWN_API_KEY: "server" }, quirks);
  const notes = emptyFiles(Array.from({ length: 230 }, (_, i) => `${i}.txt`));
  upstreams.val("ada/long", [{ "a.ts": "", ...notes, "z.ts": "" }]);
  expect(pathsOf(await load("val:ada/long"))).toEqual(["a.ts", "z.ts"]);
  expect(bystander.requests).toEqual([]);
});

test("says what to set where listing needs a token", async () => {
  const { upstreams, load } = await withSources({}, { listingNeedsToken: true });
  upstreams.val("ada/open", [CODE]);
  await expect(load("val:ada/open")).rejects.toThrow("VAL_TOWN_API_KEY");
});

test("a val with more files than the limit is refused before they are requested", async () => {
  const { upstreams, load } = await withSources({ TYPESHELF_LIMIT_FILE_REQUESTS: "2" });
  upstreams.val("ada/many", [emptyFiles(["a.ts", "b.ts", "c.ts"])]);
  await expect(load("val:ada/many")).rejects.toMatchObject({ code: "TOO_LARGE" });
  expect(upstreams.requests.filter((path) => path.endsWith("/content"))).toEqual([]);
});

test("branches have their own versions, and checking one costs two calls", async () => {
  const { upstreams, sources, resolve, load } = await withSources();
  const branches = { "fix-it": [{ "one.ts": "" }, { "two.ts": "" }], "2-wip": [CODE] };
  upstreams.val("ada/tree", [CODE], { branches });
  expect((await resolve("val:ada/tree@fix-it")).version).toBe("2-fix-it");
  expect(upstreams.requests).toHaveLength(2);
  expect((await resolve("val:ada/tree@2-wip")).version).toBe("1-2-wip");
  expect((await resolve("val:ada/tree@main")).version).toBe("1");
  expect((await load("val:ada/tree@1-fix-it")).entryPoints).toMatchObject([
    { importPath: "https://esm.town/v/ada/tree@1-fix-it/one.ts" },
  ]);
  const { tags } = await sources.versions({ source: "val", name: "ada/tree" }, {});
  expect(tags).toEqual({ latest: "1", "fix-it": "2-fix-it", "2-wip": "1-2-wip" });
  await expect(resolve("val:ada/tree@nope")).rejects.toThrow('no version that matches "nope"');
});

test("a new val under an old name is another release", async () => {
  const { upstreams, resolve } = await withSources();
  upstreams.val("ada/again", [CODE]);
  const first = await resolve("val:ada/again");
  upstreams.val("ada/again", [CODE]);
  expect((await resolve("val:ada/again")).revision).not.toBe(first.revision);
});

describe.each([401, 403, 404])("where a private val answers %i", (privateValStatus) => {
  async function start() {
    const started = await withSources({ VAL_TOWN_API_KEY: "owner" }, { privateValStatus, textErrors: true });
    return { ...started, val: started.upstreams.val("ada/diary", [CODE], { token: "owner" }) };
  }

  test("it opens for its owner's token, and is marked", async () => {
    const { load } = await start();
    const pkg = await load("val:ada/diary", { token: "owner" });
    expect([pkg.release.private, textsOf(pkg)]).toEqual([true, CODE]);
  });

  test("to others it is like one that does not exist, though the server's key could read it", async () => {
    const { sources, resolve } = await start();
    const release = await resolve("val:ada/diary", { token: "owner" });
    const absent = await resolve("val:ada/diarx").catch((error: Error) => JSON.stringify(error));
    for (const access of [{}, { token: "stranger" }, { token: REVOKED_TOKEN }, { token: "not\na header" }]) {
      for (const ask of [sources.resolve, sources.versions, sources.load]) {
        await expect(ask(release, access)).rejects.toMatchObject({
          code: "NOT_FOUND",
          details: { maybePrivate: true },
        });
      }
      const hidden = await resolve("val:ada/diary", access).catch((error: Error) => JSON.stringify(error));
      expect(hidden).toBe(String(absent).replace("diarx", "diary"));
    }
  });

  test("once it has turned private, the public release no longer loads, even for its owner", async () => {
    const { val, sources, resolve } = await start();
    val.token = undefined;
    const release = await resolve("val:ada/diary");
    val.token = "owner";
    await expect(resolve("val:ada/diary")).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(sources.load(release, { token: "owner" })).rejects.toMatchObject({ code: "NOT_FOUND" });
  });
});

test("a revoked token, the visitor's or the server's, does not close a public val", async () => {
  const { upstreams, load } = await withSources({ VAL_TOWN_API_KEY: REVOKED_TOKEN });
  upstreams.val("ada/open", [CODE]);
  const pkg = await load("val:ada/open", { token: REVOKED_TOKEN });
  expect([pkg.release.private, textsOf(pkg)]).toEqual([undefined, CODE]);
});

test("near names are those of public vals alone", async () => {
  const { upstreams, resolve } = await withSources({ VAL_TOWN_API_KEY: "owner" });
  upstreams.val("ada/greeter", [CODE]);
  upstreams.val("ada/greeted", [CODE], { token: "owner" });
  upstreams.val("ada/greetes", [CODE], { unlisted: true });
  upstreams.val("ada/weather", [CODE]);
  await expect(resolve("val:ada/greter")).rejects.toMatchObject({
    details: { maybePrivate: true, suggestions: [{ label: "val:ada/greeter", url: "/docs/val:ada/greeter" }] },
  });
});
