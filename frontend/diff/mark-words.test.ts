import fc from "fast-check";
import { expect, test } from "vitest";
import { markWords, type Run } from "./mark-words.ts";

const bracketed = (runs: Run[]) => runs.map(({ text, marked }) => (marked ? `«${text}»` : text)).join("");

test("only the differing words are marked, and not the spacing", () => {
  const { before, after } = markWords('f(a: string, b?: "x y"): void', 'f(\n  a: string | number,\n  b: "x z"): void');
  expect(bracketed(before)).toBe('f(a: string, b«?»: «"x y"»): void');
  expect(bracketed(after)).toBe('f(\n  a: string «| number»,\n  b: «"x z"»): void');
});

test("the runs of each side spell that side", () => {
  const code = fc
    .string({ unit: fc.constantFrom(..."ab é\n\"'`<>=.|😀"), maxLength: 40 })
    .map((text) => text.trimEnd());
  const property = fc.property(code, code, (before, after) => {
    const runs = markWords(before, after);
    expect([runs.before, runs.after].map((side) => side.map(({ text }) => text).join(""))).toEqual([before, after]);
  });
  fc.assert(property, { seed: 1 });
});
