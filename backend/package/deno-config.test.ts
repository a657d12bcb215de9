import { expect, test } from "vitest";
import { readDenoConfig } from "./deno-config.ts";
import { applyImportMap } from "./import-map.ts";

const configOf = (files: Record<string, string>) => readDenoConfig((file) => files[file]);

test("reads imports and the JSX source from a file with comments", async () => {
  const { importMap, jsxImportSource, diagnostics } = await configOf({
    "deno.jsonc": `{
      // Pinned.
      "imports": { "hono": "npm:hono@4", "@/": "./src/", "@/db/": "./db/", "~/": "./", "odd": 1, },
      "compilerOptions": { "jsxImportSource": "hono/jsx" },
    }`,
  });
  const mapped = ["hono", "hono/jsx", "@/a.ts", "@/db/b.ts", "~/c.ts", "honor"].map((s) =>
    applyImportMap(importMap, s),
  );
  expect(mapped).toEqual(["npm:hono@4", "npm:hono@4/jsx", "./src/a.ts", "./db/b.ts", "./c.ts", "honor"]);
  expect([jsxImportSource, diagnostics]).toEqual(["hono/jsx", []]);
});

test("the targets of a separate import map start at its folder", async () => {
  const files = { "deno.json": '{"importMap":"./etc/map.json"}', "etc/map.json": '{"imports":{"a":"../a.ts"}}' };
  expect((await configOf(files)).importMap).toEqual({ a: "./a.ts" });
});

test.each([
  ["{ oops", "is not a JSON object"],
  [`{"a":"${"a".repeat(300_000)}"}`, "is over 262144 characters"],
  ['{"importMap":"https://example.com/map.json"}', "could not be read"],
  ['{"scopes":{"./a/":{}}}', "are not applied"],
])("case %# gets a diagnostic", async (text, part) => {
  const { diagnostics } = await configOf({ "deno.json": text });
  expect(diagnostics).toMatchObject([
    { code: "invalid-config", file: "deno.json", message: expect.stringContaining(part) },
  ]);
});
