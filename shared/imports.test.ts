import { expect, test } from "vitest";
import { defaultBinding } from "./imports.ts";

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
