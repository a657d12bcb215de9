import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { TextEncoding } from "../../package/text-encoding.ts";
import { updatePropsBlock } from "./components.ts";

/** Also checks that a second run changes nothing. */
async function update(text: string, description?: "before" | "after", encoding: TextEncoding = "utf-8") {
  const run = (source: string) =>
    updatePropsBlock(
      { path: "A.svelte", text: source, encoding, bom: false, bytes: Buffer.alloc(0) },
      description,
      async () => undefined,
    );
  const once = await run(text);
  expect(await run(once)).toBe(once);
  return once;
}

const SCRIPT = '<script lang="ts">let { a }: { a: string } = $props();</script>\n';
const LIST = "### Props\n- `! a` **string**";
const OLD = "### Props\n#### Inherits: `Old`\n- `b` **number** - Gone";

describe("the props block", () => {
  it("marks required and bindable props, with defaults, summaries and bases", async () => {
    const script = `<script lang="ts">
  import type { HTMLAttributes } from "svelte/elements";
  interface Props extends HTMLAttributes<HTMLElement> {
    /** What it is called.
     *
     * More. */
    name: string;
    heat?: number;
    /** Ends --> early? */
    onturn?: (to: number) => void;
  }
  let { name = $bindable(), heat = $bindable(900), onturn }: Props = $props();
</script>`;
    expect(await update(script)).toBe(`<!-- @component
### Props
#### Inherits: \`HTMLAttributes◄HTMLElement►\`
- \`!$ name\` **string** - What it is called.
- \`$ heat\` **number** = \`900\`
- \`onturn\` **(to: number) =► void** - Ends --► early?
-->
${script}`);
  });

  it.each([
    ["before", `<!--\n@component\n  Mine <b>.\n\n${OLD}\n-->`, `<!--\n@component\n  Mine <b>.\n\n${LIST}\n-->`],
    ["after", `<!-- @component\n${OLD}\n\n- \`x\` **mine**\n-->`, `<!-- @component\n${LIST}\n\n- \`x\` **mine**\n-->`],
    ["around", `<!-- @component One\n${OLD}\nTwo -->`, `<!-- @component One\n${LIST}\nTwo -->`],
    ["alone", "<!-- @component Mine. -->", `<!-- @component Mine.\n\n${LIST}\n-->`],
    [
      "as an example",
      "<!-- @component\n```\n### Props\n```\n-->",
      `<!-- @component\n\`\`\`\n### Props\n\`\`\`\n\n${LIST}\n-->`,
    ],
  ])("keeps a description that stands %s", async (_, before, after) => {
    expect(await update(SCRIPT + before)).toBe(SCRIPT + after);
  });

  it("moves the description when asked to", async () => {
    const first = `<!-- @component\nMine.\n\n${LIST}\n-->${SCRIPT}`;
    const last = `<!-- @component\n${LIST}\n\nMine.\n-->${SCRIPT}`;
    expect(await update(first, "after")).toBe(last);
    expect(await update(last, "before")).toBe(first);
  });

  it("leaves only the description where there are no props", async () => {
    expect(await update(`<!-- @component\nMine.\n\n${OLD}\n-->\n<hr>`)).toBe("<!-- @component\nMine.\n-->\n<hr>");
    expect(await update("<hr>")).toBe("<hr>");
  });

  it("is not misled by a comment inside a string", async () => {
    const script = '<script>export let a = "x"; const b = "<!-- @component -->";</script>';
    expect(await update(script)).toBe(`<!-- @component\n### Props\n- \`a\` **string** = \`"x"\`\n-->\n${script}`);
  });

  it("writes only what a legacy code page holds", async () => {
    const script = '<script lang="ts">export let a: Set<1>;</script>';
    expect(await update(script, undefined, "latin1")).toContain("**Set&lt;1&gt;**");
  });

  it("refuses a component that does not parse", async () => {
    await expect(update(`${SCRIPT}{#if a}`)).rejects.toThrow(/^It does not parse at line 2: Block was left open/);
  });

  it("keeps every line of any description, with any line end", async () => {
    const lines = fc.array(fc.constantFrom("Mine.", "", "  two", "- item", "```", "## Use", "$&"), { maxLength: 6 });
    const property = fc.asyncProperty(lines, fc.constantFrom("\n", "\r\n", "\r"), async (own, end) => {
      const result = await update(`${["<!-- @component", ...own, "-->"].join(end)}${end}${SCRIPT.trim()}`);
      const kept = result.split(end).filter((line) => line && !LIST.includes(line));
      expect(kept).toEqual(["<!-- @component", ...own.filter(Boolean), "-->", SCRIPT.trim()]);
    });
    await fc.assert(property, { seed: 9, numRuns: 60 });
  });
});

it("puts code on one line without its comments, and keeps its members apart", async () => {
  const script = `<script lang="ts">
  let { at = [
    1, // across
  ] }: { at?: number[]; link: {
    url: "https://a" // where
    /** Why. */
    note: string
  } } = $props();
</script>`;
  const [block] = (await update(script)).split("-->");
  expect(block).toContain('**{ url: "https://a"; note: string }**');
  expect(block).toContain("= `[ 1, ]`");
});
