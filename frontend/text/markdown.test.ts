import fc from "fast-check";
import { toString as textOf } from "mdast-util-to-string";
import { describe, expect, test } from "vitest";
import { remark } from "../markdown/parse.ts";
import { paginate } from "./paginate.ts";
import { rewriteProse } from "./prose.ts";
import { code, fenced, text } from "./syntax.ts";

const punctuated = fc
  .string({ unit: fc.constantFrom(..."ab1 \n`*_~<>[]()!#+-=|.&;\\", "&amp;", "```"), minLength: 1 })
  .filter((value) => value.trim() !== "");
const oneLine = (value: string) => value.replace(/\s+/g, " ").trim();

describe("an author's text stays text", () => {
  test.each([
    ["text", text],
    ["inlineCode", code],
  ])("as %s", (type, write) => {
    const readsBack = fc.property(punctuated, (value) => {
      const children = [{ type, value: oneLine(value) }];
      expect(remark.parse(write(value)).children).toMatchObject([{ type: "paragraph", children }]);
    });
    fc.assert(readsBack, { seed: 1, numRuns: 500 });
  });

  test("in a fence", () => {
    const readsBack = fc.property(punctuated, (value) => textOf(remark.parse(fenced(value, "ts"))) === value);
    fc.assert(readsBack, { seed: 1 });
  });
});

describe("prose", () => {
  const rewrite = (markdown: string) =>
    rewriteProse(markdown, {
      headingLevel: 3,
      resolveLink: (target) => (target === "Wheel" ? "/docs/w" : undefined),
      address: (url) => url.replace(/^\//, "https://site.example/"),
    });

  test.each([
    ["{@link Wheel} and {@link Gone}", "[`Wheel`](https://site.example/docs/w) and `Gone`"],
    ["# A\n### B", "### A\n\n#### B"],
    ["```ts\nnever closed", "```ts\nnever closed\n```"],
    ["[a][1]\n\n[1]: https://example.com", "[a](https://example.com)"],
    ["[a](javascript:go()) [b](./gone.md) [c](#gone)", "a b c"],
    [
      "<b>a</b> <img src=x onerror=go()><code>b</code> {@link Wheel}",
      "**a** `b` [`Wheel`](https://site.example/docs/w)",
    ],
    ["a <script>go()</script>", "a \\<script>go()\\</script>"],
    ["*MAX_SIZE* of `Array<T>`", "*MAX_SIZE* of `Array<T>`"],
    ["> [!NOTE]\n> Hot.", "> [!NOTE]\n> Hot."],
    ["red \u001b[31m*a*", "red \\[31m*a*"],
  ])("%j", (written, expected) => {
    expect(rewrite(written)).toBe(expected);
  });
});

describe("pages", () => {
  test("a page ends before a heading", () => {
    const section = (title: string) => `## ${title}\n\n${"line\n".repeat(30)}`;
    expect(paginate(section("A") + section("B"), 200)).toEqual([section("A").trim(), section("B").trim()]);
  });

  test("a code block that is cut is closed and opened again", () => {
    const pages = paginate(fenced("# not a heading\n".repeat(40).trim(), "ts"), 200);
    expect(pages.length).toBeGreaterThan(3);
    for (const page of pages) expect(page).toMatch(/^```ts\n(?:# not a heading\n)+```$/);
  });

  test("every page fits, and nothing is lost", () => {
    const markdown = fc.string({
      unit: fc.constantFrom("ab ", "😀", "\n", "\n## ", "\n```\n", "x".repeat(90)),
      maxLength: 200,
      size: "max",
    });
    const content = (value: string) => value.replace(/[\s`]/g, "");
    const holds = fc.property(markdown, (value) => {
      const pages = paginate(value, 120);
      expect(Math.max(...pages.map((page) => Buffer.byteLength(page)))).toBeLessThanOrEqual(120);
      expect(content(pages.join(""))).toBe(content(value));
      expect(pages.every((page) => page.isWellFormed())).toBe(true);
    });
    fc.assert(holds, { seed: 1 });
  });
});
