import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MAX_COMPONENT_CHARACTERS } from "./parse.ts";
import { readComponentSource as read } from "./read-source.ts";

const names = (items: { name: string }[]) => items.map(({ name }) => name);
const script = (code: string, attributes = "") => `<script ${attributes}>\n${code}\n</script>\n`;
const DISPATCHER = `import { createEventDispatcher as create } from "svelte";\nconst emit = create();`;

describe("the component's comment", () => {
  it("keeps Markdown, repeated and multi-line tags, and inline links", () => {
    const { comment } = read(`<!-- not this one -->
<!--
  @component
  Fires {@link Pot}s.

  - slowly
    - at first
  @see one
  @see two
  and more
-->`);
    expect(comment.description).toBe("Fires {@link Pot}s.\n\n- slowly\n  - at first");
    expect(comment.repeatedTags).toEqual({ see: ["one", "two\nand more"] });
  });

  it("may stand in a script", () => {
    const { comment, props } = read(script("/**\n * A kiln.\n * @component\n */\nexport let heat;"));
    expect([comment.description, props[0]?.description]).toEqual(["A kiln.", ""]);
  });

  it("leaves out a generated list of props", () => {
    const text = "<!-- @component\nA kiln.\n\n### Props\n- `! heat` **number** - Degrees.\n-->";
    expect(read(text).comment.description).toBe("A kiln.");
  });
});

describe("runes props", () => {
  it("joins the destructuring with a local union", () => {
    const { props, extends: bases } = read(
      script(
        `interface Base extends Foreign<1> { /** Shown. */ label: string; /** @internal */ secret?: 1 }
type Props = Base & ({ kind: "a"; size: number } | { kind: "b" });
let { label, kind = "a", class: css, value = $bindable(), secret }: Props = $props();`,
        'lang="ts"',
      ),
    );
    expect(bases).toEqual(["Foreign<1>"]);
    expect(props).toMatchObject([
      { name: "label", type: "string", optional: false, description: "Shown." },
      { name: "kind", type: '"a" | "b"', default: '"a"' },
      { name: "class", localName: "css" },
      { name: "value", bindable: true },
      { name: "size", optional: true },
    ]);
    expect(props[3]).not.toHaveProperty("default");
  });

  it.each([
    "/** @typedef {Object} Props\n * @property {number} [heat] - Degrees. */\n/** @type {Props} */",
    "/** @typedef {{ heat?: number }} Props */\n/** @type {Props} */",
    "/** @type {{ heat?: number }} */",
  ])("reads JSDoc types: %s", (comment) => {
    const [heat] = read(script(`${comment}\nlet { heat } = $props();`)).props;
    expect(heat).toMatchObject({ type: "number", optional: true, typeIsWritten: true });
  });

  it("tells snippets, handlers and attribute families without types", () => {
    const text = script(`let { row, onturn, online = true, "aria-label": label, "data-id": id } = $props();`);
    const { props } = read(`${text}{@render row?.()}`);
    expect(props.map(({ kind, attribute }) => attribute ?? kind)).toEqual([
      "snippet",
      "handler",
      "value",
      "aria",
      "data",
    ]);
    expect(props[0]?.optional).toBe(true);
  });

  it("follows rest props through derived values", () => {
    const text = script("let { a, ...rest } = $props();\nconst merged = $derived({ ...rest, a });");
    expect(read(`${text}<a {...merged}><b {...other}></b></a>`).restProps).toEqual({ to: ["a"] });
  });

  it("survives a type that refers to itself", () => {
    const text = script("type P = P & { a: 1 };\nlet props: P = $props();", 'lang="ts"');
    expect(names(read(text).props)).toEqual(["a"]);
  });
});

describe("legacy components", () => {
  it("tells props from instance exports", () => {
    const { props, members } = read(
      script(`export let a, /** Bee. */ b = () => 1;
let css = "";
const VERSION = 1;
export { css as class, VERSION };
/** @param {number} [to] Degrees. */
export function cool(to = 20) { a = to; }`),
    );
    expect(props).toMatchObject([
      { name: "a", optional: false, bindable: true },
      { name: "b", description: "Bee.", default: "() => 1", bindable: false },
      { name: "class", localName: "css", type: "string" },
    ]);
    expect(members.map(({ signature }) => signature)).toEqual(["cool(to?: number)", "VERSION: number"]);
  });

  it("finds events through aliases, conditions and constants", () => {
    const code = `${DISPATCHER}\nconst NAMES = { done: "done" };\nemit(up ? "rise" : \`fall\`);\nemit(NAMES.done);\nother("no");`;
    const { events } = read(`${script(code)}<a on:click|once|self on:blur={() => emit("leave")}></a><B on:click />`);
    expect(names(events)).toEqual(["rise", "fall", "done", "leave", "click"]);
    expect(events.at(-1)).toMatchObject({ kind: "forwarded", from: ["a", "B"], modifiers: ["once", "self"] });
  });

  it("reads sveld's tags, and does not give their comment to the next prop", () => {
    const source = read(
      script(`/**
 * @event {{ id: string }} pick:one - A pot was picked.
 * @event cool
 * @type {object}
 * @property {number} to
 * @slot {{ pot: Pot }} - Each pot.
 * @slot {{ open: boolean }} lid - The lid.
 * @restProps {a | button}
 * @extends {"./Base.svelte"} BaseProps
 * @generics {Pot extends object = {}} Pot
 */
export let pots;`),
    );
    expect(source).toMatchObject({
      events: [
        { name: "pick:one", detail: "{ id: string }", description: "A pot was picked." },
        { name: "cool", detail: "{ to: number }" },
      ],
      slots: [
        { name: "default", description: "Each pot.", params: [{ name: "pot", type: "Pot" }] },
        { name: "lid", description: "The lid." },
      ],
      restProps: { to: ["a", "button"] },
      extends: ["BaseProps"],
      typeParams: [{ name: "Pot", constraint: "object", default: "{}" }],
      props: [{ name: "pots", type: "any", description: "" }],
    });
  });

  it("lists a slot once, with the parameters of all its places", () => {
    const { slots } = read(`<!-- The row. -->\n<slot name="row" a="x">None</slot><slot name="row" b={1} />`);
    const params = [
      { name: "a", type: "string" },
      { name: "b", type: "number" },
    ];
    expect(slots).toMatchObject([{ name: "row", description: "The row.", fallback: "None", params }]);
  });
});

describe("unusual files", () => {
  it.each([
    ["Sass", `${script("export let a = 1;")}<style lang="scss">\n$x: 1; // it's\n</style>`],
    [
      "a script in the markup",
      `${script("export let a = 1;")}<svelte:head><script type="text/plain">?</script></svelte:head>`,
    ],
    ["lang=typescript", script("export let a: number = 1;", 'lang="typescript"')],
    ["TypeScript with no lang", script("export let a: number = 1;")],
    ["a byte-order mark and CRLF", `\uFEFF${script("export let a = 1;").replaceAll("\n", "\r\n")}`],
  ])("reads %s", (_, text) => {
    const { problem, props } = read(text);
    expect(problem).toBeUndefined();
    expect(props).toMatchObject([{ name: "a", type: "number", sourceLocation: { line: 2 } }]);
  });

  it.each([
    ["<div>{#if}</span>", 4],
    ['\n<template lang="pug">\np(on:click)\n</template>', 5],
  ])("keeps the script where the markup is %s", (markup, line) => {
    const { problem, props } = read(script("export let a;") + markup, "Bad.svelte");
    expect(problem).toMatchObject({ code: "svelte-parse-error", file: "Bad.svelte", line, lost: "markup" });
    expect(names(props)).toEqual(["a"]);
  });

  it("keeps the comment where the script needs a preprocessor", () => {
    const { problem, comment } = read(`<!-- @component A kiln. -->\n${script("a = -> 1", 'lang="coffee"')}`);
    expect(problem).toMatchObject({ line: 2, lost: "all", message: expect.stringContaining("coffee") });
    expect(comment.description).toBe("A kiln.");
  });

  it("still tells the syntax of a script that does not parse", () => {
    expect(read(script("let { a b } = $props();"))).toMatchObject({ syntax: "runes", problem: { lost: "all" } });
  });

  it("refuses a file over the limit", () => {
    expect(read(" ".repeat(MAX_COMPONENT_CHARACTERS + 1)).problem?.message).toContain("more than");
  });

  it("never throws, whatever pieces a file is made of", () => {
    const pieces = fc.constantFrom(
      ..."<script>|</script>|<style>|</style>|<!--|-->|@component|{|}|/**|*/|\n|<slot name=|/>|'|;".split("|"),
      ..."export let a|let {a,...b}=$props()|export default {data(){}}|@slot {|@event |$: a=b|<a on:b".split("|"),
    );
    const property = fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
      expect(["runes", "legacy", "svelte2"]).toContain(read(parts.join(" ")).syntax);
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});
