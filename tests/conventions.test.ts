import { afterAll, beforeAll, expect, test } from "vitest";
import { type Service, startService } from "../fixtures/service.ts";

let service: Service;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service.close());

const textAt = async (path: string) => (await service.get(path)).text();

const FIRE = `/**<!-- DOCS: fire ### 20 -->
 * fire
 *
 * - \`Kiln.fire\`
 *
 * Heats the kiln.
 * @param cone How hot.
 */`;

test("swiss-docs: sections come once, by priority, and an alias has the docs that it names", async () => {
  const head = "/**<!-- DOCS: ##! 10 -->\n * Firing\n */\n/**<!-- DOCS: -1 -->\n * Unlisted\n */";
  const aliases = "/**<!-- DOCS-ALIAS: fire -->*/\nexport declare function burn(cone: number): void;";
  service.upstreams.publish(
    "swiss@1.0.0",
    {
      "src/index.ts": `${FIRE}\nexport function fire(cone: number) {}\n${head}`,
      "dist/index.d.ts": `${FIRE}\nexport declare function fire(cone: number): void;\n${aliases}
        /**<!-- DOCS-ALIAS: gone -->*/ export declare const lost: 1;`,
    },
    { types: "dist/index.d.ts" },
  );
  const { sections, exports, diagnostics } = await service.docs({ pkg: "swiss" });
  expect(sections).toMatchObject([
    { title: "Firing", depth: 2, subsection: true },
    {
      title: "fire",
      url: "/docs/swiss/v/1.0.0/~/fire",
      params: [{ type: "number" }],
      sourceLocation: { file: "src/index.ts" },
    },
  ]);
  expect(exports.functions.map(({ name, description, params }) => [name, description, params[0]?.description])).toEqual(
    [
      ["burn", "Heats the kiln.", "How hot."],
      ["fire", "Heats the kiln.", "How hot."],
    ],
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(["unknown-docs-alias"]);
  expect(await textAt("/docs/swiss/v/1.0.0")).toContain('href="#section-fire"');
  expect(await textAt("/docs/swiss/v/1.0.0?format=md")).toMatch(
    /### Firing\n\n- \[fire\]\(#fire\)\n\n#### fire\n\n```ts\nKiln.fire\(cone: number\)/,
  );
});

test("sveltejsdoc: an HTTP val's example calls its endpoint, on its page and in Markdown", async () => {
  const main = `/**
 * @auto-doc
 * @title List <b>pots</b>
 * @method GET
 * @route GET /pots/:shelf
 * @response {"pots": []}
 */
export default function (req: Request) { return new Response(req.url); }`;
  service.upstreams.val("ada/pots", [{ "main.ts": main }], { types: { "main.ts": "http" } });
  const { autoDocs, metadata, exports } = await service.docs({ val: "ada/pots" });
  const call = `fetch("${metadata.valFiles?.[0]?.endpoint?.replace(/\/$/, "")}/pots/<shelf>"`;
  const url = exports.functions[0]?.url ?? "";
  expect(autoDocs).toMatchObject([{ url, fetchExample: expect.stringContaining(call) }]);
  expect(await textAt(`${url}?format=md`)).toContain(call);
  expect(await textAt(url)).toContain("<code>/pots/:shelf</code>");
  expect(await textAt("/docs/val:ada/pots/v/1")).toContain("List &lt;b>pots&lt;/b>");
});

test("p23: a component's notes are on its page, however its file was saved", async () => {
  const source = "\uFEFF<script>\r\n//p23.about Glüht.\r\nexport let heat = 1;\r\n</script>";
  const files = {
    "index.js": 'export { default as Oven } from "./Oven.svelte";',
    "Oven.svelte": Buffer.from(source, "utf16le"),
  };
  service.upstreams.publish("noted@1.0.0", files, { type: "module", svelte: "./index.js" });
  const { notes } = await service.docs({ pkg: "noted" });
  expect(notes).toMatchObject([{ file: "Oven.svelte", nodes: [{ name: "about", comments: [{ text: "Glüht." }] }] }]);
  expect(await textAt("/docs/noted/v/1.0.0/~/Oven")).toContain("Glüht.");
  expect(await textAt("/docs/noted/v/1.0.0/~/Oven?format=md")).toContain("- `about`: Glüht.");
});

test.each(["typescript", "deno-doc"])(
  "with %s, a val that exports nothing is documented by its blocks",
  async (engine) => {
    service.upstreams.val(`ada/${engine.slice(0, 4)}`, [
      { "main.ts": "/** @auto-doc @title Inner @group A/B */\nfunction inner() {}" },
    ]);
    const { autoDocs } = await service.docs({ val: `ada/${engine.slice(0, 4)}`, engine });
    expect(autoDocs).toMatchObject([{ title: "Inner", group: ["A", "B"] }]);
  },
);

test("a package that uses none has none of their fields", async () => {
  service.upstreams.publish("plain@1.0.0", {
    "index.d.ts": 'export declare const a: "//p23.a <!-- DOCS: --> @auto-doc";',
  });
  const manifest = await service.docs({ pkg: "plain" });
  expect(["notes", "sections", "autoDocs", "authors"].filter((field) => field in manifest)).toEqual([]);
});

test("swiss-docs: rest parameters, a section with no accessors, and an alias in a line comment", async () => {
  const source = `//<!-- DOCS: ## -->
export class Kiln {
  // <!-- DOCS-ALIAS: load -->
  fill() {}
}
/**<!-- DOCS: load -->
 * Loading a kiln
 *
 * Puts pots in.
 * @param {...string | number} pots
 */
export function load(...pots: (string | number)[]) {}`;
  service.upstreams.publish("loading@1.0.0", { "index.ts": source }, { types: "index.ts" });
  const { exports, sections } = await service.docs({ pkg: "loading" });
  expect(exports.classes[0]?.members[0]?.description).toBe("Loading a kiln\n\nPuts pots in.");
  expect(sections).toMatchObject([{ depth: 2 }]);
  expect(await textAt("/docs/loading/v/1.0.0?format=md")).toContain("function (...pots: (string | number)[])");
});

test("sveltejsdoc: the text below @group describes the symbol too", async () => {
  const source =
    "/**\n * @auto-doc\n * @group Glazes\n * Mixes one.\n */\nexport declare function mix(grams: number): void;";
  service.upstreams.publish("mixing@1.0.0", { "index.d.ts": source });
  const { exports } = await service.docs({ pkg: "mixing" });
  expect(exports.functions).toMatchObject([{ description: "Mixes one.", tags: { group: "Glazes" } }]);
  expect(await textAt("/docs/mixing/v/1.0.0?format=md")).toContain("export declare function mix(grams: number): void");
});

test("a component's Markdown has an event's fields, and links an attribute set to nothing else", async () => {
  const component = `<script>
  /**
   * Fired when the wheel stops.
   * @event stop
   * @type {object}
   * @property {number} turns How often it went round.
   */
  export let speed = 1;
</script>`;
  const knob = `<script lang="ts">
  import type { HTMLAttributes } from "svelte/elements";
  let { size, ...others }: { size: number } & HTMLAttributes<HTMLDivElement> = $props();
</script>
<div {...others}></div>`;
  const index = 'export { default as Wheel } from "./Wheel.svelte";\nexport { default as Knob } from "./Knob.svelte";';
  const files = { "index.js": index, "Wheel.svelte": component, "Knob.svelte": knob };
  service.upstreams.publish("wheels@1.0.0", files, { svelte: "index.js", peerDependencies: { svelte: "^5" } });
  expect(await textAt("/docs/wheels/v/1.0.0/~/Wheel?format=md")).toContain("How often it went round.");
  const text = await textAt("/docs/wheels/v/1.0.0/~/Knob?format=md");
  expect(text).toContain("HTMLAttributes");
  expect(text).not.toMatch(/HTMLAttributes[^\]]*\]\([^)]*HTMLDivElement\)/);
});
