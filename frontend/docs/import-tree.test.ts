import { expect, test } from "vitest";
import type { Import } from "../../shared/manifest/manifest.ts";
import { type ImportNode, importTree } from "./import-tree.ts";

const outline = (nodes: ImportNode[]): unknown[] =>
  nodes.map(({ imported, children }) =>
    children.length ? [imported.specifier, outline(children)] : imported.specifier,
  );

test("imports nest under the file that has them, and a cycle ends", () => {
  const imports: Import[] = [
    { specifier: "./lib/a.ts", kind: "local", files: ["main.ts"] },
    { specifier: "../main.ts", kind: "local", files: ["lib/a.ts"] },
    { specifier: "npm:zod", kind: "npm", files: ["main.ts", "lib/a.ts"] },
    { specifier: "node:os", kind: "node" },
  ];
  expect(outline(importTree(imports, "main.ts"))).toEqual([
    ["./lib/a.ts", ["../main.ts", "npm:zod"]],
    "npm:zod",
    "node:os",
  ]);
});
