import Tinypool from "tinypool";
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchDir } from "../fixtures/scratch.ts";
import { startService } from "../fixtures/service.ts";
import { startUpstreams } from "../fixtures/upstreams/index.ts";

const TYPESHELF_CACHE_DIR = scratchDir();
const service = await startService({ TYPESHELF_CACHE_DIR, VAL_TOWN_API_KEY: "owner-token" });
const { upstreams, docs, get } = service;
afterAll(service.close);
afterEach(() => vi.useRealTimers());

const SMALL = { "index.d.ts": "export declare const a: 1;" };
const headerOf = async (name: string, query: string, init?: RequestInit) =>
  (await get(`/api/docs?${query}`, init)).headers.get(name);
const requestsFor = (part: string) => upstreams.requests.filter((path) => path.includes(part)).length;

function skipSeconds(seconds: number) {
  const now = Date.now();
  vi.useFakeTimers({ toFake: ["Date"], now: now + seconds * 1000, shouldAdvanceTime: true });
}

/** Another process over the same store, once this one's writes are done. */
async function restarted() {
  await service.services.settled();
  const next = await startService({ TYPESHELF_CACHE_DIR }, { upstreams });
  onTestFinished(next.close);
  return next;
}

describe("an exact version", () => {
  test("is built once, however many ask, and then comes from memory or the store", async () => {
    upstreams.publish("kept", SMALL);
    await Promise.all(Array.from({ length: 20 }, () => docs({ pkg: "kept@1.0.0" })));
    expect(requestsFor("kept-1.0.0.tgz")).toBe(1);
    skipSeconds(1e6);
    const before = upstreams.requests.length;
    expect(await headerOf("x-cache", "pkg=kept@1.0.0")).toBe("memory");
    expect((await (await restarted()).get("/api/docs?pkg=kept@1.0.0")).headers.get("x-cache")).toBe("store");
    expect(upstreams.requests.length).toBe(before);
  });

  test("is replaced by a refresh, in every tier", async () => {
    upstreams.publish("redone", SMALL);
    await docs({ pkg: "redone@1.0.0" });
    upstreams.publish("redone", { "index.d.ts": "export declare const b: 1;" });
    expect(await headerOf("x-cache", "pkg=redone@1.0.0&refresh=true")).toBe("miss");
    for (const from of [service, await restarted()]) {
      expect((await from.docs({ pkg: "redone@1.0.0" })).exports.constants[0].name).toBe("b");
    }
  });

  test("outlives a refresh that fails", async () => {
    upstreams.publish("steady", SMALL);
    await docs({ pkg: "steady@1.0.0" });
    upstreams.fail("steady", 503);
    expect((await get("/api/docs?pkg=steady@1.0.0&refresh=true")).status).toBe(502);
    expect(await headerOf("x-cache", "pkg=steady&version=1.0.0")).toBe("memory");
  });

  test("is tagged and compressed, and streamed when it is huge", async () => {
    upstreams.publish("huge", { ...SMALL, "README.md": "word ".repeat(1_000_000) });
    const zipped = await get("/api/docs?pkg=huge@1.0.0");
    const plain = await get("/api/docs?pkg=huge@1.0.0", { headers: { "accept-encoding": "gzip;q=0" } });
    expect([zipped, plain].map(({ headers }) => headers.get("content-encoding"))).toEqual(["gzip", null]);
    expect(plain.headers.get("transfer-encoding")).toBe("chunked");
    expect((await plain.text()) === (await zipped.text())).toBe(true);
    const headers = { "if-none-match": `"other", ${plain.headers.get("etag")}` };
    expect((await get("/api/docs?pkg=huge@1.0.0", { headers })).status).toBe(304);
  });
});

test.each([
  ["pkg=policy@1.0.0", /^public, max-age=300, s-maxage=31536000$/],
  ["pkg=policy", /^public, max-age=0, s-maxage=\d{3}, stale-while-revalidate=\d+, stale-if-error=\d+$/],
  ["val=ada/policy@1", /^public, max-age=0, s-maxage=\d{3}, must-revalidate$/],
  ["pkg=absent", /^public, max-age=0, s-maxage=10, must-revalidate$/],
  ["val=ada/absent", /^no-store$/],
  ["pkg=policy&refresh=true", /^no-store$/],
])("Cache-Control of %s", async (query, expected) => {
  upstreams.publish("policy", SMALL);
  upstreams.val("ada/policy", [{ "main.ts": "export const a = 1;" }]);
  expect(await headerOf("cache-control", query)).toMatch(expected);
});

describe("a tag", () => {
  test("moves at the first request after the TTL", async () => {
    upstreams.publish("moving@1.0.0", SMALL);
    await docs({ pkg: "moving" });
    upstreams.publish("moving@1.1.0", SMALL);
    skipSeconds(200);
    expect((await docs({ pkg: "moving", entry: "." })).version).toBe("1.0.0");
    skipSeconds(101);
    expect((await docs({ pkg: "moving", entry: "." })).version).toBe("1.1.0");
  });

  test("counts its TTL from the registry's answer, when that was remembered from another request", async () => {
    upstreams.publish("stacked@1.0.0", SMALL);
    await service.services.catalog.versions({ source: "npm", name: "stacked" }, {});
    upstreams.publish("stacked@1.1.0", SMALL);
    skipSeconds(14);
    expect((await docs({ pkg: "stacked@1" })).version).toBe("1.0.0");
    skipSeconds(287);
    expect((await docs({ pkg: "stacked@1" })).version).toBe("1.1.0");
  });

  test("keeps its last version through an outage, and through a restart during one", async () => {
    upstreams.publish("weathered@1.2.3", SMALL);
    await docs({ pkg: "weathered" });
    upstreams.fail("weathered", 503);
    skipSeconds(301);
    expect((await docs({ pkg: "weathered" })).version).toBe("1.2.3");
    expect((await (await restarted()).docs({ pkg: "weathered" })).version).toBe("1.2.3");
  });
});

test("after a restart, a stalled registry is not waited for where the tag's last version is stored", async () => {
  upstreams.publish("stalling@1.2.3", SMALL);
  await docs({ pkg: "stalling" });
  await service.services.settled();
  const sources = { resolve: () => new Promise(() => {}), load: vi.fn() };
  const next = await startService({ TYPESHELF_CACHE_DIR }, { upstreams, sources });
  onTestFinished(next.close);
  expect((await next.docs({ pkg: "stalling" })).version).toBe("1.2.3");
});

test.each(["TYPESHELF_NPM_REGISTRY", "npm_config_@twin:registry"])(
  "servers that share a store and differ in %s keep their own packages",
  async (setting) => {
    const other = await startUpstreams();
    upstreams.publish("@twin/a", SMALL);
    other.publish("@twin/a", { "index.d.ts": "export declare const b: 1;" });
    await docs({ pkg: "@twin/a@1.0.0" });
    await service.services.settled();
    const next = await startService(
      { TYPESHELF_CACHE_DIR, [setting]: other.env.TYPESHELF_NPM_REGISTRY },
      { upstreams },
    );
    onTestFinished(() => Promise.all([next.close(), other.close()]));
    expect((await next.docs({ pkg: "@twin/a@1.0.0" })).exports.constants[0].name).toBe("b");
  },
);

test("suggestions are kept, and after a 429 the registry's search is left alone for a while", async () => {
  const own = await startService();
  onTestFinished(own.close);
  const suggest = async (q: string) => (await (await own.get(`/api/suggest?q=${q}`)).json()).results.length;
  own.upstreams.publish("kiln", SMALL);
  expect([await suggest("kil"), await suggest("KIL")]).toEqual([1, 1]);
  const recover = own.upstreams.fail("/-/v1/search", 429);
  expect([await suggest("ki"), await suggest("kiln"), await suggest("Kil")]).toEqual([0, 0, 1]);
  expect(own.upstreams.requests).toHaveLength(2);
  recover();
  skipSeconds(16);
  expect(await suggest("kiln")).toBe(1);
});

describe("a failure", () => {
  test.each(["late", "later@1.0.0"])("not found is believed briefly: %s", async (pkg) => {
    expect((await get(`/api/docs?pkg=${pkg}`)).status).toBe(404);
    upstreams.publish(pkg, SMALL);
    expect((await get(`/api/docs?pkg=${pkg}`)).status).toBe(404);
    skipSeconds(11);
    expect((await get(`/api/docs?pkg=${pkg}`)).status).toBe(200);
  });

  test("an outage is not remembered", async () => {
    upstreams.publish("down", SMALL);
    const recover = upstreams.fail("down", 503);
    const failed = await get("/api/docs?pkg=down");
    expect([failed.status, failed.headers.get("cache-control")]).toEqual([502, "no-store"]);
    recover();
    expect((await get("/api/docs?pkg=down")).status).toBe(200);
  });

  test("docs that a dependency's outage left incomplete say so, and are not stored", async () => {
    upstreams.publish("flaky-part", SMALL);
    const files = { "index.d.ts": 'export * from "flaky-part"; export declare const own: 1;' };
    upstreams.publish("whole", files, { dependencies: { "flaky-part": "1" } });
    const recover = upstreams.fail("flaky-part", 503);
    expect(JSON.stringify((await docs({ pkg: "whole@1.0.0" })).diagnostics)).toMatch(/flaky-part.*503/);
    expect(await headerOf("cache-control", "pkg=whole@1.0.0")).toMatch(/s-maxage=(?:9|10),/);
    recover();
    await service.services.settled();
    skipSeconds(11);
    const { exports, diagnostics } = await docs({ pkg: "whole@1.0.0" });
    expect([exports.constants.length, diagnostics]).toEqual([2, []]);
  });
});

describe("docs that lack something", () => {
  const namesIn = async (from, pkg: string) => (await from.docs({ pkg })).exports.constants.map(({ name }) => name);
  const pageOf = (pkg: string) => get(`/docs/${pkg}/v/1.0.0/~/a`);

  test.each([
    ["ranged", "1"],
    ["pinned", "1.0.0"],
  ])("are kept while a %s dependency is unpublished, and no longer", async (name, range) => {
    const files = { "index.d.ts": `export * from "${name}-part"; export declare const own: 1;` };
    upstreams.publish(name, files, { dependencies: { [`${name}-part`]: range } });
    expect(await headerOf("cache-control", `pkg=${name}@1.0.0`)).toMatch(/s-maxage=\d{3},/);
    expect((await pageOf(name)).status).toBe(404);
    skipSeconds(301);
    expect(await headerOf("x-cache", `pkg=${name}@1.0.0`)).toBe("memory");
    upstreams.publish(`${name}-part`, SMALL);
    skipSeconds(301);
    for (const from of [await restarted(), service]) expect(await namesIn(from, `${name}@1.0.0`)).toEqual(["a", "own"]);
    expect((await pageOf(name)).status).toBe(200);
    expect(await headerOf("cache-control", `pkg=${name}@1.0.0`)).toMatch("s-maxage=31536000");
  });

  test("are kept while the limit that cut them short stands, and no longer", async () => {
    for (const name of ["woad", "weld"]) upstreams.publish(name, { "index.d.ts": `export declare const ${name}: 1;` });
    upstreams.publish("vat", { "index.d.ts": 'export * from "woad"; export * from "weld";' });
    const tight = await startService({ TYPESHELF_CACHE_DIR, TYPESHELF_LIMIT_DEPENDENCY_COUNT: "1" }, { upstreams });
    expect(await namesIn(tight, "vat@1.0.0")).toHaveLength(1);
    expect((await tight.get("/api/docs?pkg=vat@1.0.0")).headers.get("cache-control")).toMatch(/s-maxage=\d{3},/);
    await tight.close();
    expect(await namesIn(service, "vat@1.0.0")).toEqual(["weld", "woad"]);
  });
});

test("a page is drawn once, whatever parameters and tokens come with it", async () => {
  upstreams.publish("drawn", SMALL);
  const runs = vi.spyOn(Tinypool.prototype, "run");
  onTestFinished(() => runs.mockRestore());
  await get("/docs/drawn/v/1.0.0");
  runs.mockClear();
  const again = await get("/docs/drawn/v/1.0.0?utm_source=a", { headers: { authorization: "Bearer any" } });
  expect([again.status, runs.mock.calls.length]).toEqual([200, 0]);
  await get("/de/docs/drawn/v/1.0.0");
  expect(runs).toHaveBeenCalledOnce();
});

describe("a private val", () => {
  const owner = { headers: { authorization: "Bearer owner-token" } };
  const SECRET = { "main.ts": "export const hushHush = 1;" };

  test("reaches no other visitor, store or log", async () => {
    const store = { get: vi.fn(async () => undefined), put: vi.fn(async () => {}) };
    const own = await startService({ VAL_TOWN_API_KEY: "owner-token" }, { upstreams, store });
    onTestFinished(own.close);
    upstreams.val("ada/diary", [SECRET], { token: "owner-token" });
    const paths = ["/api/docs?val=ada/diary", "/docs/val:ada/diary/v/1/main.ts/~/hushHush"];
    for (const path of paths) {
      const response = await own.get(path, owner);
      expect(await response.text()).toMatch("hushHush");
      expect(response.headers.get("cache-control")).toBe("private, no-store");
    }
    await own.services.settled();
    expect(own.logs()).not.toMatch(/diary|hushHush|owner-token/);
    expect(store.put).not.toHaveBeenCalled();
    for (const path of paths) {
      expect((await own.get(path)).status).toBe(404);
      expect((await own.get(path, { headers: { authorization: "Bearer other" } })).status).toBe(404);
    }
  });

  test("does not get into the shared docs of a public val that imports it", async () => {
    upstreams.val("ada/inner", [SECRET], { token: "owner-token" });
    upstreams.val("ada/outer", [
      { "main.ts": 'export * from "https://esm.town/v/ada/inner/main.ts"; export const a = 1;' },
    ]);
    expect(await (await get("/api/docs?val=ada/outer", owner)).text()).not.toMatch("hushHush");
    expect(JSON.stringify(await docs({ val: "ada/outer" }))).not.toMatch("hushHush");
  });

  test.each([
    ["its owner", "/api/docs?val=ada/seen1", owner],
    ["a build that imports it", "/api/docs?val=ada/importer", undefined],
  ])("that %s has seen to be private is not opened by an outage", async (_, path, init) => {
    const name = init ? "ada/seen1" : "ada/seen2";
    const val = upstreams.val(name, [SECRET]);
    upstreams.val("ada/importer", [{ "main.ts": `export * from "https://esm.town/v/${name}/main.ts";` }]);
    await docs({ val: name });
    val.token = "owner-token";
    skipSeconds(301);
    await get(path, init);
    upstreams.fail(name, 503);
    expect((await get(`/api/docs?val=${name}`)).status).toBe(502);
  });

  test("that was public leaves the docs of a val that re-exported it within the TTL", async () => {
    const val = upstreams.val("ada/lender", [SECRET]);
    const main = 'export * from "https://esm.town/v/ada/lender/main.ts"; export const a = 1;';
    upstreams.val("ada/borrower", [{ "main.ts": main }]);
    const paths = ["/api/docs?val=ada/borrower", "/docs/val:ada/borrower/v/1", "/api/search?val=ada/borrower&q=hush"];
    const shown = (from) =>
      Promise.all(paths.map(async (path) => /hushHush/.test(await (await from.get(path)).text())));
    expect(await shown(service)).toEqual([true, true, true]);
    val.token = "owner-token";
    skipSeconds(301);
    for (const from of [await restarted(), service]) expect(await shown(from)).toEqual([false, false, false]);
    expect((await get("/docs/val:ada/borrower/v/1/main.ts/~/hushHush")).status).toBe(404);
  });

  test("that was public disappears within the TTL, and an outage does not bring it back", async () => {
    const val = upstreams.val("ada/shy", [SECRET]);
    await Promise.all([docs({ val: "ada/shy" }), docs({ val: "ada/shy@1" })]);
    val.token = "owner-token";
    skipSeconds(301);
    expect((await get("/api/docs?val=ada%2Fshy")).status).toBe(404);
    upstreams.fail("ada/shy", 503);
    expect((await get("/api/docs?val=ada%2Fshy%401")).status).toBe(502);
  });
});

test("a store that fails costs a rebuild and nothing else", async () => {
  const refuse = () => Promise.reject(new Error("ENOSPC"));
  const broken = await startService({}, { upstreams, store: { get: refuse, put: refuse } });
  onTestFinished(broken.close);
  upstreams.publish("unsaved", SMALL);
  expect((await broken.docs({ pkg: "unsaved" })).exports.constants).toHaveLength(1);
  await broken.services.settled();
  expect(broken.logs()).toMatch(/"store.write".*ENOSPC/);
});
