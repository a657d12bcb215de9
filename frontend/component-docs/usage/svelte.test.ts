import fc from "fast-check";
import { compile } from "svelte/compiler";
import { describe, expect, it } from "vitest";
import type { ComponentDoc, Prop } from "../../../shared/manifest/component.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { emptyExports } from "../../../shared/symbols.ts";
import { importFor } from "./markup.ts";
import { svelteUsage } from "./svelte.ts";

const prop = (name: string, type: string, rest: Partial<Prop> = {}): Prop => ({
  ...{ name, type, description: "", tags: {}, optional: false, bindable: false, kind: "value" },
  ...rest,
});

function usage(names: string[], parts: Partial<ComponentDoc>): string {
  const component = {
    framework: "svelte" as const,
    syntax: "runes" as const,
    props: [],
    events: [],
    slots: [],
    extends: [],
    ...parts,
  };
  const manifest = { name: "kiln-ui", entry: ".", entryPoints: [], exports: emptyExports() } as unknown as DocManifest;
  return svelteUsage(component, importFor(names, manifest)).code;
}

describe("the usage example", () => {
  it("passes each required prop, and no other", () => {
    const variants = [
      { kind: "primitive", text: "null" },
      { kind: "literal", text: '"gas"' },
    ] as const;
    const props = [
      prop("fuel", "Fuel", { resolvedType: { kind: "union", text: 'null | "gas"', parts: [...variants] } }),
      prop("heat", "number", { bindable: true }),
      prop("pot", "Pot"),
      prop("tier", "Snippet<[level: number]>", { kind: "snippet", params: [{ name: "level", type: "number" }] }),
      prop("note", "string", { optional: true }),
    ];
    expect(usage(["Kiln", "Root"], { props })).toBe(`<script>
  import { Kiln } from "kiln-ui";

  let { pot } = $props();
  let heat = $state(0);
</script>

<Kiln.Root fuel="gas" bind:heat {pot}>
  {#snippet tier(level)}…{/snippet}
</Kiln.Root>`);
  });

  it("uses legacy syntax for a legacy component", () => {
    const slots = [{ name: "default", description: "", tags: {}, params: [] }];
    const example = usage(["default"], { syntax: "legacy", props: [prop("class", "Css")], slots });
    expect(example).toContain('import KilnUi from "kiln-ui";\n\n  export let myClass;');
    expect(example).toContain("<KilnUi class={myClass}>…</KilnUi>");
  });

  it("compiles, whatever the names and types", () => {
    const awkward = "children class this slot state props Kiln kiln default aria-label on:click $x 1st é </script> a_b";
    const name = fc.oneof(fc.constantFrom(...awkward.split(" ")), fc.string({ minLength: 1, maxLength: 4 }));
    const anyProp = fc.record({
      name,
      type: fc.constantFrom("string", "boolean", "Pot"),
      bindable: fc.boolean(),
      optional: fc.boolean(),
      kind: fc.constantFrom("value", "snippet", "handler"),
      params: fc.array(fc.record({ name, type: fc.constant("any") }), { maxLength: 2 }),
      resolvedType: fc.option(
        fc.record({ kind: fc.constant("literal"), text: fc.string().map((text) => JSON.stringify(text)) }),
        { nil: undefined },
      ),
    });
    const property = fc.property(
      fc.array(name, { minLength: 1, maxLength: 2 }),
      fc.uniqueArray(anyProp, { selector: (item) => item.name, maxLength: 5 }),
      fc.constantFrom("runes", "legacy"),
      (names, props, syntax) => {
        const example = usage(names, { syntax, props: props.map((item) => prop(item.name, item.type, item)) });
        expect(compile(example, {}).js.code).toContain("kiln-ui");
      },
    );
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});
