import { writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { scratchDir } from "../../fixtures/scratch.ts";
import { type Service, startService } from "../../fixtures/service.ts";
import { sourceUrl } from "../../shared/urls.ts";
import { KILN, publishKiln, publishTiles } from "./kiln.ts";

let service: Service;
const read = async (url: string) => (await service.get(url)).text();

beforeAll(async () => {
  service = await startService();
  publishKiln(service);
  publishTiles(service, 1500);
});
afterAll(() => service.close());

describe("source pages", () => {
  test("a file has colours and an anchor for each line", async () => {
    const html = await read("/source/kiln/v/1.0.0/lib/glaze.d.ts");
    expect(html).toMatch(/<a id="L2" href="#L2"[^>]*>2<\/a><span class="tk-keyword">export/);
    expect(html).not.toContain('id="L3"');
  });

  test("a folder lists its folders, then its files", async () => {
    const names = (await read("/source/kiln/v/1.0.0")).match(/(?<=href="\/source\/kiln\/v\/1\.0\.0\/)[^"]+/g);
    expect(names).toEqual(["lib", "index.d.ts", "package.json", "README.md"]);
  });

  test("a raw file cannot act as a page", async () => {
    const { headers } = await service.get("/source/kiln/v/1.0.0/README.md?raw");
    expect(headers.get("content-type")).toContain("text/plain");
    expect(headers.get("content-security-policy")).toContain("sandbox");
  });

  test("a missing file suggests the nearest", async () => {
    const response = await service.get("/source/kiln/v/1.0.0/lib/glaze.ts");
    expect(response.status).toBe(404);
    expect(await response.text()).toContain("/lib/glaze.d.ts");
  });

  test.each([1, 1000, 1001, 3000])("the link to line %i of a long file leads to a page that holds it", async (line) => {
    const html = await read(sourceUrl({ source: "npm", name: "tiles", version: "1.0.0" }, "index.d.ts", line));
    expect(html).toContain(`id="L${line}"`);
    expect(Buffer.byteLength(html)).toBeLessThan(1_000_000);
  });

  test("a huge line is cut, and the page says so", async () => {
    service.upstreams.publish("minified@1.0.0", { "index.js": `"${"<".repeat(2_000_000)}"` });
    const html = await read("/source/minified/v/1.0.0/index.js");
    expect(html).toContain("cut short");
    expect(Buffer.byteLength(html)).toBeLessThan(1_000_000);
  });
});

describe("cards", () => {
  async function card(from: Service, page: string) {
    const response = await from.get(`${page}/og.png`);
    const png = Buffer.from(await response.arrayBuffer());
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 1200, 630]);
    return { png, cache: response.headers.get("x-cache") };
  }

  test("a package and a symbol each have one, drawn once for the same content", async () => {
    const first = await card(service, KILN);
    expect(await card(service, "/docs/kiln/v/~1.0.0")).toEqual({ png: first.png, cache: "memory" });
    expect((await card(service, `${KILN}/~/fire`)).png.equals(first.png)).toBe(false);
  });

  test("an operator can replace the template", async () => {
    const file = path.join(scratchDir(), "card.mjs");
    writeFileSync(file, 'export default (card) => ({ type: "div", props: { children: card.version } });');
    const custom = await startService({ TYPESHELF_CARD_TEMPLATE: file }, { upstreams: service.upstreams });
    onTestFinished(() => custom.close());
    // This template shows only the version, so two pages of one release share a card.
    const { png } = await card(custom, KILN);
    expect(await card(custom, `${KILN}/~/fire`)).toEqual({ png, cache: "memory" });
  });
});

test.each([
  ["kiln@1.0.0.svg", 200, "docs: 80%"],
  ["kiln.svg", 200, "docs: 100%"],
  ["kiln.svg?show=version", 200, "docs: v1.1.0"],
  ["kiln/v/1.0.0/glaze.svg", 200, "docs: 100%"],
  ["@no/such.svg", 404, "docs: not found"],
  ["%3Cb%3E.svg", 400, "docs: bad name"],
])("the badge %s", async (name, status, title) => {
  const response = await service.get(`/badge/${name}`);
  expect([response.status, response.headers.get("content-type")]).toEqual([status, "image/svg+xml"]);
  expect(await response.text()).toContain(`<title>${title}</title>`);
});

test.each([
  ["/", true],
  ["/docs/kiln", true],
  ["/docs/@a/b/v/latest/~/fire", true],
  ["/de/docs/kiln/v/latest", true],
  [`${KILN}/og.png`, true],
  [KILN, false],
  [`/ja${KILN}/~/fire`, false],
  ["/source/kiln/v/latest/index.d.ts", false],
  ["/ar/diff/kiln/1.0.0...1.1.0", false],
])("robots.txt on %s: allowed is %s", async (url, isAllowed) => {
  const [forEveryone = ""] = (await read("/robots.txt")).split("\n\n");
  const [longest] = [...forEveryone.matchAll(/^(Allow|Disallow): (.*)$/gm)]
    .filter(([, , pattern = ""]) => new RegExp(`^${pattern.replaceAll("*", ".*")}`).test(url))
    .sort((a, b) => (b[2]?.length ?? 0) - (a[2]?.length ?? 0));
  expect(longest?.[1] !== "Disallow").toBe(isAllowed);
});

test("/api/search covers members and every entry point", async () => {
  const search = async (q: string) => (await (await service.get(`/api/search?pkg=kiln@1.0.0&q=${q}`)).json()).results;
  expect((await search("dipglase"))[0]).toMatchObject({
    name: "dipGlaze",
    entry: "./glaze",
    url: `${KILN}/glaze/~/dipGlaze`,
  });
  expect((await search("vent"))[0]).toMatchObject({
    name: "Kiln.vent",
    kind: "method",
    url: `${KILN}/~/Kiln#member-vent`,
  });
  expect(await search("")).toEqual([]);
});
