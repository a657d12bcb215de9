import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { launchBrowser, openPage } from "../../fixtures/browser.ts";
import { commandEnv, copyProject, deadLinks, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
const env = commandEnv(upstreams);

const filesIn = (folder: string) => fs.readdirSync(folder, { recursive: true, encoding: "utf8" });

describe("a static site", () => {
  const cwd = copyProject("kiln");
  const site = path.join(cwd, "site");
  beforeAll(async () => {
    const result = await typeshelf(["build", ".", "--out", "site", "--url", "https://example.com/kiln/"], { cwd, env });
    expect(result).toMatchObject({ code: 0, stderr: "" });
  });

  it("has no dead link, and cards at its public address", () => {
    expect(deadLinks(site, ".html", / (?:href|src)="([^"]*)"/g)).toEqual([]);
    const page = fs.readFileSync(path.join(site, "api/~/fire.html"), "utf8");
    expect(page).toContain('content="https://example.com/kiln/cards/~/fire.png"');
    expect(page).toContain('href="https://github.com/example/kiln/blob/HEAD/src/lib/firing.ts#L');
    expect(fs.readFileSync(path.join(site, "cards/~/fire.png")).toString("latin1", 1, 4)).toBe("PNG");
    expect(filesIn(site)).not.toContain("source/typeshelf.config.ts.html");
  });

  it("searches and runs its guides under a base path", async () => {
    const types = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".svg": "image/svg+xml" };
    const server = http.createServer(({ url = "" }, response) => {
      const file = path.join(site, url.replace("/some/base/", ""));
      if (!url.startsWith("/some/base/") || !fs.existsSync(file)) return response.writeHead(404).end();
      const type = Object.entries(types).find(([ending]) => file.endsWith(ending))?.[1];
      return response.writeHead(200, type ? { "content-type": type } : {}).end(fs.readFileSync(file));
    });
    const [browser] = await Promise.all([launchBrowser(), once(server.listen(0, "127.0.0.1"), "listening")]);
    try {
      const { page, problems } = await openPage(browser);
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/some/base/guides/dials.html`);
      await page.getByRole("button", { name: "Top shelf: 1000" }).click();
      await page.getByText("The shelf is at 1050").waitFor();
      await page.keyboard.press("/");
      await page.keyboard.type("heatof");
      await page.keyboard.press("Enter");
      await page.waitForURL("**/some/base/api/cones/~/heatOf.html");
      expect(problems).toEqual([]);
    } finally {
      await browser.close();
      server.close();
    }
  });

  it("stays as it was when a guide is broken", async () => {
    const before = filesIn(site);
    writeProject({ "docs/bad.md": "<script>throw new Error('too hot')</script>" }, cwd);
    const result = await typeshelf(["build", ".", "--out", "site"], { cwd, env });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(/docs\/bad.md cannot be shown.*too hot/) });
    expect(filesIn(site)).toEqual(before);
  });
});

it("writes linked Markdown, and never reads its own output", async () => {
  const cwd = copyProject("kiln");
  const build = () => typeshelf(["build", ".", "--out", "docs/api", "--format", "markdown"], { cwd, env });
  expect(await build()).toEqual(await build());
  expect(deadLinks(path.join(cwd, "docs/api"), ".md", /\]\(([^)]*)\)/g)).toEqual([]);
  expect(fs.readFileSync(path.join(cwd, "docs/api/index.md"), "utf8")).toContain("(guides/first-firing.md)");
  expect(fs.readFileSync(path.join(cwd, "docs/api/api/~/fire.md"), "utf8")).toContain(
    "Runs a [`Schedule`](Schedule.md)",
  );
});

it("never runs the guides of a fetched package", async () => {
  upstreams.publish("glaze@1.0.0", { "index.d.ts": "export const a: 1;", "docs/a.md": "<script>throw 1</script>" });
  const cwd = writeProject({});
  expect(await typeshelf(["build", "glaze", "--cards", "none"], { cwd, env })).toMatchObject({ code: 0, stderr: "" });
  expect(fs.readdirSync(path.join(cwd, "docs-site")).filter((name) => /guides|cards|index.html/.test(name))).toEqual([
    "index.html",
  ]);
});
