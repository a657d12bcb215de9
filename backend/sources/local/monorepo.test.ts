import path from "node:path";
import { describe, expect, it } from "vitest";
import { writeProject } from "../../../fixtures/command.ts";
import { DEFAULT_LIMITS } from "../../limits.ts";
import { readText } from "../../package/file-set.ts";
import { readMonorepo } from "./monorepo.ts";
import { withLocalSources } from "./sources.ts";

const member = (folder, json) => ({
  [`${folder}/package.json`]: { version: "1.0.0", main: "index.ts", ...json },
  [`${folder}/index.ts`]: `export const from = "${folder}";`,
});
const TWO = { ...member("libs/a", { name: "a" }), ...member("libs/old/b", { name: "b" }), "libs/empty/notes.md": "" };

describe("the members of a workspace", () => {
  it.each([
    ["npm", { "package.json": { workspaces: ["./libs/*/"] } }, ["a"]],
    ["Yarn 1", { "package.json": { workspaces: { packages: ["libs/**"], nohoist: [] } } }, ["a", "b"]],
    ["pnpm", { "pnpm-workspace.yaml": "packages:\r\n  - 'libs/**' # all\r\n  - '!**/old/**'\r\n" }, ["a"]],
    ["pnpm with settings alone", { "pnpm-workspace.yaml": "onlyBuiltDependencies: []\n" }, []],
    ["Deno", { "deno.jsonc": '{ "workspace": ["./libs/old/b", "./gone"], /* why */ }' }, ["b"]],
  ])("as %s lists them", async (_, root, names) => {
    const monorepo = await readMonorepo(writeProject({ ...TWO, ...root }));
    expect(monorepo.members.map(({ json }) => json.name)).toEqual(names);
  });

  it("are not guessed from a file that does not parse", async () => {
    await expect(readMonorepo(writeProject({ "pnpm-workspace.yaml": "packages: [" }))).rejects.toThrow(
      "not valid YAML",
    );
  });
});

describe("an import in a workspace", () => {
  const registry = { resolveImport: async () => ({ release: { source: "npm", name: "stranger", version: "9.0.0" } }) };

  async function open(files, folder = "libs/app") {
    const root = writeProject({
      "package.json": { workspaces: ["libs/*"] },
      ...member("libs/a", { name: "a" }),
      ...files,
    });
    const sources = withLocalSources(registry, DEFAULT_LIMITS);
    const pkg = await sources.open(path.join(root, folder));
    async function follow(specifier) {
      const { release } = await sources.resolveImport(pkg, specifier, {});
      if (release.name === "stranger") return "the registry";
      return readText((await sources.load(release, {})).files, "index.ts").split('"')[1];
    }
    return { pkg, follow };
  }
  const app = (dependencies) => member("libs/app", { name: "app", dependencies });
  const INSTALLED = member("node_modules/a", { name: "a", version: "0.1.0" });

  it.each([
    ["a", { a: "workspace:^" }, {}, "libs/a"],
    ["a", {}, {}, "libs/a"],
    ["a", { a: "^1.0.0" }, INSTALLED, "libs/a"],
    ["a", { a: "^0.1.0" }, {}, "libs/a"],
    ["a", { a: "^0.1.0" }, INSTALLED, "node_modules/a"],
    ["a", { a: "npm:other@1" }, {}, "the registry"],
    ["alias", { alias: "workspace:a@*" }, {}, "libs/a"],
    ["alias", { alias: "workspace:../a" }, {}, "libs/a"],
    ["far", { far: "file:../../vendor/far" }, member("vendor/far", { name: "far" }), "vendor/far"],
    ["far", { far: "link:../../vendor/far" }, member("vendor/far", {}), "vendor/far"],
  ])("%s, declared as %j", async (specifier, dependencies, files, expected) => {
    expect(await (await open({ ...app(dependencies), ...files })).follow(specifier)).toBe(expected);
  });

  it.each(["workspace:*", "file:../gone"])("never takes the registry's package for a missing %s", async (range) => {
    await expect((await open(app({ gone: range }))).follow("gone")).rejects.toThrow(
      `gone is declared as "${range}", but`,
    );
  });

  it("follows Deno's names, and the imports of its root", async () => {
    const files = {
      "deno.json": { workspace: ["./one", "./two"], imports: { two: "jsr:@pots/two@^1", clay: "npm:clay@2" } },
      "one/deno.json": { name: "@pots/one", exports: "./index.ts" },
      "one/index.ts": "",
      "two/deno.json": { name: "@pots/two", exports: "./index.ts" },
      "two/index.ts": 'export const from = "two";',
    };
    const { pkg, follow } = await open(files, "one");
    expect(await Promise.all(["@pots/two", "jsr:@pots/two@1", "two"].map(follow))).toEqual(["two", "two", "two"]);
    expect(pkg.importMap.clay).toBe("npm:clay@2");
  });

  it("has the ranges of pnpm's catalogs, and the root's repository", async () => {
    const { pkg } = await open({
      ...app({ clay: "catalog:", sand: "catalog:old", ash: "catalog:" }),
      "package.json": { repository: "github:example/pots" },
      "pnpm-workspace.yaml": "packages: [libs/*]\ncatalog: { clay: ^2.0.0 }\ncatalogs: { old: { sand: 1.0.0 } }",
    });
    expect(pkg.metadata).toMatchObject({
      dependencies: { clay: "^2.0.0", sand: "1.0.0" },
      repository: "https://github.com/example/pots",
      repositoryDirectory: "libs/app",
    });
    expect(pkg.diagnostics).toMatchObject([{ message: expect.stringContaining("range for ash") }]);
  });

  it("keeps two checkouts apart whose siblings alone differ", async () => {
    const [one, other] = await Promise.all([open(app({})), open(app({}))]);
    expect(one.pkg.release.revision).not.toBe(other.pkg.release.revision);
  });
});
