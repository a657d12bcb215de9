import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Service, startService } from "../fixtures/service.ts";
import { apiDiffSchema, symbolHistorySchema } from "../shared/diff.ts";

let service: Service;

const text = async (path: string) => (await service.get(path)).text();
const diff = async (query: string) => apiDiffSchema.parse(await (await service.get(`/api/diff?${query}`)).json());
const history = async (query: string) =>
  symbolHistorySchema.parse(await (await service.get(`/api/history?${query}`)).json());

const COOL = "export declare function cool(): void;";
const fire = (parameters: string) => `${COOL}\nexport declare function fire(${parameters}): void;`;

beforeAll(async () => {
  service = await startService();
  const releases = {
    "0.9.0": { "README.md": "Nothing yet." },
    "1.0.0": { "index.d.ts": COOL },
    "1.1.0": { "index.d.ts": fire("cone: number") },
    "1.1.1": { "index.d.ts": fire("heat: number") },
    "1.2.0-beta.1": { "index.d.ts": fire("") },
    "1.2.0": { "index.d.ts": fire("heat: number, hours?: number") },
    "1.2.1": { "index.d.ts": fire('heat: "<img src=x>`", hours?: number') },
    "1.2.2": { "index.d.ts": fire('cone: "<img src=x>`", hours?: number') },
  };
  for (const [version, files] of Object.entries(releases)) service.upstreams.publish(`kiln@${version}`, files);
});
afterAll(() => service.close());

describe("/api/diff", () => {
  test("says when the version number promised less, and links each change to a page that exists", async () => {
    const answer = await diff("pkg=kiln&from=1.2.0&to=1.2.1");
    expect(answer).toMatchObject({ verdict: "major", promised: "patch", understated: true });
    expect(answer.changes).toMatchObject([{ entry: ".", symbol: "fire", change: "changed", breaking: true }]);
    expect((await service.get(answer.changes[0].url)).status).toBe(200);
  });

  test("takes ranges and tags, and keeps only an exact answer for good", async () => {
    expect(await diff("pkg=kiln&from=~1.1&to=latest")).toMatchObject({ from: "1.1.1", to: "1.2.2" });
    const { headers } = await service.get("/api/diff?pkg=kiln&from=1.1.1&to=1.2.2");
    expect([headers.get("x-cache"), headers.get("cache-control")]).toEqual([
      "memory",
      expect.stringContaining("s-maxage=31536000"),
    ]);
    const moving = await service.get("/api/diff?pkg=kiln&from=1.1.1&to=latest");
    expect(moving.headers.get("cache-control")).toContain("max-age=0");
  });

  test("a version has no changes from itself", async () => {
    expect(await diff("pkg=kiln&from=1.2.0&to=1.2.0")).toMatchObject({ verdict: "patch", changes: [] });
  });

  test.each([
    ["pkg=kiln&from=1.0.0", 400],
    ["from=1.0.0&to=1.1.0", 400],
    ["pkg=kiln&from=1.0.0&to=%00", 400],
    ["pkg=kiln&from=1.0.0&to=9.0.0", 404],
    ["pkg=kiln&from=9.0.0&to=9.0.0", 404],
    ["pkg=kiln&from=0.9.0&to=1.0.0", 422],
  ])("answers %s with %i", async (query, status) => {
    expect((await service.get(`/api/diff?${query}`)).status).toBe(status);
  });

  test("fetches the dependency that a changed signature names", async () => {
    const { publish } = service.upstreams;
    publish("clay@1.0.0", { "index.d.ts": "export interface Clay { wet: boolean }" });
    for (const [version, more] of [
      ["1.0.0", "string"],
      ["1.0.1", "number"],
    ]) {
      const files = {
        "index.d.ts": `import { Clay } from "clay";\nexport declare function shape(a: Clay | ${more}): void;`,
      };
      publish(`wheel@${version}`, files, { dependencies: { clay: "^1" } });
    }
    const { changes } = await diff("pkg=wheel&from=1.0.0&to=1.0.1");
    expect(changes.map(({ reason }) => reason)).toEqual([
      "Argument `a` of `shape()` no longer accepts `string`, and now accepts `number`.",
    ]);
  });

  test("keeps the changes that reach some exports, through the types that they name", async () => {
    const types = (ramp: string, more: string) =>
      `export interface Plan { ramp: ${ramp} }\nexport declare function bake(plan: Plan): void;\n${COOL}\n${more}`;
    service.upstreams.publish("oven@1.0.0", { "index.d.ts": types("1 | 2", "export declare const old: 1;") });
    service.upstreams.publish("oven@1.0.1", { "index.d.ts": types("1", "export declare const fresh: 2;") });
    const limited = (symbols: string) => diff(`pkg=oven&from=1.0.0&to=1.0.1&symbols=${symbols}`);
    expect((await limited("bake,fresh")).changes.map(({ symbol }) => symbol)).toEqual(["Plan", "fresh"]);
    expect(await limited("cool")).toMatchObject({ verdict: "patch", understated: false, changes: [] });
    expect((await service.get("/api/diff?pkg=oven&from=1.0.0&to=1.0.1&symbols=bkae")).status).toBe(404);
  });

  test("sees a dependency's new major, and gives no all-clear while it cannot be fetched", async () => {
    const { publish, fail } = service.upstreams;
    const files = { "index.d.ts": 'import type { Ore } from "ore";\nexport declare function mine(): Ore;' };
    publish("ore@1.0.0", { "index.d.ts": "export interface Ore { tin: number }" });
    publish("ore@2.0.0", { "index.d.ts": "export interface Ore {}" });
    publish("pit@1.0.0", files, { dependencies: { ore: "^1" } });
    publish("pit@1.0.1", files, { dependencies: { ore: "^2" } });
    const { changes } = await diff("pkg=pit&from=1.0.0&to=1.0.1");
    expect(changes).toMatchObject([{ reason: "`mine().tin` was removed.", affects: "callers" }]);

    const down = { "index.d.ts": 'export * from "lode";\nexport declare const own: 1;' };
    publish("shaft@1.0.0", down, { dependencies: { lode: "^1" } });
    publish("shaft@1.0.1", down, { dependencies: { lode: "^2" } });
    fail("/lode", 503, 100);
    expect((await service.get("/api/diff?pkg=shaft&from=1.0.0&to=1.0.1")).status).toBe(502);
  });

  test("shows the ranges of engines and peers, which do not decide the verdict", async () => {
    service.upstreams.publish("peel@1.0.0", { "index.d.ts": COOL }, { engines: { node: ">=18" } });
    service.upstreams.publish("peel@1.0.1", { "index.d.ts": COOL }, { engines: { node: ">=22" } });
    expect(await diff("pkg=peel&from=1.0.0&to=1.0.1")).toMatchObject({
      verdict: "patch",
      requirements: [{ field: "engines", name: "node", before: ">=18", after: ">=22", narrowed: true }],
    });
    expect(await text("/diff/peel/1.0.0...1.0.1?format=md")).toContain("- It now needs `node` `>=22` (was `>=18`).");
  });

  test("compares a val's versions, and opens a private one only for its owner", async () => {
    const versions = [{ "main.ts": "export const a = 1;" }, { "main.ts": "export const b = 1;" }];
    service.upstreams.val("ada/glaze", versions, { token: "hers" });
    const headers = { authorization: "Bearer hers" };
    const { version } = await (await service.get("/api/docs?val=ada/glaze", { headers })).json();
    const path = `/api/diff?val=ada/glaze&from=${version - 1}&to=${version}`;
    const owner = await service.get(path, { headers });
    expect(await owner.json()).toMatchObject({ verdict: "major", understated: false });
    expect(owner.headers.get("cache-control")).toBe("private, no-store");
    expect((await service.get(path)).status).toBe(404);
  });
});

describe("the diff page", () => {
  test("warns, marks the differing words, and keeps an author's text as text", async () => {
    const html = await text("/diff/kiln/1.2.0...1.2.1");
    expect(html).toContain("The version number promised less");
    expect(html).toContain("<del>number</del>");
    expect(html).toContain("<ins>&quot;&lt;img src=x&gt;`&quot;</ins>");
    expect(html).not.toContain("<img src=x");
  });

  test("opens with what breaks callers, the most used first, and folds the rest", async () => {
    const types = (a: string, b: string, more: string) => `export interface Aside { ${a} }
      export interface Settings { ${b} }
      export declare function open(settings: Settings): Settings;
      export declare function aside(): Aside;
      export declare function reopen(settings: Settings): void;
      export declare abstract class Base { ${more} }`;
    service.upstreams.publish("flue@1.0.0", { "index.d.ts": types("a: 1", "draft?: 1; size?: 2", "") });
    service.upstreams.publish("flue@2.0.0", { "index.d.ts": types("", "size?: 2", "abstract b(): void") });
    const html = await text("/diff/flue/1.0.0...2.0.0");
    expect(html).toMatch(/2 changes break ordinary callers.*diff-summary.*?Settings\.draft.*?Aside\.a.*?<\/ul>/s);
    expect(html).toMatch(/id="implementers".*?<details class="fold">/s);
  });

  test("lists breaking changes first, on pages of a bounded size", async () => {
    const many = Array.from({ length: 350 }, (_, index) => `export declare const a${index}: 1;`).join("\n");
    service.upstreams.publish("shelf@1.0.0", { "index.d.ts": "export declare const z: 1;" });
    service.upstreams.publish("shelf@2.0.0", { "index.d.ts": many });
    const sections = async (page: number) =>
      (await text(`/diff/shelf/1.0.0...2.0.0?page=${page}`)).match(/(?<=<section[^>]* id=")\w+/g);
    expect([await sections(1), await sections(2)]).toEqual([["breaking", "added"], ["added"]]);
    expect((await service.get("/diff/shelf/1.0.0...2.0.0?page=3")).status).toBe(404);
  });

  test("its form leads to another pair, in the reader's language", async () => {
    const response = await service.get("/de/diff/kiln/1.0.0...1.1.0?from=1.1.0&to=v1.2.0", { redirect: "manual" });
    expect(response.headers.get("location")).toBe("/de/diff/kiln/1.1.0...1.2.0");
  });

  test("is also Markdown", async () => {
    const markdown = await text("/diff/kiln/1.0.0...1.1.0?format=md");
    expect(markdown).toMatch(
      /^# kiln 1.0.0 to 1.1.0\n\nVerdict: \*\*minor\*\*\.\n\nNo change is known to break ordinary callers\.\n\n## Additions\n[\s\S]*\+ function fire/,
    );
  });
});

describe("a symbol's history", () => {
  test("is not worked out for its page, which links to it", async () => {
    service.upstreams.publish("tongs@1.0.0", { "index.d.ts": COOL });
    service.upstreams.publish("tongs@1.0.1", { "index.d.ts": COOL });
    expect(await text("/docs/tongs/v/1.0.1/~/cool")).toContain('href="/history/tongs/v/1.0.1/~/cool"');
    expect(service.upstreams.requests.filter((path) => path.includes("tongs-1.0.0"))).toEqual([]);
  });

  test("names the stable releases that added and changed it", async () => {
    const { events, gaps } = await history("pkg=kiln@1.2.2&symbol=fire");
    expect(events.map(({ version, change }) => `${version} ${change}`)).toEqual([
      "1.2.1 changed",
      "1.2.0 changed",
      "1.1.0 added",
    ]);
    expect(gaps).toEqual([]);
    expect(await text("/history/kiln/v/1.2.2/~/fire")).toMatch(
      /data-fragment-content[\s\S]*\/diff\/kiln\/1.1.1...1.2.0/,
    );
  });

  test("counts a release with no API as one without the symbol", async () => {
    expect((await history("pkg=kiln@1.2.2&symbol=cool")).events).toMatchObject([{ version: "1.0.0", change: "added" }]);
  });

  test("is refused for a name that the release does not export", async () => {
    expect((await service.get("/api/history?pkg=kiln@1.0.0&symbol=fire")).status).toBe(404);
  });
});
