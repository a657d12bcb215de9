import { expect, test } from "vitest";
import { createLargeFileSet, readBytes, readText } from "./file-set.ts";

test("a large package is copied whole, and other work runs meanwhile", async () => {
  const large = Buffer.alloc(5_000_003, "abcdefg");
  let hasRun = false;
  setImmediate(() => {
    hasRun = true;
  });
  const files = await createLargeFileSet([
    ["a.ts", "é"],
    ["empty.ts", ""],
    ["large.js", large],
    ["z.ts", "z"],
  ]);
  expect(hasRun).toBe(true);
  expect(readBytes(files, "large.js")?.equals(large)).toBe(true);
  expect(["a.ts", "empty.ts", "z.ts"].map((path) => readText(files, path))).toEqual(["é", "", "z"]);
});
