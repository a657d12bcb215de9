import { expect, test } from "vitest";
import { scanImports } from "./scan-imports.ts";

const importsOf = (file, text) => Object.fromEntries(scanImports(file, text).imports);

test("finds each form of import, with the names that it takes", () => {
  const text = `/// <reference path="globals.d.ts" />
    /// <reference types="node" />
    import type A, {
      type b as c,
      d,
    } from "./a";
    import * as all from "all";
    import type { E } from "e";
    import "effect";
    export { f }
      from "f";
    import g = require("g");
    type H = import(/* why */ "h").H;`;
  const nameless = ["./globals.d.ts", "node", "all", "effect", "f", "g", "h"].map((specifier) => [specifier, []]);
  expect(importsOf("a.ts", text)).toEqual({ ...Object.fromEntries(nameless), "./a": ["default", "b", "d"], e: ["E"] });
});

test("comments, strings, templates and regular expressions import nothing", () => {
  const text = `/** import a from "a" */ const b = 'from "b"', c = /from "c"/;
    const d = \`\${{
      plain: 1
    }}
    import d from "d"\`;
    import "real";`;
  expect(importsOf("a.ts", text)).toEqual({ real: [] });
});

test("JavaScript imports types in its doc comments, but not in their examples", () => {
  const text = `/** It's odd. @import { A } from "a"\n * @type {import("b").B}\n * @example import c from "c" */`;
  expect(Object.keys(importsOf("a.js", text))).toEqual(["a", "b"]);
});

test("a template is a specifier unless it has a hole", () => {
  expect(importsOf("a.js", `import(\`./\${b}.js\`); import(\`./a.js\`);`)).toEqual({ "./a.js": [] });
});

test("a types comment belongs to the import below it", () => {
  const text = `// @deno-types="npm:@types/a"\nimport {\n a\n} from "npm:a";\nimport "b";\n/* @ts-types='./c.d.ts' */\nexport * from "./c.js";`;
  expect(Object.fromEntries(scanImports("a.ts", text).typesOfImports)).toEqual({
    "npm:a": "npm:@types/a",
    "./c.js": "./c.d.ts",
  });
});

test("a component's markup does not hide its script", () => {
  expect(importsOf("A.svelte", '<p>`/*</p>\n<script>import B from "./B.svelte";</script>')).toEqual({
    "./B.svelte": ["default"],
  });
});

test.each([
  ['declare module "a" {\nexport const a: 1;\n}', false],
  ['declare module "a" {\nconst a: 1;\n}\nexport {};', true],
])("%j is a module: %s", (text, isModule) => {
  expect(scanImports("a.d.ts", text)).toMatchObject({ declared: ["a"], isModule });
});
