import { createRequire } from "node:module";
import { compile } from "svelte/compiler";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { publishCase } from "../fixtures/goldens/case-folder.ts";
import { type Service, startService } from "../fixtures/service.ts";
import { importFor } from "../frontend/component-docs/usage/markup.ts";
import { svelteUsage } from "../frontend/component-docs/usage/svelte.ts";
import { walkSymbols } from "../shared/symbols.ts";

const CASES = ["svelte-runes", "svelte-legacy", "svelte-declarations", "svelte-packaged"];
const INDEX = 'export { default as Part } from "./Part.svelte";';

let service: Service;
beforeAll(async () => {
  service = await startService();
  for (const name of CASES) publishCase(service.upstreams, name);
});
afterAll(() => service.close());

const textAt = async (path: string) => (await service.get(path)).text();
const sectionIds = (html: string) => [...html.matchAll(/<section[^>]* id="([a-z-]+)"/g)].map((match) => match[1]);
const withoutTags = (html: string) => html.replace(/<[^>]*>/g, "").replaceAll("&quot;", '"');

describe("a component's page", () => {
  it("has its sections, a row for each prop, and the values of a named union in place", async () => {
    const html = await textAt("/docs/svelte-runes/v/1.0.0/~/Kiln");
    const sections = ["usage", "props", "snippets", "events", "methods", "context", "internals"];
    expect(sectionIds(html)).toEqual(expect.arrayContaining(sections));
    const size = withoutTags(html.match(/<tr id="prop-size">.*?<\/tr>/s)?.[0] ?? "");
    expect(size).toContain('= "small" | "medium" | "large"');
    expect(html).toMatch(/class="rest-props".*?href="[^"]*\/elements\/~\/HTMLButtonAttributes"/s);
    expect(html).toMatch(/id="internals">.*?<details class="fold">/s);
  });

  it("shows events and slots, also as Markdown", async () => {
    const page = "/docs/svelte-legacy/v/1.0.0/~/Wheel";
    expect(await textAt(page)).toMatch(/id="event-click".*id="slot-pot".*id="module-member-MAX_SPEED"/s);
    const markdown = await textAt(`${page}?format=md`);
    expect(markdown).toContain('- `direction?: "left" | "right" | "both"` (default `"left"`): Which way it turns.');
    expect(markdown).toContain("- `on:click` (`PointerEvent`; forwarded from `<div>`; with `once`)");
    expect(markdown).toContain("- `pot`: One for each pot.\n\n  - `pot: { name: string }`");
  });

  it("keeps an author's text as text", async () => {
    const source = `<script>export let a = "<img src=x>";</script><slot name="<b>"><img src=y></slot>`;
    service.upstreams.publish("markup@1.0.0", { "index.js": INDEX, "Part.svelte": source }, { svelte: "index.js" });
    const html = await textAt("/docs/markup/v/1.0.0/~/Part");
    expect(html).toContain("src=x");
    expect(html).not.toMatch(/<img src=[xy]|<b>/);
  });
});

it.for(CASES)("the usage examples of %s compile", async (pkg) => {
  const manifest = await service.docs({ pkg });
  const components = [...walkSymbols(manifest)].flatMap((symbol) => (symbol.kind === "component" ? symbol.doc : []));
  // Today's compiler refuses Svelte 2.
  const current = components.filter(({ syntax }) => syntax !== "svelte2");
  expect(current.length).toBeGreaterThan(2);
  for (const doc of current) {
    const { names } = [...walkSymbols(manifest)].find((symbol) => symbol.doc === doc) ?? { names: [] };
    const { code } = svelteUsage({ ...doc, framework: "svelte" }, importFor(names, manifest));
    expect(compile(code, {}).js.code).toContain(pkg);
  }
});

it("reads a package against the Svelte that it names, and downloads none where ours will do", async () => {
  const old = "export class SvelteComponentTyped<P> { $$prop_def: P }";
  service.upstreams.publish("svelte@3.59.0", { "index.d.ts": old }, { types: "index.d.ts" });
  const files = {
    "index.d.ts": `import { SvelteComponentTyped } from "svelte";
export class Part extends SvelteComponentTyped<{ a: 1 }> {}`,
  };
  const downloads = () => service.upstreams.requests.filter((path) => /^\/svelte\/.*\.tgz$/.test(path)).length;
  for (const [index, range] of ["^3 || ^5", "^3"].entries()) {
    service.upstreams.publish(`ranged@1.0.${index}`, files, { peerDependencies: { svelte: range } });
    const { exports } = await service.docs({ pkg: `ranged@1.0.${index}` });
    expect(exports.components).toMatchObject([{ name: "Part", syntax: "legacy", props: [{ name: "a" }] }]);
    expect(downloads()).toBe(index);
  }
});

it("keeps its own copy of a package apart from a download of the same version", async () => {
  const { version } = createRequire(import.meta.url)("../node_modules/clsx/package.json");
  const declarations = { "clsx.d.mts": "export interface Options { deep: boolean }" };
  service.upstreams.publish(`clsx@${version}`, declarations, { types: "clsx.d.mts" });
  const index = `import type { HTMLAttributes } from "svelte/elements";
import type { Options } from "clsx";
export const Part: import("svelte").Component<Options & { css: HTMLAttributes<HTMLElement>["class"] }>;`;
  service.upstreams.publish("classy@1.0.0", { "index.d.ts": index }, { dependencies: { clsx: version } });
  const [part] = (await service.docs({ pkg: "classy" })).exports.components;
  expect(part).toMatchObject({ extends: ["Options"], props: [{ name: "css", resolvedType: { kind: "union" } }] });
});

it("finds components by their kind in a search", async () => {
  const answer = await (await service.get("/api/search?pkg=svelte-packaged&q=Root")).json();
  expect(answer).toMatchObject({ results: [{ name: "Oven.Root", kind: "component" }] });
});
