import { expect, test } from "vitest";
import { defaultBinding, importStatement } from "./imports.ts";

test.each([
  ["./backend/index.ts", "feedWatch"],
  ["./lib/index.ts", "index"],
  ["./inbox.ts", "inbox"],
])("the unnamed default export of a val's %s is imported as %s", (entry, binding) => {
  const manifest = {
    source: "val",
    name: "ada/feed-watch",
    entry,
    entryPoints: [{ path: "./backend/index.ts" }],
    exports: {},
  };
  expect(defaultBinding(manifest)).toBe(binding);
});

test.each(["eval", "arguments", "static"])("an export named %s is imported under another name", (name) => {
  const manifest = { name: "calc", entry: ".", entryPoints: [] };
  expect(importStatement(manifest, [name])).toBe(`import { ${name} as _${name} } from "calc";`);
});
