import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Service, startService } from "../fixtures/service.ts";
import { startUpstreams, type Upstreams } from "../fixtures/upstreams/index.ts";
import type { DocManifest } from "../shared/manifest/manifest.ts";

let upstreams: Upstreams;
let service: Service;
let viaEsmSh: Service;

beforeAll(async () => {
  upstreams = await startUpstreams({ esmSh: true });
  service = await startService({}, { upstreams });
  viaEsmSh = await startService({ TYPESHELF_NPM_SOURCE: "esm.sh" }, { upstreams });
  upstreams.publish("clay@1.2.0", {
    "index.d.ts": "/** Works it. */ export declare function knead(): Lump; export interface Lump { kg: number }",
    "tools.d.ts": "export declare function rib(kg: number): void;",
  });
  upstreams.jsr("@pots/cones@1.1.0", { "mod.ts": "/** How hot. */ export const cone = (n: number): number => n;" });
});
afterAll(async () => {
  await Promise.all([service.close(), viaEsmSh.close()]);
  await upstreams.close();
});

function signatures({ exports }: DocManifest): Record<string, string> {
  return Object.fromEntries(Object.values(exports).flatMap((list) => list.map((s) => [s.name, s.signature])));
}

test("a package has the same exports by the registry and by esm.sh", async () => {
  const files = {
    "out/index.d.ts": 'export * from "./fire.js";\nexport { knead } from "clay";\nexport * from "clay/tools";',
    "out/fire.d.ts": '/** Fires. */\nexport declare function fire(lump: import("clay").Lump): import("./heat").Heat;',
    "out/heat.d.ts": 'export type Heat = "low" | "high";',
    "out/cool.d.ts": 'export type { Heat } from "./heat.js";',
  };
  const exports = { ".": "./out/index.js", "./cool": { types: "./out/cool.d.ts" } };
  upstreams.publish("kiln", files, { exports, dependencies: { clay: "^1" } });
  const view = ({ entryPoints, exports, referenced, diagnostics }: DocManifest) => ({
    entryPoints,
    exports,
    referenced,
    diagnostics,
  });
  for (const entry of [".", "./cool"]) {
    expect(view(await viaEsmSh.docs({ pkg: "kiln", entry }))).toEqual(view(await service.docs({ pkg: "kiln", entry })));
  }
  expect(Object.keys(signatures(await service.docs({ pkg: "kiln" }))).sort()).toEqual(["fire", "knead", "rib"]);
});

test("a package without types has the same @types by either route", async () => {
  upstreams.publish("bare@1.3.9", { "index.js": "" });
  upstreams.publish("@types/bare@1.3.2", { "index.d.ts": "export declare const typed: 1;" });
  for (const route of [service, viaEsmSh]) {
    const manifest = await route.docs({ pkg: "bare" });
    expect([manifest.metadata.typesFrom, Object.keys(signatures(manifest))]).toEqual(["@types/bare@1.3.2", ["typed"]]);
  }
});

test("a val's inferred types come through each kind of import", async () => {
  upstreams.val("bo/ping", [
    { "main.ts": 'export * from "https://esm.town/v/bo/pong/main.ts"; export const ping = 1;' },
  ]);
  upstreams.val("bo/pong", [
    { "main.ts": 'export * from "https://esm.town/v/bo/ping/main.ts"; export const pong = 2;' },
  ]);
  const main = `
    import { knead } from "mud";
    import { rib } from "https://esm.sh/clay@1/tools";
    import { cone } from "jsr:@pots/cones@1";
    import { pong } from "https://esm.town/v/bo/ping@1-main/main.ts";
    import { local } from "@/local";
    import data from "./data.json" with { type: "json" };
    export const mapped = knead().kg;
    export const byUrl = rib(1);
    export const onJsr = cone(1);
    export const fromVal = pong;
    export const own = local;
    export const fromJson = data.name;
    export const home = Deno.env.get("HOME");`;
  const files = {
    "main.ts": main,
    "lib/local": "export const local = [true];",
    "data.json": '{"name":"x"}',
    "deno.json": '{"imports":{"mud":"npm:clay@1","@/":"./lib/"}}',
  };
  upstreams.val("ada/all", [files], { types: { "lib/local": "script" } });
  const manifest = await service.docs({ val: "ada/all" });
  const types = Object.entries(signatures(manifest)).map(([name, text]) => [name, text.replace(/^.*?[:=] |;$/g, "")]);
  expect(Object.fromEntries(types)).toEqual({
    mapped: "number",
    byUrl: "void",
    onJsr: "number",
    fromVal: "2",
    own: "boolean[]",
    fromJson: "string",
    home: "string | undefined",
  });
  expect(manifest.diagnostics).toEqual([]);
});

test("the smoke script reports each service, and fails when one does", async () => {
  const args = ["scripts/smoke.mjs", "--npm=clay", "--jsr=@pots/cones", "--val=ada/absent"];
  const run = promisify(execFile)(process.execPath, args, { env: { ...process.env, ...upstreams.env } });
  const { code, stdout } = await run.catch((error) => error);
  expect([code, ...stdout.trim().split("\n")]).toEqual([
    1,
    "ok   npm registry: clay, version 1.2.0, exports: 2, diagnostics: 0",
    "ok   JSR: jsr:@pots/cones, version 1.1.0, exports: 1, diagnostics: 0",
    expect.stringMatching(/^FAIL Val Town: val:ada\/absent, NOT_FOUND/),
    "ok   esm.sh: clay, version 1.2.0, exports: 2, diagnostics: 1",
  ]);
});
