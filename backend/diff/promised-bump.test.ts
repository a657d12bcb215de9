import { expect, test } from "vitest";
import { promisedBump } from "./promised-bump.ts";

test.each([
  ["1.2.3", "1.2.4", "patch"],
  ["1.2.3", "1.3.0", "minor"],
  ["1.2.3", "2.0.0", "major"],
  ["1.2.3", "1.2.3", "patch"],
  ["0.2.3", "0.2.4", "minor"],
  ["0.2.3", "0.3.0", "major"],
  ["0.0.3", "0.0.4", "major"],
  ["2.0.0-beta.1", "2.0.0", undefined],
  ["2.0.0", "1.0.0", undefined],
  ["3", "4", undefined],
])("%s to %s announces %s", (from, to, bump) => {
  expect(promisedBump(from, to)).toBe(bump);
});
