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
      "Parameter `a` now includes `number` and no longer includes `string`, which can break code that supplies it.",
    ]);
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
      /^# kiln 1.0.0 to 1.1.0\n\nVerdict: \*\*minor\*\*\.\n\n## Additions\n[\s\S]*\+ function fire/,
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
