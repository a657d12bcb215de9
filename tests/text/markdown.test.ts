import { afterAll, beforeAll, expect, test } from "vitest";
import { type Service, startService } from "../../fixtures/service.ts";
import { KILN, publishKiln, publishTiles } from "./kiln.ts";

let service: Service;
const read = async (path: string, init?: RequestInit) =>
  (await (await service.get(path, init)).text()).replaceAll(new URL(service.url).origin, "");

beforeAll(async () => {
  service = await startService();
  publishKiln(service);
  publishTiles(service, 1500);
});
afterAll(() => service.close());

test("a function's page", async () => {
  expect(await read(`${KILN}/~/fire?format=md`)).toMatchInlineSnapshot(`
    "# fire

    Function in [kiln@1.0.0](/docs/kiln/v/1.0.0?format=md), declared at [\`index.d.ts:17\`](/source/kiln/v/1.0.0/index.d.ts#L17).

    Import: \`import { fire } from "kiln";\`

    \`\`\`ts
    function fire(cone: number, options?: FireOptions): boolean
    \`\`\`

    Fires the oven. See [\`Kiln.vent\`](/docs/kiln/v/1.0.0/~/Kiln?format=md#member-vent).

    - \`cone\`: How hot.
    - \`options\`
      - \`soak?: number\` (default \`10\`): Minutes at the top. Rarely needed.
    - Returns: Whether it held.
    - Throws: When the door is open.

    Example:

    \`\`\`ts
    fire(6);
    \`\`\`

    ## Refers to

    - In \`kiln@1.0.0\`: [\`FireOptions\`](/docs/kiln/v/1.0.0/~/FireOptions?format=md)
    "
  `);
});

test("a class's page", async () => {
  expect(await read(`${KILN}/~/Kiln?format=md`)).toMatchInlineSnapshot(`
    "# Kiln

    Class in [kiln@1.0.0](/docs/kiln/v/1.0.0?format=md), declared at [\`index.d.ts:23\`](/source/kiln/v/1.0.0/index.d.ts#L23).

    Import: \`import { Kiln } from "kiln";\`

    \`\`\`ts
    class Kiln extends Oven
    \`\`\`

    A kiln.

    ## Members

    - \`vent(): void\`: Lets air in.
    - \`vent(minutes: number): void\`: Lets air in for a while.
    - \`open(): void\` (from \`Oven\`): Opens the door. Mind the heat.

    ## Refers to

    - In \`kiln@1.0.0\`: [\`Oven\`](/docs/kiln/v/1.0.0/~/ref/Oven?format=md)
    "
  `);
});

test("a package's page", async () => {
  expect(await read(`${KILN}?format=md`)).toMatchInlineSnapshot(`
    "# kiln@1.0.0

    > Fires \\<pots>

    - Install: \`npm install kiln@1.0.0\`
    - Import: \`import * as kiln from "kiln";\`
    - Repository: [https://github.com/example/pottery](https://github.com/example/pottery)
    - Licence: MIT
    - Symbols with a comment: 4 of 5

    ## Classes

    - [\`Kiln\`](/docs/kiln/v/1.0.0/~/Kiln?format=md): A kiln.

    ## Functions

    - [\`fire\`](/docs/kiln/v/1.0.0/~/fire?format=md): Fires the oven.

    ## Constants

    - [\`bake\`](/docs/kiln/v/1.0.0/~/bake?format=md) (deprecated)
    - [\`shelf\`](/docs/kiln/v/1.0.0/~/shelf?format=md)

    ## Interfaces

    - [\`FireOptions\`](/docs/kiln/v/1.0.0/~/FireOptions?format=md): How to fire.

    ## Other entry points

    - [\`kiln/glaze\`](/docs/kiln/v/1.0.0/glaze?format=md)

    ## README

    ### Kiln

    See the [guide](https://github.com/example/pottery/blob/HEAD/kiln/docs/guide.md).

    ![A kiln](https://github.com/example/pottery/raw/HEAD/kiln.png)
    "
  `);
});

test("Accept chooses Markdown, and a browser still gets the page", async () => {
  const markdown = await service.get(`${KILN}/~/fire`, { headers: { accept: "text/markdown" } });
  expect(markdown.headers.get("content-type")).toContain("text/markdown");
  expect(markdown.headers.get("vary")).toContain("Accept");
  expect(await read(`${KILN}/~/fire`)).toMatch(/^<!doctype html>/i);
});

test("a missing symbol is answered in text, with the near ones", async () => {
  const response = await service.get(`${KILN}/~/fires?format=md`);
  expect(response.status).toBe(404);
  expect(await response.text()).toContain(`Try fire: ${KILN}/~/fire`);
});

test("each link in llms.txt leads to more text", async () => {
  const index = await read(`${KILN}/llms.txt`);
  expect(index).toMatch(/^# kiln@1\.0\.0\n\n> Fires/);
  const links = Array.from(index.matchAll(/\]\((.*?)\)/g), ([, url = ""]) => url);
  expect(links).toEqual(expect.arrayContaining([`${KILN}/glaze?format=md`, `${KILN}/~/fire?format=md`]));
  for (const link of links) expect(await read(link), link).toMatch(/^# /);
});

test("llms-full.txt of a small package holds all of its entry points", async () => {
  expect(await read(`${KILN}/llms-full.txt`)).toMatch(
    /## fire\n.*fire\(6\).*# kiln@1\.0\.0\/glaze.*dipGlaze.*End of the reference/s,
  );
});

async function readAllPages(first: string): Promise<string[]> {
  const page = await read(first);
  const next = page.match(/Next page: (\S+)\n$/)?.[1];
  return [page, ...(next ? await readAllPages(next) : [])];
}

test("the pages of llms-full.txt keep their size, and hold each symbol once", async () => {
  const pages = await readAllPages("/docs/tiles/v/1.0.0/llms-full.txt");
  expect(pages).toHaveLength(3);
  expect(pages[1]).toMatch(/^# tiles@1\.0\.0, continued\n\n## tile/);
  for (const page of pages) expect(Buffer.byteLength(page)).toBeLessThanOrEqual(200_000);
  const names = pages.join("").match(/^## tile\d+$/gm);
  expect([names?.length, new Set(names).size]).toEqual([1500, 1500]);
  expect((await service.get("/docs/tiles/v/1.0.0/llms-full.txt?page=4")).status).toBe(404);
  expect((await service.get("/docs/tiles/v/1.0.0/llms-full.txt?page=x")).status).toBe(400);
});

test("llms-full.txt describes a symbol once, however many entry points export it", async () => {
  const files = { "a.d.ts": "/** Fires. */\nexport declare const fire: 1;", "b.d.ts": 'export * from "./a.js";' };
  service.upstreams.publish("twice@1.0.0", files, { exports: { ".": "./a.js", "./b": "./b.js" } });
  const whole = await read("/docs/twice/v/1.0.0/llms-full.txt");
  expect(whole.match(/Fires\./g)).toHaveLength(1);
  expect(whole).toContain("described earlier: `fire`.");
  expect(await read("/docs/twice/v/1.0.0/b/llms-full.txt")).toContain("Fires.");
});

test("llms-full.txt goes on through many entry points", async () => {
  const names = Array.from({ length: 23 }, (_, index) => `cone${index}`);
  const files = Object.fromEntries(names.map((name) => [`${name}.d.ts`, `export declare const ${name}: 1;`]));
  const exports = Object.fromEntries(names.map((name) => [`./${name}`, { types: `./${name}.d.ts` }]));
  service.upstreams.publish("cones@1.0.0", files, { exports });
  const pages = await readAllPages("/docs/cones/v/1.0.0/llms-full.txt");
  expect(pages).toHaveLength(2);
  expect(
    pages
      .join("")
      .match(/(?<=^## )cone\d+$/gm)
      ?.sort(),
  ).toEqual(names.sort());
});
