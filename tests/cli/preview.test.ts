import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { axeViolations, launchBrowser, openPage } from "../../fixtures/browser.ts";
import { commandEnv, copyProject, startServing, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";
import type { SymbolHistory } from "../../shared/diff.ts";

const upstreams = await startUpstreams();
const place = { cwd: copyProject("kiln"), env: commandEnv(upstreams) };
const [preview, browser] = await Promise.all([startServing([".", "--history", "2"], place), launchBrowser()]);
afterAll(() => Promise.all([preview.stop(), browser.close(), upstreams.close()]));

const HOME = "/docs/local:kiln/v/1.2.0";
const PATIENTLY = { timeout: 30_000 };
const textAt = async (address: string) => (await preview.get(address)).text();

async function historyOf(server: typeof preview, symbol: string): Promise<SymbolHistory["events"]> {
  return (await (await server.get(`/api/history?pkg=local:kiln&entry=./cones&symbol=${symbol}`)).json()).events;
}

function edit(file: string, from: string, to: string): void {
  writeProject({ [file]: fs.readFileSync(path.join(place.cwd, file), "utf8").replace(from, to) }, place.cwd);
}

it("opens at the project, and reloads a page when its source is saved", async () => {
  const { page, problems } = await openPage(browser);
  await page.goto(preview.url);
  expect([new URL(page.url()).pathname, await page.title()]).toEqual([HOME, expect.stringMatching(/· Kiln$/)]);
  edit("src/lib/firing.ts", "The steps of one firing.", "Every step of one firing.");
  await page.getByText("Every step of one firing.").waitFor();
  expect(problems).toEqual([]);
  await page.close();
});

it("shows a guide whose components work", async () => {
  const { page, problems } = await openPage(browser);
  page.on("console", (message) => message.type() === "warning" && problems.push(message.text()));
  await page.goto(`${preview.url}/guides/dials`);
  await page.getByRole("button", { name: "Top shelf: 1000" }).click();
  await page.getByText("The shelf is at 1050 degrees. Write <Dial label={name} />").waitFor();
  await page.getByRole("link", { name: "the first firing" }).click();
  await page.getByRole("heading", { name: "Your first firing" }).waitFor();
  expect(await page.locator("figure[data-lang=ts]").innerText()).toMatch(/^plan.ts\nif \(ready\) \{\n {2}await/);
  expect(await page.locator("article").innerText()).toContain("{ slow: true } stay text");
  expect([...problems, ...(await axeViolations(page))]).toEqual([]);
  await page.close();
});

it("finds a guide in a new folder, and says what is wrong with it", async () => {
  writeProject({ "more/new.md": '<script>import Gone from "./Gone.svelte";</script>\n\n<Gone />' }, place.cwd);
  await expect.poll(() => textAt("/guides/more/new"), PATIENTLY).toMatch(/more\/new.md cannot be shown.*Gone.svelte/);
  writeProject({ "more/new.md": "Mended." }, place.cwd);
  await expect.poll(() => textAt("/guides/more/new"), PATIENTLY).toContain("Mended.");
});

it("keeps the last docs through a broken config, then takes the new one", async () => {
  edit("typeshelf.config.ts", '"Kiln"', "1");
  await expect.poll(preview.output, PATIENTLY).toContain("at title");
  expect(await textAt(HOME)).toContain("· Kiln</title>");
  edit("typeshelf.config.ts", "title: 1", 'title: "Oven"');
  await expect.poll(() => textAt(HOME), PATIENTLY).toContain("· Oven</title>");
});

it("keeps each symbol's last edits, across a restart", async () => {
  const reasons = async () => (await historyOf(preview, "heatOf")).map(({ changes }) => changes[0]?.reason);
  edit("src/lib/cones.ts", "bends", "sags");
  await expect.poll(reasons, PATIENTLY).toEqual(["Its documentation was edited."]);
  edit("src/lib/cones.ts", "(cone: Cone)", "(cone: Cone, fast: boolean)");
  await expect.poll(reasons, PATIENTLY).toHaveLength(2);
  edit("src/lib/cones.ts", "sags", "melts");
  await expect.poll(async () => (await reasons())[0], PATIENTLY).toBe("Its documentation was edited.");

  const events = await historyOf(preview, "heatOf");
  expect(events.map(({ changes }) => changes[0]?.breaking)).toEqual([false, true]);
  expect(await historyOf(preview, "Cone")).toEqual([]);
  const restarted = await startServing(["."], place);
  try {
    expect(await historyOf(restarted, "heatOf")).toEqual(events);
  } finally {
    expect(await restarted.stop()).toBe(0);
  }
});

it("refuses other sites and other names for this machine", async () => {
  const address = `${preview.url}/api/docs?pkg=local:kiln`;
  const statusWith = (headers: Record<string, string>) =>
    new Promise((resolve) => http.get(address, { headers }, (response) => resolve(response.resume().statusCode)));
  const attempts = [{}, { origin: "https://other.example" }, { host: "other.example" }];
  expect(await Promise.all(attempts.map(statusWith))).toEqual([200, 403, 403]);
});

it("gives no folder away when it was started for none", async () => {
  const service = await startServing([], place);
  try {
    expect((await service.get("/healthz")).status).toBe(200);
    const addresses = ["/api/docs?pkg=local:kiln", "/source/local:kiln/v/1.2.0/package.json", "/guides/dials"];
    for (const address of addresses) expect((await service.get(address)).status).toBe(404);
    expect((await service.get(`/api/docs?pkg=${place.cwd}`)).status).toBe(400);
  } finally {
    await service.stop();
  }
});
