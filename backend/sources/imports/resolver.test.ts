import { expect, test } from "vitest";
import { withSources } from "../../../fixtures/upstreams/with-sources.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import type { ImportTarget } from "../../package/package-files.ts";
import type { Access } from "../source.ts";

const CODE = { "main.ts": "" };

function summary(target: ImportTarget | undefined): string | undefined {
  if (!target) return undefined;
  const { release, entry, file, typesFor } = target;
  return [formatIdentifier(release), entry, file, typesFor && `for ${typesFor}`].filter(Boolean).join(" ");
}

async function start() {
  const { upstreams, sources, load } = await withSources();
  for (const spec of [
    "clay@1.2.0",
    "clay@2.0.0",
    "events@3.0.0",
    "@types/estree",
    "@types/node@20.1.0",
    "@types/node@22.0.0",
  ]) {
    upstreams.publish(spec, {});
  }
  upstreams.jsr("@std/path@1.1.0", { "mod.ts": "" });
  upstreams.val("bo/base", [CODE, CODE]);
  async function importsOf(identifier: string, access: Access = {}) {
    const pkg = await load(identifier, access);
    return async (specifier: string) => summary(await sources.resolveImport(pkg, specifier, access));
  }
  return { upstreams, sources, load, importsOf };
}

test.each([
  ["clay/tools", { dependencies: { clay: "^1" }, peerDependencies: { clay: "*" } }, "clay@1.2.0 ./tools"],
  ["clay", { peerDependencies: { clay: "1 || 2" }, devDependencies: { clay: "1" } }, "clay@2.0.0 ."],
  ["clay", { devDependencies: { clay: "workspace:^1.0.0" } }, "clay@1.2.0 ."],
  ["clay", { optionalDependencies: { clay: "" } }, "clay@2.0.0 ."],
  ["clay", { dependencies: ["clay"] }, "clay@2.0.0 ."],
  ["mud/x", { dependencies: { mud: "npm:clay@~1.2" } }, "clay@1.2.0 ./x"],
  ["@std/path", { dependencies: { "@std/path": "jsr:^1" } }, "jsr:@std/path@1.1.0 ."],
  ["path2", { dependencies: { path2: "npm:@jsr/std__path@1" } }, "jsr:@std/path@1.1.0 ."],
  ["kiln/own", {}, "kiln@1.0.0 ./own"],
  ["estree", { dependencies: { "@types/estree": "*" } }, "@types/estree@1.0.0 . for estree"],
  ["events", { dependencies: { events: "3" } }, "events@3.0.0 ."],
  ["fs/promises", { devDependencies: { "@types/node": "^20" } }, "@types/node@20.1.0 . for node"],
  ["node", { dependencies: { node: "18" } }, "@types/node@22.0.0 . for node"],
])("in a package, %s with %j leads to %s", async (specifier, json, expected) => {
  const { upstreams, importsOf } = await start();
  upstreams.publish("kiln", {}, json);
  expect(await (await importsOf("kiln"))(specifier)).toBe(expected);
});

test("a dependency from outside any registry, or that is unknown, says why, and nothing is searched for", async () => {
  const { upstreams, importsOf } = await start();
  upstreams.publish("kiln", {}, { dependencies: { clay: "github:ada/clay", mud: "file:../mud", gone: "1" } });
  const follow = await importsOf("kiln");
  await expect(follow("clay")).rejects.toThrow("not from a registry");
  await expect(follow("mud")).rejects.toThrow("not from a registry");
  await expect(follow("gone")).rejects.toThrow("no package named gone");
  expect(upstreams.requests).not.toContain("/-/v1/search");
});

test("Deno's imports", async () => {
  const { upstreams, importsOf } = await start();
  upstreams.val("ada/uses", [{ ...CODE, "deno.json": '{"imports":{"mud":"npm:clay@1"}}' }, CODE]);
  const follow = await importsOf("val:ada/uses@1");
  const expected = {
    "npm:clay": "clay@2.0.0 .",
    "npm:/clay@^1/tools": "clay@1.2.0 ./tools",
    "mud/tools": "clay@1.2.0 ./tools",
    "jsr:@std/path@1/join": "jsr:@std/path@1.1.0 ./join",
    "https://jsr.io/@std/path/1.1.0/mod.ts": "jsr:@std/path@1.1.0 . mod.ts",
    "node:fs": "@types/node@22.0.0 . for node",
    "https://esm.sh/clay@1/tools?deps=x@1": "clay@1.2.0 ./tools",
    "https://esm.sh/v135/clay@1.2.0/X-ZA/dist/a.d.ts": "clay@1.2.0 . dist/a.d.ts",
    "https://esm.sh/jsr/@std/path": "jsr:@std/path@1.1.0 .",
    [`${upstreams.env.TYPESHELF_ESM_SH_URL}/clay`]: "clay@2.0.0 .",
    "https://esm.town/v/bo/base": "val:bo/base@2 . main.tsx",
    "https://esm.town/v/bo/base?v=1": "val:bo/base@1 . main.tsx",
    "https://esm.town/v/bo/base@1-main/main.ts": "val:bo/base@1 ./main.ts main.ts",
    "https://esm.town/v/ada/uses/main.ts": "val:ada/uses@1 ./main.ts main.ts",
  };
  for (const [specifier, target] of Object.entries(expected)) expect(await follow(specifier), specifier).toBe(target);
  await expect(follow("clay")).rejects.toThrow('Deno would need "npm:clay"');
});

test("any other import is refused with no request", async () => {
  const { upstreams, importsOf } = await start();
  const follow = await importsOf("val:bo/base");
  const before = upstreams.requests.length;
  const others = [
    `${upstreams.env.TYPESHELF_NPM_REGISTRY}/clay`,
    "https://modules.invalid/x/mod.ts",
    "https://esm.sh.invalid/clay",
    "https://esm.sh/gh/ada/clay",
    "file:///mod.ts",
    "/mod.ts",
    "data:text/javascript,export{}",
    "#internal",
  ];
  for (const specifier of others) await expect(follow(specifier), specifier).rejects.toThrow("was not fetched");
  expect(upstreams.requests).toHaveLength(before);
});

test("only a private val may import a private one", async () => {
  const { upstreams, importsOf } = await start();
  for (const name of ["ada/secrets", "ada/diary"]) upstreams.val(name, [CODE], { token: "owner" });
  const [fromPublic, fromPrivate] = [
    await importsOf("val:bo/base", { token: "owner" }),
    await importsOf("val:ada/diary", { token: "owner" }),
  ];
  await expect(fromPublic("https://esm.town/v/ada/secrets")).rejects.toMatchObject({ code: "NOT_FOUND" });
  expect(await fromPrivate("https://esm.town/v/ada/secrets")).toBe("val:ada/secrets@1 . main.tsx");
});

test.each([
  ["1.3.9", undefined, "1.3.2", false],
  ["1.7.0", undefined, "1.4.0", false],
  ["1.3.9", "*", "1.3.2", false],
  ["1.3.9", "~1.4", "1.4.0", false],
  ["3.0.0", undefined, "2.0.0", true],
])("the types of version %s, declared as %s, are %s", async (version, declared, expected, hasCaveat) => {
  const { upstreams, sources, load } = await start();
  for (const types of ["1.3.1", "1.3.2", "1.4.0", "2.0.0"]) upstreams.publish(`@types/pots__bare@${types}`, {});
  upstreams.publish("@types/pots__bare@3.0.0", {}, {}, { deprecated: "This is a stub types definition." });
  upstreams.publish("kiln", {}, { dependencies: { "@types/pots__bare": declared } });
  const target = await sources.resolveTypes({ source: "npm", name: "@pots/bare", version }, await load("kiln"), {});
  expect(summary(target)).toBe(`@types/pots__bare@${expected} . for @pots/bare`);
  expect(target?.caveat !== undefined).toBe(hasCaveat);
});

test("a stub of @types leads on to the library itself", async () => {
  const { upstreams, importsOf } = await start();
  upstreams.publish("@types/clay@2.0.0", {}, {}, { deprecated: "This is a stub types definition." });
  upstreams.publish("kiln", {}, { dependencies: { "@types/clay": "*" } });
  expect(await (await importsOf("kiln"))("clay")).toBe("clay@2.0.0 .");
});

test("having no @types is an answer, but an outage is not", async () => {
  const { upstreams, sources } = await start();
  const release = { source: "npm", name: "clay", version: "1.2.0" } as const;
  expect(await sources.resolveTypes(release, undefined, {})).toBeUndefined();
  upstreams.fail("/@types/clay", { status: 503, headers: { "retry-after": "9" } });
  await expect(sources.resolveTypes(release, undefined, {})).rejects.toMatchObject({ code: "UPSTREAM_ERROR" });
});
