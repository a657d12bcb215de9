import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findVersionInUse } from "./version-in-use.ts";

function project(files: Record<string, string | object>) {
  const root = mkdtempSync(path.join(os.tmpdir(), "typeshelf-lock-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const all = {
    "package.json": { dependencies: { "@pots/clay": "^1.0.0", mud: "npm:@pots/clay@^3.0.0" } },
    "apps/shop/package.json": { name: "shop", devDependencies: { "@pots/clay": "^2.0.0" } },
    ...files,
  };
  for (const [file, content] of Object.entries(all)) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), typeof content === "string" ? content : JSON.stringify(content));
  }
  return (folder: string, name: string) => findVersionInUse(path.join(root, folder), name);
}

const npm = JSON.stringify({
  packages: {
    "node_modules/@pots/clay": { version: "1.1.0" },
    "node_modules/mud": { name: "@pots/clay", version: "3.3.0" },
    "apps/shop/node_modules/@pots/clay": { version: "2.2.0" },
  },
});
const pnpm9 = `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      '@pots/clay': { specifier: ^1.0.0, version: 1.1.0(react@19.0.0) }
      mud: { specifier: 'npm:@pots/clay@^3.0.0', version: '@pots/clay@3.3.0' }
  apps/shop:
    devDependencies:
      '@pots/clay': { specifier: ^2.0.0, version: 2.2.0 }
`;
const pnpm5 = `lockfileVersion: 5.4
importers:
  .:
    dependencies:
      '@pots/clay': 1.1.0_react@18.0.0
      mud: /@pots/clay/3.3.0
  apps/shop:
    devDependencies:
      '@pots/clay': 2.2.0
`;
const yarn1 = `# yarn lockfile v1

"@pots/clay@1.x", "@pots/clay@^1.0.0":
  version "1.1.0"
  dependencies:
    version "9.9.9"

"@pots/clay@^2.0.0":
  version "2.2.0"

"mud@npm:@pots/clay@^3.0.0":
  version "3.3.0"
`;
const yarn4 = `__metadata:
  version: 8

"@pots/clay@npm:1.x, @pots/clay@npm:^1.0.0":
  version: 1.1.0

"@pots/clay@npm:^2.0.0":
  version: 2.2.0

"mud@npm:@pots/clay@^3.0.0":
  version: 3.3.0
`;
const bun = `{ "workspaces": { "apps/shop": { "name": "shop" } }, "packages": {
  "@pots/clay": ["@pots/clay@1.1.0", "", {}], "mud": ["@pots/clay@3.3.0"], "shop/@pots/clay": ["@pots/clay@2.2.0"], } }`;

test.each([
  ["npm", "package-lock.json", npm],
  ["pnpm 9", "pnpm-lock.yaml", pnpm9],
  ["pnpm 5", "pnpm-lock.yaml", pnpm5],
  ["Yarn 1", "yarn.lock", yarn1],
  ["Yarn 4", "yarn.lock", yarn4],
  ["Bun", "bun.lock", bun],
])("a lockfile of %s gives each workspace its version, also as Windows saves it", async (_, foundIn, text) => {
  for (const saved of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`]) {
    const find = project({ [foundIn]: saved });
    expect(await find(".", "@pots/clay")).toEqual({ name: "@pots/clay", version: "1.1.0", foundIn });
    expect(await find("apps/shop/src", "@pots/clay")).toMatchObject({ version: "2.2.0" });
    expect(await find(".", "mud")).toMatchObject({ name: "@pots/clay", version: "3.3.0" });
    expect(await find(".", "sand")).toBeUndefined();
  }
});

test("what is installed comes before what is locked", async () => {
  const find = project({ "yarn.lock": yarn1, "node_modules/@pots/clay/package.json": { version: "1.0.5" } });
  expect(await find("src", "@pots/clay")).toMatchObject({
    name: "@pots/clay",
    version: "1.0.5",
    foundIn: "node_modules",
  });
});

test("a broken lockfile is named", async () => {
  await expect(project({ "pnpm-lock.yaml": "a: 1\nb: [" })(".", "mud")).rejects.toThrow("pnpm-lock.yaml:2");
});
