import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import path from "node:path";
import type { API } from "typescript/sync";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scratchDir } from "../../../fixtures/scratch.ts";
import { walkSymbols } from "../../../shared/symbols.ts";
import { createFileSet } from "../../package/file-set.ts";
import { type PackageFiles, releaseKey } from "../../package/package-files.ts";
import { startCompiler } from "../../workers/compiler/start.ts";
import * as limits from "../limits.ts";
import { extractWithTypeScript } from "./read-entry.ts";

type Files = Record<string, string | Uint8Array>;

let api: API;
beforeAll(() => {
  api = startCompiler().api;
});
afterAll(() => api.close());

function run(files: Files | string, entry?: string) {
  const all = typeof files === "string" ? { "index.d.ts": files } : files;
  const release = { source: "npm", name: "kiln", version: "1.0.0" } as const;
  const pkg: PackageFiles = {
    release,
    files: createFileSet(Object.entries(all)),
    metadata: {},
    runtime: "node",
    diagnostics: [],
  };
  const workspace = { id: randomUUID(), packages: new Map([[releaseKey(release), pkg]]), supplies: new Map() };
  return extractWithTypeScript(
    { root: releaseKey(release), entry },
    { workspace, deadline: Infinity, compiler: () => api },
  );
}

async function extract(files: Files | string, entry?: string) {
  const outcome = await run(files, entry);
  if (outcome.status === "needs") throw new Error(`It needs ${JSON.stringify(outcome.needs)}`);
  return { ...outcome.value, codes: outcome.value.diagnostics.map(({ code }) => code) };
}

async function needsOf(files: Files | string) {
  const outcome = await run(files);
  const needs = outcome.status === "needs" ? outcome.needs : [];
  return needs.map((need) => (need.want === "types" ? "types" : `${need.want} ${need.specifier}`)).sort();
}

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

describe("needs", () => {
  test("files where the API takes its shape from them, else a version, all in one round", async () => {
    const source = `
      import { Base } from "base";
      import { Part } from "part";
      import { Mentioned } from "mentioned";
      import { EventEmitter } from "events";
      /** @example import { x } from "in-a-comment"; */
      export * from "starred";
      export { named } from "named";
      export declare class A extends Base {}
      export declare class B extends EventEmitter {}
      export type C = Omit<Part, "a"> & { b: Mentioned };`;
    expect(await needsOf(source)).toEqual([
      "files base",
      "files named",
      "files part",
      "files starred",
      "version mentioned",
    ]);
  });

  test("source needs what its types are inferred from, and not what its bodies merely use", async () => {
    const source = `
      import { make } from "maker";
      import { log } from "logger";
      const made = make();
      export function get() { log(); return made; }`;
    expect(await needsOf({ "index.ts": source })).toEqual(["files maker", "version logger"]);
  });

  test("JavaScript asks for its @types first", async () => {
    expect(await needsOf({ "index.js": "exports.a = require('dep');" })).toEqual(["types"]);
  });
});

describe("files", () => {
  test("the host's disk is out of reach", async () => {
    const outside = path.join(scratchDir(), "outside.d.ts");
    writeFileSync(outside, "export declare const outside: 1;");
    const { exports, codes } = await extract(
      `export * from "../..${outside.replace(".d.ts", "")}";\nexport declare const inside: 1;`,
    );
    expect([exports.constants.map(({ name }) => name), codes]).toEqual([["inside"], ["unresolved-import"]]);
  });

  test("a file that only the compiler sees imported is sent too", async () => {
    const { exports } = await extract({
      "index.d.ts": 'export * from /* unusual */ "./a";',
      "a.d.ts": "export declare const a: 1;",
    });
    expect(exports.constants.map(({ name }) => name)).toEqual(["a"]);
  });

  const text = "/**\r\n * Größe 😀.\r\n */\r\nexport declare const größe: Größe;\r\nexport type Größe = 'groß';\r\n";
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("%s", async (_, bytes) => {
    const { constants, types } = (await extract({ "index.d.ts": bytes })).exports;
    expect(constants).toMatchObject([
      { description: "Größe 😀.", sourceLocation: { line: 4 }, links: [{ start: 13, end: 18 }] },
    ]);
    expect(types[0]?.signature).toBe("type Größe = 'groß'");
  });

  test("nothing to document is an error that says why", async () => {
    await expect(run('export * from "./gone";')).rejects.toMatchObject({
      code: "NO_API",
      message: expect.stringContaining("./gone"),
    });
  });
});

describe("limits", () => {
  test("an exploding inferred type is shortened", async () => {
    const source = `const t0 = { value: 1 };\n${lines(18, (i) => `const t${i + 1} = { left: t${i}, right: t${i} };`)}\nexport const tree = t18;\nexport const small = t3;`;
    const { exports, diagnostics } = await extract({ "index.ts": source });
    const [small, tree] = exports.constants;
    expect(tree?.signature.length).toBeLessThan(limits.MAX_INFERRED_LENGTH);
    expect(small?.signature.match(/value: number/g)).toHaveLength(8);
    expect(diagnostics).toMatchObject([{ code: "type-limit", file: "index.ts", line: 20 }]);
  });

  test("type arguments that double at each base stay short", async () => {
    const chain = lines(16, (i) => `interface I${i + 1}<T> extends I${i}<[T, T]> {}`);
    const { exports } = await extract(
      `interface I0<T> { value: T }\n${chain}\nexport interface Last extends I16<1> {}\nexport {};`,
    );
    expect(exports.interfaces[0]?.members).toMatchObject([{ name: "value", inheritedFrom: "I0" }]);
    expect(exports.interfaces[0]?.members[0]?.signature.length).toBeLessThan(limits.MAX_INFERRED_LENGTH);
  });

  test("a type that nests too deep is cut", async () => {
    const depth = limits.MAX_TYPE_DEPTH * 3;
    const { exports, codes } = await extract(`export type Deep = ${"[".repeat(depth)}1${"]".repeat(depth)};`);
    expect([exports.types[0]?.signature.includes("…"), codes]).toEqual([true, ["type-limit"]]);
  });

  test("namespaces that nest too deep end", async () => {
    const { exports, codes } = await extract(
      `export declare namespace ${lines(20, (i) => `n${i}.`)}last { const a: 1 }`,
    );
    expect([[...walkSymbols({ exports })].length, codes]).toEqual([limits.MAX_NAMESPACE_DEPTH + 1, ["nesting-limit"]]);
  });

  test("modules that re-export each other twice over stop being repeated", async () => {
    const modules = Array.from({ length: 10 }, (_, i) => [
      `m${i}.d.ts`,
      `export * as a from "./m${i + 1}"; export * as b from "./m${i + 1}";`,
    ]);
    const { exports } = await extract({
      "index.d.ts": 'export * from "./m0";',
      ...Object.fromEntries(modules),
      "m10.d.ts": "export declare const end: 1;",
    });
    const names = [...walkSymbols({ exports })].map(({ doc }) => doc.name);
    expect(names).toContain("end");
    expect(names.length).toBeLessThan(limits.MAX_SYMBOLS_WITH_REPEATS + 20);
  });

  test("referenced types past the limit link to their source", async () => {
    const count = limits.MAX_REFERENCED + 5;
    const { referenced, codes } = await extract(
      `${lines(count, (i) => `type T${i} = 1;`)}\nexport type All = [${lines(count, (i) => `T${i},`)}];\nexport {};`,
    );
    expect([referenced?.types.length, codes]).toEqual([limits.MAX_REFERENCED, ["referenced-limit"]]);
  });

  test("many inherited members keep their signatures and summaries", async () => {
    const base = `export interface Base {\n${lines(100, (i) => `/** Summary.\n\n Details. */ m${i}(a: 1): void; m${i}(a: 2): void;`)}\n}`;
    const { exports, codes } = await extract(
      `${base}\n${lines(26, (i) => `export interface Derived${i} extends Base {}`)}`,
    );
    const [own, inherited] = exports.interfaces.map(({ members }) => members[0]);
    expect(own?.overloads).toHaveLength(2);
    expect(inherited).toMatchObject({
      signature: "m0(a: 1): void\nm0(a: 2): void",
      description: "Summary.",
      overloads: undefined,
    });
    expect(codes).toEqual(["inherited-shortened"]);
  });

  test("types that are their own bases end", async () => {
    const { exports } = await extract(
      "export interface A extends B { a: 1 }\nexport interface B extends A { b: 1 }\nexport type C = C & { c: 1 };",
    );
    expect([exports.interfaces[0]?.members[0]?.name, exports.types[0]?.members?.[0]?.name]).toEqual(["a", "c"]);
  });
});
