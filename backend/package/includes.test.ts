import { expect, it } from "vitest";
import { createFileSet } from "./file-set.ts";
import { includesOf } from "./includes.ts";

const files = createFileSet([
  ["docs/outer.md", "Outer {@include parts/inner.md}\n"],
  ["docs/parts/inner.md", "inner\r\n"],
  ["docs/loop.md", "{@include loop.md}".repeat(50)],
  [
    "demo.ts",
    "one();\n{\n  // #region all\n  two();\n  // #region deep\n  three();\n  // #endregion\n  // #endregion all\n}\n",
  ],
]);

function expand(markdown) {
  const problems = [];
  const text = includesOf({ files })(markdown, "src/index.ts", (message) => problems.push(message));
  return { text: text.trim(), problems };
}

it.each([
  ["{@include ../docs/outer.md}", "Outer inner"],
  ["{@includeCode ../demo.ts#all}", "```ts\ntwo();\nthree();\n```"],
  ["{@includeCode ../demo.ts:1,4-4}", "```ts\none();\ntwo();\n```"],
  ["`{@include a.md}`\n\n```\n{@include a.md}\n```", "`{@include a.md}`\n\n```\n{@include a.md}\n```"],
])("expands %j", (markdown, text) => {
  expect(expand(markdown)).toEqual({ text, problems: [] });
});

it.each([
  ["{@include gone.md}", "has no file src/gone.md"],
  ["{@includeCode ../demo.ts#none}", 'has no region "none"'],
  ["{@includeCode ../demo.ts:40}", "has lines 1 to 9"],
  ["{@include ../docs/loop.md}", "nest too deep"],
])("says why it cannot follow %j", (markdown, problem) => {
  expect(expand(markdown).problems[0]).toContain(problem);
});
