import { describe, expect, it } from "vitest";
import { writeProject } from "../../fixtures/command.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { listEntryPoints } from "../package/entry-points/entry-points.ts";
import { withLocalSources } from "../sources/local/sources.ts";
import { loadOptions } from "./options.ts";
import { noticesOf, openProject } from "./project.ts";
import { refuseWorkspace } from "./workspace-layout.ts";

async function open(files, flags = {}) {
  const folder = writeProject(files);
  return openProject(withLocalSources({}, DEFAULT_LIMITS), folder, await loadOptions(flags, folder));
}
const code = (...names) => Object.fromEntries(names.map((name) => [name, "export const a = 1;"]));
const member = (name, json = {}) => ({
  [`libs/${name}/package.json`]: { name, main: "index.ts", ...json },
  ...code(`libs/${name}/index.ts`),
});
const root = (json = {}) => ({ "package.json": { name: "top", workspaces: ["libs/*"], ...json }, ...code("index.ts") });
const namesOf = ({ packages }) => packages.map(({ pkg }) => pkg.release.name);
const entriesOf = ({ pkg }) => Object.fromEntries(listEntryPoints(pkg).map(({ path, file }) => [path, file]));
const PRIVATE = { private: true };

describe("the packages of a site", () => {
  it.each([
    ["the public ones", { ...root(), ...member("a"), ...member("b", PRIVATE) }, ["a"]],
    ["with a root that is one", { ...root({ main: "index.ts" }), ...member("a") }, ["top", "a"]],
    ["the private ones, where none is public", { ...root(), ...member("b", PRIVATE) }, ["b"]],
    [
      "a root beside its private website",
      { ...root({ main: "index.ts", ...PRIVATE }), ...member("b", PRIVATE) },
      ["top"],
    ],
    [
      "without the excluded",
      { ...root(), ...member("a"), ...member("c"), "typeshelf.config.json": { exclude: "libs/c" } },
      ["a"],
    ],
    [
      "those that the config names",
      { ...member("a"), ...member("b", PRIVATE), "typeshelf.config.json": { packages: "libs/b" } },
      ["b"],
    ],
    ["one named as its root is", { ...root({ name: "a", ...PRIVATE }), ...member("a") }, ["a"]],
  ])("are %s", async (_, files, names) => {
    expect(namesOf(await open(files))).toEqual(names);
  });

  it("leave out, and name, one that has nothing to import", async () => {
    const project = await open({
      ...root(),
      ...member("a"),
      "libs/cli/package.json": { name: "cli" },
      ...code("libs/cli/run.ts"),
    });
    expect(namesOf(project)).toEqual(["a"]);
    expect(noticesOf(project)).toEqual(["libs/cli is left out: it has no entry point to document."]);
  });

  it("are just the root, where the members are its examples", async () => {
    const project = await open({ ...root({ main: "index.ts" }), "libs/demo/package.json": { name: "demo" } });
    expect(project.workspace).toBeUndefined();
  });

  it("are listed to a command that needs one", async () => {
    await expect(refuseWorkspace(writeProject({ ...root(), ...member("a") }), {})).rejects.toThrow(
      /packages: .*libs.a$/,
    );
  });
});

describe("TypeDoc's config", () => {
  const SOURCES = code("src/index.ts", "src/tools/saw.ts", "src/tools/index.ts", "src/secret.ts");

  it.each([
    [{ entryPoints: "src/secret.ts" }, { ".": "src/secret.ts" }],
    [{ entryPoints: ["./src"] }, { ".": "src/index.ts" }],
    [
      { entryPoints: ["src"], entryPointStrategy: "expand", exclude: ["**/secret.ts"] },
      { ".": "src/index.ts", "./tools": "src/tools/index.ts", "./tools/saw": "src/tools/saw.ts" },
    ],
    [
      { entryPoints: ["src/index.ts", "src/tools/s*.ts"] },
      { ".": "src/index.ts", "./saw": "src/tools/saw.ts" },
      { "./saw": "./src/tools/saw.ts" },
    ],
  ])("names the entry points of %j", async (config, expected, exports = undefined) => {
    expect(entriesOf(await open({ ...SOURCES, "typedoc.json": config, "package.json": { exports } }))).toEqual(
      expected,
    );
  });

  it("is followed through extends, and says what it ignores", async () => {
    const project = await open({
      ...SOURCES,
      "docs/front.md": "",
      "config/base.json": { readme: "../docs/front.md", out: "../api", theme: "dark" },
      "typedoc.jsonc": '{ "extends": "./config/base.json", "name": "Saws", "excludePrivate": true, "plugin": ["x"], }',
    });
    expect(project.options).toMatchObject({
      title: "Saws",
      frontPage: "docs/front.md",
      out: expect.stringMatching(/project.api$/),
    });
    expect(noticesOf(project)).toEqual(["typedoc.jsonc: these options of TypeDoc's are ignored: theme, plugin (x)."]);
  });

  it("makes a site of the packages that it names, with their options", async () => {
    const config = {
      entryPointStrategy: "packages",
      entryPoints: ["libs/*"],
      exclude: ["libs/c"],
      packageOptions: { entryPoints: ["api.ts"] },
    };
    const project = await open({
      "typedoc.json": config,
      ...member("a"),
      ...member("b", { typedocOptions: { entryPoints: ["own.ts"] } }),
      ...member("c"),
      ...code("libs/a/api.ts", "libs/b/own.ts"),
    });
    expect(project.packages.map(entriesOf)).toEqual([{ ".": "api.ts" }, { ".": "own.ts" }]);
  });

  it("makes a site of the members whose files it names", async () => {
    const typedoc = { entryPoints: ["libs/a/api.ts", "libs/b/index.ts"] };
    const members = { ...member("a"), ...member("b", PRIVATE), ...member("c"), ...code("libs/a/api.ts") };
    const project = await open({ ...root(), ...members, "typedoc.json": typedoc });
    expect(project.packages.map(entriesOf)).toEqual([{ ".": "api.ts" }, { ".": "index.ts" }]);
  });

  it("gives way to ours, and to a comparison", async () => {
    const files = { ...SOURCES, "typedoc.json": { name: "Theirs" } };
    expect((await open({ ...files, "typeshelf.config.json": {} })).options.title).toBeUndefined();
    expect((await open(files, { typedoc: false })).options.title).toBeUndefined();
  });

  it.each([
    [{ entryPoints: 1 }, /typedoc.json is not valid.*entryPoints/s],
    [{ entryPoints: ["gone.ts"] }, /match no code file/],
    [{ extends: ["./gone.json"] }, /typedoc.json extends .\/gone.json/],
    [{ extends: ["./typedoc.json"] }, /extends itself/],
  ])("is refused for %j", async (config, message) => {
    await expect(open({ ...SOURCES, "typedoc.json": config })).rejects.toThrow(message);
  });
});
