import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkdown, remark } from "./parse.ts";
import { parsePlain } from "./parse-plain.ts";

const WORDS = ["a", "Bc", " ", " ", "\n", "\n\n", "`x`", "`a b`", "{@link A}", "a_b", "1", "www", "http", "é"];
const PUNCTUATION = [..."`*_~<>[]()!#+-=|:.&;@\\{}/\t\r\u00a0\u2028\0"];
const unit = fc.oneof({ arbitrary: fc.constantFrom(...WORDS), weight: 4 }, fc.constantFrom(...PUNCTUATION));
const withoutPositions = (tree: unknown) =>
  JSON.stringify(tree, ["type", "value", "lang", "url", "spread", "children"]);

test("whatever the fast parser accepts, it reads as remark does", () => {
  let accepted = 0;
  const agrees = fc.property(fc.string({ unit, maxLength: 10 }), (text) => {
    const tree = parsePlain(text);
    if (!tree) return;
    accepted++;
    expect(withoutPositions(tree)).toBe(withoutPositions(remark.parse(text)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 2500 });
  expect(accepted).toBeGreaterThan(500);
});

test("lifting code blocks out changes nothing", async () => {
  const line = fc.constantFrom(
    "```",
    "```",
    "```ts",
    "a",
    "",
    " ",
    "- a",
    "  b",
    "    c",
    "> a",
    "===",
    "<div>",
    "a <b",
    "[a]",
    "[a]: b",
    "|a|",
    "|-|",
    " ```",
    "~~~",
    "*a",
    "`",
  );
  const agrees = fc.asyncProperty(fc.array(line), async (lines) => {
    const text = lines.join("\n");
    expect(withoutPositions(parseMarkdown(text))).toBe(withoutPositions(remark.parse(text)));
  });
  await fc.assert(agrees, { seed: 1, numRuns: 1000 });
});
