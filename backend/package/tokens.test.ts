import fc from "fast-check";
import { expect, test } from "vitest";
import { scanTokens } from "./tokens.ts";

const commentsIn = (source: string) =>
  [...scanTokens(source)].filter(({ kind }) => kind === "comment").map(({ text }) => text);

test.each([
  "const a = '// no', b = \"/* no */\"; // yes",
  `const a = \`// no \${{ b: \`/* no */\` }} // no\`; // yes`,
  "const a = /[/*]\\/\\//; // yes",
  "const a = b / c / d; // yes",
  "const a = <p>It's {b} </p>; // yes",
])("finds the one comment of %s", (source) => expect(commentsIn(source)).toEqual(["// yes"]));

test("tokens cover all of any text but its white space, in order", () => {
  const pieces = ["a", " ", "\n", "'", '"', "`", "${", "}", "{", "/", "*", "\\", "[", "=>", "é", "😀"];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 80 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(texts, (source) => {
      const joined = [...scanTokens(source)].map(({ text }) => text).join("");
      expect(joined.replace(/\s/g, "")).toBe(source.replace(/\s/g, ""));
    }),
    { seed: 5, numRuns: 1000 },
  );
});

test("a line of delimiters that never close is read once", () => {
  expect([...scanTokens("=/[".repeat(100_000))]).toHaveLength(300_000);
});
