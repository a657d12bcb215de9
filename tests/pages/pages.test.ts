import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { distPath } from "../../backend/paths.ts";
import { crawl } from "../../fixtures/crawl.mjs";
import { type Service, startService } from "../../fixtures/service.ts";
import { KILN, OWNER_TOKEN, publishSamples, VAL } from "./samples.ts";

let service: Service;

beforeAll(async () => {
  service = await startService();
  publishSamples(service.upstreams);
});
afterAll(() => service.close());

const html = async (path: string, from = service) => (await from.get(path)).text();
const textOf = (markup: string) => markup.replace(/<[^>]*>/g, "").replaceAll("&quot;", '"');
const mainOf = async (path: string) => (await html(path)).match(/<main.*<\/main>/s)?.[0] ?? "";
const sectionOf = (markup: string, id: string) => markup.split(` id="${id}"`)[1]?.split("</section>")[0] ?? "";
const locationOf = async (path: string) => (await service.get(path, { redirect: "manual" })).headers.get("location");

function publishMany(name: string, count: number, declare: (index: number) => string, wrap = (body: string) => body) {
  const body = Array.from({ length: count }, (_, index) => declare(index)).join("\n");
  service.upstreams.publish(`${name}@1.0.0`, { "index.d.ts": wrap(body) });
  return `/docs/${name}/v/1.0.0`;
}

describe("a package's page", () => {
  test("has its facts, its README, its symbols by category or kind, and its coverage", async () => {
    const main = await mainOf(KILN);
    expect(textOf(main)).toMatch(/Fires pots.*MIT licence.*npm install kiln@2\.0\.0import \* as kiln from "kiln";/);
    expect(main).toContain('href="https://github.com/example/kiln"');
    expect(textOf(sectionOf(main, "category-firing"))).toContain("fireFires a lump in a Kiln.");
    expect(textOf(sectionOf(main, "classes"))).toContain("OvenAnything that gets hot.");
    expect(sectionOf(main, "entry-points")).toContain(`<span>tools/</span><ul><li><a href="${KILN}/tools/gauges">`);
    expect(sectionOf(main, "dependencies")).toContain('href="/docs/lumps/v/%5E1"');
    expect(textOf(sectionOf(main, "coverage"))).toMatch(/Without a comment.*Shelf/);
    expect(textOf(sectionOf(main, "globals"))).toContain("roomHeat");
  });

  test("folds a long folder of entry points in the sidebar, unless the reader is in it", async () => {
    const paths = ["index", "tools/wire", ...Array.from({ length: 13 }, (_, index) => `locales/l${index}`)];
    const files = Object.fromEntries(paths.map((path) => [`${path}.d.ts`, "export declare const a: 1;"]));
    const exports = { ".": { types: "./index.d.ts" }, "./*": { types: "./*.d.ts" } };
    service.upstreams.publish("polyglot@1.0.0", files, { exports });
    const folded = async (entry: string) => {
      const markup = await html(`/docs/polyglot/v/1.0.0${entry}`);
      return [...markup.matchAll(/<span>(\w+)\/<\/span><details/g)].map(([, folder]) => folder);
    };
    expect(await folded("")).toEqual(["locales"]);
    expect(await folded("/locales/l3")).toEqual([]);
  });

  test("says that a version is deprecated", async () => {
    expect(textOf(await mainOf("/docs/kiln/v/1.0.0"))).toContain("This version is deprecatedToo cold.");
  });
});

describe("a symbol's page", () => {
  test("shows an options type's fields in place, its tags, its example and its source", async () => {
    const main = await mainOf(`${KILN}/~/fire`);
    expect(textOf(sectionOf(main, "parameters"))).toContain("heatnumberoptionaldefault 900How hot, in degrees.");
    expect(textOf(main)).toMatch(/Since 1\.2.*ThrowsWhen the kiln is cold\./s);
    expect(sectionOf(main, "examples")).toMatch(/<figure class="example">.*Once.*typescriptlang\.org\/play/);
    expect(main).toContain('href="/source/kiln/v/2.0.0/index.d.ts#L25"');
    expect(main).toContain('href="https://github.com/example/kiln/blob/HEAD/index.d.ts#L25"');
  });

  test("gives each overload an anchor", async () => {
    expect(textOf(sectionOf(await mainOf(`${KILN}/~/glaze`), "overload-2"))).toContain("Glazes by number.");
    expect(await mainOf(`${KILN}/~/Kiln`)).toContain('id="member-stoke--overload-2"');
  });

  test("shows a member's signature whole, and each declaration of a merged name", async () => {
    expect(textOf(sectionOf(await mainOf(`${KILN}/~/Kiln`), "static-cold"))).toContain("static cold(): Kiln");
    expect(textOf(sectionOf(await mainOf(`${KILN}/~/Shelf`), "as-constant"))).toContain("const Shelf");
  });

  test("lists who uses it, and imports a type as a type", async () => {
    const main = await mainOf(`${KILN}/~/FireOptions`);
    expect(textOf(sectionOf(main, "used-by"))).toContain("Mentioned byKilnfire");
    expect(textOf(main)).toContain('import type { FireOptions } from "kiln";');
  });

  test("imports a class that is exported as a type only as a type", async () => {
    service.upstreams.publish("cones@1.0.0", { "index.d.ts": "declare class Cone {}\nexport type { Cone };" });
    expect(textOf(await mainOf("/docs/cones/v/1.0.0/~/Cone"))).toContain('import type { Cone } from "cones";');
  });

  test("offers no import of what is not exported", async () => {
    const text = textOf(await mainOf(`${KILN}/~/ref/Receipt`));
    expect(text).toContain("kiln does not export it");
    expect(text).not.toContain("import");
  });
});

test("a val's page has its author, triggers, import, dependency tree and syntax error", async () => {
  const main = await mainOf("/?val=ada/greeter");
  expect(textOf(main)).toMatch(/Says hello over HTTP.*By ada.*Remix on Val Town.*from "https:\/\/esm\.town\/v\/ada/);
  expect(textOf(sectionOf(main, "entry-points"))).toMatch(/main\.tsHTTPhttps:\/\//);
  expect(textOf(sectionOf(main, "entry-points"))).toContain("daily.tsCron");
  expect(sectionOf(main, "dependencies")).toMatch(/shout\.ts<\/a> <ul class="tree"><li>.*node:os/);
  expect(textOf(main.match(/<mark data-line="6">.*?<\/mark>/)?.[0] ?? "")).toBe("export const broken = ;");
});

test.each([KILN, VAL])("no link or anchor under %s is dead", async (start) => {
  const { count, problems } = await crawl(service.url + start);
  expect(problems).toEqual([]);
  expect(count).toBeGreaterThan(15);
});

describe("addresses", () => {
  test("a name or range leads to the exact version, keeping the language, symbol and query", async () => {
    expect(await locationOf("/docs/kiln")).toBe(KILN);
    expect(await locationOf("/ja/docs/kiln@^1/~/fire?engine=typescript")).toBe(
      "/ja/docs/kiln/v/1.0.0/~/fire?engine=typescript",
    );
  });

  test("links stay in the reader's language, and on the latest version", async () => {
    const page = await html("/de/docs/kiln/v/latest/~/fire");
    expect(page).toContain('href="/de/docs/kiln/v/latest/~/FireOptions"');
    expect(page).toContain(`<link rel="canonical" href="${service.url}/de/docs/kiln/v/latest/~/fire"`);
    expect(page).toContain(`<a href="/de${KILN}/~/fire" rel="bookmark">`);
    expect(page).toContain(`<meta property="og:image" content="${service.url}${KILN}/~/fire/og.png"`);
  });

  test.each([
    [`${KILN}/~/fier`, 404, `${KILN}/~/fire`],
    [`${KILN}/~/Kiln.stoke`, 404, `${KILN}/~/Kiln#member-stoke`],
    [`${KILN}/~/wire`, 404, `${KILN}/~/tools.wire`],
    [`${KILN}?page=2`, 404, KILN],
    ["/docs/kiln/v/2.0.1", 404, KILN],
  ])("%s gives %i and suggests %s", async (path, status, suggestion) => {
    const response = await service.get(path);
    expect(response.status).toBe(status);
    expect((await response.text()).split('class="cards"')[1]).toContain(`href="${suggestion}"`);
  });

  test.each(["/embed/kiln?accent=red;x", "/embed/kiln?theme=sepia", `${KILN}?page=0`, "/?pkg=%25%25"])(
    "%s is a bad request",
    async (path) => expect((await service.get(path)).status).toBe(400),
  );

  test("an error page's links stay on this site", async () => {
    const response = await fetch(`${service.url}//elsewhere.invalid/x`);
    expect(await response.text()).not.toContain('href="//');
  });

  test("an asset of an earlier deploy still loads, and nothing else does", async () => {
    expect((await service.get("/assets/0123456789ab/site.css")).headers.get("cache-control")).not.toContain(
      "immutable",
    );
    expect((await service.get("/assets/0123456789ab/site.css")).status).toBe(200);
    expect((await service.get("/assets/..%2F..%2Fbuild.json")).status).toBe(404);
  });
});

describe("the token form", () => {
  const post = (fields: Record<string, string>, headers = {}) =>
    service.get("/login", { method: "POST", body: new URLSearchParams(fields), headers, redirect: "manual" });

  test("sets an HttpOnly cookie, and leads only to this site", async () => {
    const { headers } = await post({ token: OWNER_TOKEN, next: "//example.invalid" });
    expect(headers.get("set-cookie")).toMatch(/^typeshelf_token=vtwn_owner;.*HttpOnly; SameSite=Lax/);
    expect([headers.get("location"), headers.get("cache-control")]).toEqual(["/", "private, no-store"]);
  });

  test("refuses another site's form, a bad token and a huge body", async () => {
    const answers = await Promise.all([
      post({ token: OWNER_TOKEN }, { origin: "https://example.invalid" }),
      post({ token: "two words" }),
      post({ token: "x".repeat(10_000) }),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([403, 400, 413]);
  });
});

test("an operator sets the title and the accent, which stays readable in both themes", async () => {
  const settings = { TYPESHELF_TITLE: "Pot <Docs>", TYPESHELF_ACCENT: "#000080" };
  const branded = await startService(settings, { upstreams: service.upstreams });
  onTestFinished(() => branded.close());
  const page = await html("/", branded);
  expect(page).toContain("<title>Pot &lt;Docs></title>");
  const sheet = await html(page.match(/\/assets\/accent[^"]*/)?.[0] ?? "", branded);
  expect(sheet).toMatch(/--accent-light:#000080;--accent-dark:#[9a]/);
});

test("a static site's pages link to nothing that needs a server", async () => {
  const site = { title: "Kiln", static: true };
  const exported = await startService({}, { upstreams: service.upstreams, site });
  onTestFinished(() => exported.close());
  const page = await html(`${KILN}/~/fire`, exported);
  expect(page).not.toMatch(/\/(?:versions|embed|history|de)\/|format=md|127\.0\.0\.1/);
  expect(page).toContain('data-index-url="/search-index.json"');
});

describe("sizes", () => {
  const sizeOf = async (path: string) => Buffer.byteLength(await html(path));
  const tile = (index: number) => `/** Tile ${index}. ${"Flat. ".repeat(30)} */ export declare const tile${index}: 1;`;

  test("all scripts together are under 30 kB gzipped", () => {
    const folder = distPath("public/assets");
    const scripts = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
    const sizes = scripts.map((file) => gzipSync(readFileSync(`${folder}/${file}`)).length);
    expect(sizes).toHaveLength(4);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(30_000);
  });

  test("a symbol's page does not grow with its package, and a long list is paged", async () => {
    const [small, large] = [publishMany("tiles-a", 300, tile), publishMany("tiles-b", 3000, tile)];
    expect(await sizeOf(`${large}/~/tile150`)).toBeLessThan((await sizeOf(`${small}/~/tile150`)) + 100);
    expect(await html(large)).toContain(`href="${large}?page=3"`);
    expect(await mainOf(`${large}?page=3`)).toContain("tile2999");
  });

  test("a huge interface is paged, and its first page keeps every anchor", async () => {
    const member = (index: number) => `/** ${"Word ".repeat(100)} */ field${index}?: "a" | "b";`;
    const path = `${publishMany("wide", 900, member, (body) => `export interface Wide {${body}}`)}/~/Wide`;
    const first = await html(path);
    const [, later] = first.match(/id="member-field899" href="(\?page=\d+)#member-field899"/) ?? [];
    expect(Buffer.byteLength(first)).toBeLessThan(1_000_000);
    expect(sectionOf(await html(path + later), "member-field899")).toContain("Word Word");
  });

  test("an options type that many methods take is not repeated without end", async () => {
    const fields = Array.from({ length: 50 }, (_, index) => `/** Setting ${index}. */ setting${index}?: number;`);
    const wrap = (body: string) => `export interface Options {${fields.join("\n")}}\nexport interface Client {${body}}`;
    const root = publishMany("client", 200, (index) => `call${index}(options: Options): void;`, wrap);
    expect(await sizeOf(`${root}/~/Client`)).toBeLessThan(500_000);
  });

  test("a giant declaration is shortened, and the page says so", async () => {
    const union = (body: string) => `export type Giant = ${body};`;
    const page = await html(`${publishMany("giant", 40_000, (index) => `| "値${index}"`, union)}/~/Giant`);
    expect(Buffer.byteLength(page)).toBeLessThan(1_000_000);
    expect(page).toContain("the page would be too large");
  });
});
