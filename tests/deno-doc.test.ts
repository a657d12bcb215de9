import { afterAll, beforeAll, expect, test } from "vitest";
import { type Service, startService } from "../fixtures/service.ts";
import type { DocManifest } from "../shared/manifest/manifest.ts";
import { walkSymbols } from "../shared/symbols.ts";

let service: Service;
let count = 0;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service.close());

function readVal(files: Record<string, string>) {
  const val = `ada/case${++count}`;
  service.upstreams.val(val, [files]);
  return service.docs({ val, engine: "deno-doc" });
}

function readPackage(files: Record<string, string>, packageJson: Record<string, unknown>) {
  const pkg = `case${++count}`;
  service.upstreams.publish(`${pkg}@1.0.0`, files, packageJson);
  return service.docs({ pkg, engine: "deno-doc" });
}

const signatures = (manifest: DocManifest) => [...walkSymbols(manifest)].map(({ doc }) => doc.signature).sort();
const codes = ({ diagnostics }: DocManifest) => diagnostics.map(({ code }) => code);

test("what deno_doc's nodes lose is read from the source", async () => {
  const written = [
    "function pick<const T>(all: T[], at: number = 0): T",
    "type Make = abstract new () => typeof pick<1>",
    "type Row = [id: string, size?: number, ...rest: 1[]]",
  ];
  const main = `export ${written[0]} { return all[at]; }\nexport ${written[1]}\n/* 😀 */\texport ${written[2]}`;
  expect(signatures(await readVal({ "main.ts": main }))).toEqual(written);
});

test("a type that is not written is worked out or left out, and never called unknown", async () => {
  const manifest = await readVal({
    "main.ts": `export const twice = (n: number) => n * 2, list = [1, 2], made = make(), cast = make() as Date;
      export const table = { run: () => make() };
      export async function log(text: unknown) { console.log(text); }`,
  });
  expect(signatures(manifest)).toEqual([
    "async function log(text: unknown): Promise<void>",
    "const cast: Date",
    "const list: number[]",
    "const made",
    "const table",
    "function twice(n: number)",
  ]);
  expect(manifest.diagnostics).toEqual([
    { code: "needs-checker", message: expect.stringContaining("twice, made, table") },
  ]);
});

test("JSX text, import attributes and newer syntax hide no declaration", async () => {
  const manifest = await readVal({
    "main.tsx": `import data from "./data.json" with { type: "json" };
export function App(): Element {
  return <p>Don't (ever: see https://example.com/{data.a} or "this</p>;
}
export async function open(): Promise<void> { await using file = make(); }
export class Box { @track() accessor size: number = 1; static [key: string]: 1; }
function last(): 1 { return 1; }
export { last };`,
  });
  expect([signatures(manifest), codes(manifest)]).toEqual([
    ["async function open(): Promise<void>", "class Box", "function App(): Element", "function last(): 1"],
    [],
  ]);
  expect(manifest.exports.classes[0]?.members.map(({ signature }) => signature)).toEqual([
    "accessor size: number",
    "static [key: string]: 1",
  ]);
});

test("a syntax error costs only its statement", async () => {
  const main =
    "export const a = 1;\nexport function broken() {\n  run(;\n}\nexport const b = 2;\nexport function open( {\n\nexport const c = 3;";
  const manifest = await readVal({ "main.ts": main });
  expect(signatures(manifest)).toEqual(["const a: 1", "const b: 2", "const c: 3"]);
  expect(manifest.diagnostics.map(({ code, line }) => [code, line])).toEqual([
    ["syntax-error", 3],
    ["syntax-error", 6],
  ]);
});

test("a file that overflows deno_doc's stack costs only itself", async () => {
  const manifest = await readVal({
    "main.ts": 'export * from "./deep.ts";\nexport * from "./fine.ts";',
    "deep.ts": `export type Deep = ${"Array<".repeat(3000)}1${">".repeat(3000)};`,
    "fine.ts": "export const fine = 1;",
  });
  expect([signatures(manifest), codes(manifest)]).toEqual([["const fine: 1"], ["files-unread"]]);
});

test("members come through Omit, Partial and aliases, with type arguments filled in", async () => {
  const manifest = await readVal({
    "main.ts": `interface Base<T> { a: T[]; b: 1; c: 1 }
      type Without<T, K extends keyof T> = Omit<T, K>;
      export interface Options extends Partial<Without<Base<1 | 2>, "b" | "c">>, Error {}
      export interface Loop extends Loop, ReturnType<typeof make> {}`,
  });
  const options = manifest.exports.interfaces.find(({ name }) => name === "Options");
  expect(options).toMatchObject({
    members: [{ signature: "a?: (1 | 2)[]", inheritedFrom: "Base" }],
    platformBases: [{ name: "Error", url: expect.stringContaining("developer.mozilla.org") }],
  });
  expect(manifest.diagnostics).toEqual([
    { code: "needs-checker", message: expect.stringContaining("ReturnType<typeof make>") },
  ]);
});

test("augmentations of a module with `export =` reach the exported value", async () => {
  const manifest = await readPackage(
    {
      "index.d.ts": `/// <reference path="./more.d.ts" />
        export = kiln; declare const unused: 1, kiln: kiln.Static; declare namespace kiln { interface Static {} }`,
      "more.d.ts": 'import kiln = require("./index");\ndeclare module "./index" { interface Static { fire(): void } }',
    },
    { types: "index.d.ts" },
  );
  expect(manifest.exports.constants).toMatchObject([
    { name: "default", displayName: "kiln", members: [{ name: "fire" }] },
  ]);
});
