import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { writeProject } from "../../../fixtures/command.ts";
import { fillFolder } from "./out-folder.ts";
import { rewriteLinks } from "./rewrite-links.ts";
import { outsideUrl, SiteFiles } from "./site-files.ts";

const release = { source: "npm", name: "kiln", version: "1.0.0" } as const;
const HOME = "/docs/kiln/v/1.0.0";

describe("the files of a site", () => {
  it("have names that differ on every file system", () => {
    const files = new SiteFiles([{ release, prefix: "" }], ".html");
    const tails = ["", "/~/Fire", "/~/fire", "/~/Fire", "/~/con", "/sub", "/~/Fire/og.png", "/~/%E7%AA%AF"];
    expect(tails.map((tail) => files.fileOf(HOME + tail))).toEqual([
      "index.html",
      "api/~/Fire.html",
      "api/~/fire-2.html",
      "api/~/Fire.html",
      "api/~/con_.html",
      "api/sub/index.html",
      "cards/~/Fire.png",
      "api/~/E7AAAF.html",
    ]);
    expect(files.fileOf(`${HOME}/~/${"long".repeat(100)}`)?.length).toBeLessThan(100);
    expect(files.fileOf("/source/kiln/v/1.0.0/../../x?raw")).toBe("files/__/__/x");
  });

  it("do not include other packages, or what needs a server", () => {
    const files = new SiteFiles([{ release, prefix: "" }], ".html");
    const urls = [`${HOME}-beta`, `${HOME}?format=md`, "/api/docs", "/docs/zod/v/4.0.0"];
    expect(urls.filter((url) => files.fileOf(url))).toEqual([]);
    expect(outsideUrl("/docs/zod/v/4.0.0/~/z", release, undefined)).toBe("https://www.npmjs.com/package/zod/v/4.0.0");
    expect(outsideUrl("/docs/zod#a", release, "https://docs.example")).toBe("https://docs.example/docs/zod#a");
  });
});

it("rewrites root paths in attributes, and never in text", () => {
  const html = '<a title="a>b" href="/a?b&amp;c">href="/a"</a><img src="//cdn/a"><link rel="icon" href="/gone">';
  expect(rewriteLinks(html, (url) => (url === "/gone" ? undefined : `.${url}`))).toBe(
    '<a title="a>b" href="./a?b&amp;c">href="/a"</a><img src="//cdn/a">',
  );
});

describe("the output folder", () => {
  const build = (out: string, ...files: string[]) =>
    fillFolder(out, async (write) => {
      for (const file of files) await write(file, "built");
    });
  const listing = (out: string) => fs.readdirSync(out, { recursive: true }).sort();

  it("loses the files of an earlier build, and keeps the author's", async () => {
    const out = writeProject({ CNAME: "mine", ".typeshelf-draft-1/half.html": "" });
    await build(out, "index.html", "old/page.html");
    await build(out, "index.html");
    expect(listing(out)).toEqual([".typeshelf-files", "CNAME", "index.html"]);
  });

  it("is left alone where a file of the author's is in the way", async () => {
    const out = writeProject({ "index.md": "mine" });
    await expect(build(out, "a.md", "index.md")).rejects.toThrow("index.md was not written by Typeshelf");
    expect(listing(out)).toEqual(["index.md"]);
    expect(fs.readFileSync(path.join(out, "index.md"), "utf8")).toBe("mine");
  });

  it("is not left behind by a build that fails", async () => {
    const parent = writeProject({});
    await expect(fillFolder(path.join(parent, "a/b"), () => Promise.reject(new Error("no")))).rejects.toThrow("no");
    expect(listing(parent)).toEqual([]);
  });

  it("removes nothing outside itself, whatever its record says", async () => {
    const parent = writeProject({ "keep.txt": "", "out/.typeshelf-files": "../keep.txt\n" });
    await build(path.join(parent, "out"), "index.html");
    expect(listing(parent)).toContain("keep.txt");
  });
});
