import path from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { writeProject } from "../../fixtures/command.ts";
import { loadOptions } from "./options.ts";

describe("the config file", () => {
  it.each([
    ["typeshelf.config.ts", 'import { title } from "./name.ts"; export default { title } satisfies object;'],
    ["typeshelf.config.js", 'module.exports = { title: require("node:path").basename("a/Café") };'],
    ["typeshelf.config.mjs", Buffer.from('\ufeffexport default { title: "Café" };', "utf16le")],
    ["typeshelf.config.json", '\ufeff{ "title": "Café", // why\r\n }'],
  ])("is read from %s", async (name, content) => {
    const folder = writeProject({ [name]: content, "name.ts": 'export const title: string = "Café";' });
    expect((await loadOptions({}, folder)).title).toBe("Café");
  });

  it("gives way to flags, and has paths of its own folder", async () => {
    const folder = writeProject({ "typeshelf.config.json": { title: "A", port: 1, out: "site", exclude: "a.ts" } });
    const options = await loadOptions({ title: "B", port: undefined, exclude: ["b.ts"] }, folder);
    expect(options).toMatchObject({ title: "B", port: 1, out: path.join(folder, "site") });
    expect(["a.ts", "b.ts"].filter((file) => options.exclude?.(file))).toEqual(["b.ts"]);
  });

  it("covers a subfolder, unless its entry points all lie elsewhere", async () => {
    const config = { include: ["./src/", "!**/*.gen.ts"], entries: { ".": "src/a.ts" } };
    const root = writeProject({ "typeshelf.config.json": config, "src/a.ts": "", "other/a.ts": "" });
    vi.spyOn(process, "cwd").mockReturnValue(root);
    onTestFinished(() => void vi.restoreAllMocks());
    const { include, entries } = await loadOptions({}, path.join(root, "src"));
    expect(["a.ts", "deep/b.gen.ts"].filter((file) => include?.(file))).toEqual(["a.ts"]);
    expect(entries).toEqual({ ".": "a.ts" });
    expect((await loadOptions({}, path.join(root, "other"))).configFile).toBeUndefined();
  });

  it.each([
    [{ "typeshelf.config.json": { titel: "A", port: "80" } }, /(?=.*"titel")(?=.*at port)/s],
    [{ "typeshelf.config.json": { repository: "javascript:alert(1)" } }, /http or https URL/],
    [{ "typeshelf.config.json": { logo: "gone.svg" } }, /gone.svg is not a file/],
    [{ "typeshelf.config.ts": "\nexport default {" }, /typeshelf.config.ts:2: /],
    [{ "typeshelf.config.js": 'throw new Error("no")' }, /failed: no/],
    [{ "typeshelf.config.ts": "export const title = 1;" }, /no default export/],
    [{ "typeshelf.config.js": "", "typeshelf.config.json": {} }, /Keep only one/],
  ])("is refused: %j", async (files, message) => {
    const refusal = { code: "BAD_REQUEST", message: expect.stringMatching(message) };
    await expect(loadOptions({}, writeProject(files))).rejects.toMatchObject(refusal);
  });
});
