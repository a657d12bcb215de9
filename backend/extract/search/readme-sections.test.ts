import { expect, test } from "vitest";
import { readmeSections } from "./readme-sections.ts";

test.each([
  ["a code span that starts a line", "```npm i x``` installs it."],
  ["a comment in a code block", "```sh\n# Not a heading\n```"],
  ["a fence with a language inside a block", "```\n```js\n# Not a heading\n```"],
])("finds the headings around %s", (_, text) => {
  const sections = readmeSections(`# Install\n\n${text}\n\n# Usage\n`);
  expect(sections.map(({ title }) => title)).toEqual(["Install", "Usage"]);
});
