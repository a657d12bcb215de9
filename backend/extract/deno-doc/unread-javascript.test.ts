import { expect, test } from "vitest";
import { createFileSet } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { openFile } from "./source-file.ts";
import { unreadJavaScript } from "./unread-javascript.ts";

function diagnose(file: string, text: string) {
  const release = { source: "npm", name: "kiln", version: "1.0.0" } as const;
  const pkg: PackageFiles = {
    release,
    files: createFileSet([[file, text]]),
    metadata: {},
    runtime: "node",
    diagnostics: [],
  };
  return unreadJavaScript([openFile(pkg, file)]);
}

test.each([
  ["Wheel.prototype.start = function () {};", "prototype"],
  ["/** @overload */", "@overload"],
  ["Object.assign(module.exports, tools);", "run time"],
])("names the loss of %s, in JavaScript alone", (code, word) => {
  expect(diagnose("index.js", `function Wheel() {}\n${code}`)).toEqual([
    { code: "needs-checker", message: expect.stringContaining(word), file: "index.js", line: 2 },
  ]);
  expect(diagnose("index.ts", code)).toEqual([]);
});
