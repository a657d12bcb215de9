import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { highlight, highlightFile, highlightLines, warmHighlighter } from "./highlight.ts";
import { highlightDeclarationLines, highlightSignature } from "./signature.ts";
import { createTimeBudget } from "./time-budget.ts";
import { escapeHtml } from "./tokens.ts";

const withoutTags = (html: string) => html.replace(/<[^>]*>/g, "");
/** `keyword:const` for each coloured token. */
const kinds = (html: string) => Array.from(html.matchAll(/"tk-(\w+)">([^<]*)/g), ([, kind, text]) => `${kind}:${text}`);
const codeLike = fc.string({
  unit: fc.constantFrom(..."ab T<>(){}:?'\"`\\/*\n&1é😀", "function ", "=>"),
  maxLength: 40,
});

beforeAll(warmHighlighter);

describe("signatures", () => {
  test.each([
    ["function trim<T>(a: T): void", ["keyword:function", "function:trim", "type:T", "type:T", "constant:void"]],
    ['readonly type?: "a" | 1', ["keyword:readonly", "string:&quot;a&quot;", "constant:1"]],
    ["get(key: Key)", ["function:get", "type:Key"]],
    ["get size(): number", ["keyword:get", "constant:number"]],
    ["new (): this", ["keyword:new", "constant:this"]],
  ])("%s", (code, expected) => {
    expect(kinds(highlightSignature(code))).toEqual(expected);
  });

  test("a link may span tokens, or cut one", () => {
    const html = highlightSignature("a.B | 'xyz'", [
      { start: 7, end: 9, url: "https://example.com/?a&b" },
      { start: 0, end: 3, url: "/docs/a" },
    ]);
    const links = Array.from(html.matchAll(/<a href="(.*?)">(.*?)<\/a>/g), ([, url, label = ""]) => [
      url,
      withoutTags(label),
    ]);
    expect(links).toEqual([
      ["/docs/a", "a.B"],
      ["https://example.com/?a&amp;b", "xy"],
    ]);
  });

  test.each(["javascript:alert(1)", "//example.com", "/\\example.com"])("%s is no link", (url) => {
    expect(highlightSignature("A", [{ start: 0, end: 1, url }])).not.toContain("<a");
  });

  test("the text is kept whatever the code and its links", () => {
    const link = fc.record({ start: fc.integer({ min: -2, max: 50 }), end: fc.nat(50), url: fc.constant("/a") });
    const keepsText = fc.property(codeLike, fc.array(link), (code, links) => {
      expect(withoutTags(highlightSignature(code, links))).toBe(escapeHtml(code));
      expect(highlightDeclarationLines(code).map(withoutTags)).toEqual(escapeHtml(code).split("\n"));
    });
    fc.assert(keepsText, { seed: 1, numRuns: 500 });
  });
});

describe("grammars", () => {
  test("colours are classes", () => {
    const html = highlight("const a = go(1); // <b>", "js");
    expect(kinds(html)).toEqual(["keyword:const", "function:go", "constant:1", "comment:// &lt;b&gt;"]);
    expect(html).not.toContain("style=");
  });

  test("an unknown language is only escaped", () => {
    expect(highlight("<const>", "constructor")).toBe("&lt;const&gt;");
  });

  test("a comment goes on across the steps of a long file", async () => {
    const lines = await highlightFile(`/*\n${"let a\n".repeat(250)}*/`, "ts");
    expect(lines).toHaveLength(252);
    expect(kinds(lines[249] ?? "")).toEqual(["comment:let a"]);
  });

  test("a minified line is left plain", () => {
    const line = "a=(".repeat(5000);
    expect(highlightLines(`${line}\nlet b`, "ts")).toEqual([line, '<span class="tk-keyword">let</span> b']);
  });

  test("the text is kept whatever the code", () => {
    const keepsText = fc.property(codeLike, (code) => withoutTags(highlight(code, "ts")) === escapeHtml(code));
    fc.assert(keepsText, { seed: 1 });
  });
});

describe("the time budget", () => {
  test("stops a runaway expression, skips the rest of that page, and serves the next", async () => {
    const withinBudget = createTimeBudget(50);
    expect(withinBudget(() => /^(a+)+$/.test(`${"a".repeat(100)}!`))).toBeUndefined();
    expect(withinBudget(() => 1, { surelyShort: true })).toBeUndefined();
    await Promise.resolve();
    expect(withinBudget(() => 1, { surelyShort: true })).toBe(1);
  });

  test("does not count the time that the machine gives to others", () => {
    const waitWithoutWorking = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    expect(createTimeBudget(300)(waitWithoutWorking)).toBe("timed-out");
  });

  test("lets other errors through", () => {
    expect(() => createTimeBudget(60_000)(() => JSON.parse("{"))).toThrow(SyntaxError);
  });
});
