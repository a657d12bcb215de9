import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { readConfig } from "../../backend/config.ts";
import type { Sources } from "../../backend/sources/source.ts";
import { createSources } from "../../backend/sources/sources.ts";
import { axeViolations, launchBrowser, openPage } from "../../fixtures/browser.ts";
import { type Service, startService } from "../../fixtures/service.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";
import { KILN, OWNER_TOKEN, publishSamples, VAL } from "./samples.ts";

const DESKTOP = { viewport: { width: 1400, height: 900 } };
const PHONE = { viewport: { width: 375, height: 700 } };
const PATIENTLY = { timeout: 20_000 };

let service: Service;
let browser: Browser;
let downloadsMayStart = Promise.resolve();

beforeAll(async () => {
  const upstreams = await startUpstreams();
  publishSamples(upstreams);
  const real = createSources(readConfig(upstreams.env));
  const sources: Sources = { ...real, load: (...args) => downloadsMayStart.then(() => real.load(...args)) };
  [service, browser] = await Promise.all([startService({}, { upstreams, sources }), launchBrowser()]);
  await Promise.all([service.get(KILN), service.get(VAL)]);
});
afterAll(() => Promise.all([browser?.close(), service?.close(), service?.upstreams.close()]));

/** Keeps builds waiting until the function that it returns is called. */
function holdDownloads(): () => void {
  let resume = () => {};
  downloadsMayStart = new Promise((resolve) => {
    resume = resolve;
  });
  onTestFinished(resume);
  return resume;
}

let sharedTab: ReturnType<typeof openPage> | undefined;

/**
 * Opens a page, and fails the test if its console shows an error or it asks another host for anything.
 * A new profile is slow to start, so only a test with options gets one.
 */
async function visit(path: string, options?: BrowserContextOptions) {
  const open = () => openPage(browser, { baseURL: service.url, ...DESKTOP, ...options });
  sharedTab ??= options ? undefined : open();
  const { page, problems } = await ((!options && sharedTab) || open());
  onTestFinished(async () => {
    if (options) await page.context().close();
    expect(problems.splice(0)).toEqual([]);
  });
  await page.goto(path, { waitUntil: path.includes("slow") ? "commit" : "load" });
  return page;
}

test("search works by keyboard alone, across entry points and through a typo", async () => {
  const page = await visit(`/de${KILN}`);
  await page.keyboard.press("/");
  await page.keyboard.type("readThermomter");
  await page.keyboard.press("Enter");
  await page.waitForURL(`/de${KILN}/tools/gauges/~/readThermometer`);

  await page.keyboard.press("Control+k");
  await page.keyboard.type("fire");
  await page
    .getByRole("option", { name: /^FireOptions/ })
    .first()
    .waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await page.keyboard.press("ArrowDown");
  expect(await page.getByRole("option").nth(1).getAttribute("aria-selected")).toBe("true");
  await page.keyboard.press("Escape");
  expect(await page.getByRole("dialog").count()).toBe(0);
});

test("the home page's box takes a pasted URL, and suggests packages", async () => {
  const page = await visit("/");
  await page.getByRole("combobox").fill("https://www.npmjs.com/package/kiln/v/1.0.0");
  await page.keyboard.press("Enter");
  await page.waitForURL("/docs/kiln/v/1.0.0");

  await page.goto("/");
  await page.getByRole("combobox").fill("lum");
  await page.getByRole("option", { name: /lumps/ }).waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL("/docs/lumps/v/1.5.0");
});

test("the theme follows the system until it is switched, and then lasts", async () => {
  const page = await visit(KILN, { colorScheme: "dark" });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(18, 21, 23)");
  await page.getByRole("button", { name: "Switch between light and dark" }).click();
  await page.reload();
  expect(await background()).toBe("rgb(255, 255, 255)");
});

test("code and the page's Markdown can be copied", async () => {
  const page = await visit(`${KILN}/~/fire`, { permissions: ["clipboard-read", "clipboard-write"] });
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await page.locator(".import-line").getByRole("button", { name: "Copy" }).click();
  await expect.poll(clipboard, PATIENTLY).toBe('import { fire } from "kiln";');
  await page.locator(".example").getByRole("button", { name: "Copy" }).click();
  await expect.poll(clipboard, PATIENTLY).toBe("fire({ grams: 1 });");
  await page.getByRole("link", { name: "Copy as Markdown" }).click();
  await expect.poll(clipboard, PATIENTLY).toMatch(/^# .*fire/);
});

test.each([true, false])("the version switcher keeps the symbol (scripts: %s)", async (javaScriptEnabled) => {
  const page = await visit(`${KILN}/~/fire`, { javaScriptEnabled });
  await page.getByRole("link", { name: "Version: 2.0.0" }).click();
  expect(await page.getByRole("link", { name: "Compare 1.0.0" }).getAttribute("href")).toBe("/diff/kiln/1.0.0...2.0.0");
  await page.getByRole("link", { name: /^1\.0\.0/ }).click();
  await page.waitForURL("/docs/kiln/v/1.0.0/~/fire");
});

test.each([true, false])("the phone menu opens and leads on (scripts: %s)", async (javaScriptEnabled) => {
  const page = await visit(KILN, { ...PHONE, javaScriptEnabled });
  const sidebar = page.locator("#sidebar");
  expect(await sidebar.isVisible()).toBe(false);
  await page.getByRole("button", { name: "Menu" }).click();
  await sidebar.getByRole("link", { name: "Oven" }).click();
  await page.waitForURL(`${KILN}/~/Oven`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.viewport.width);
});

test("a long line of code in a prop's example does not widen a phone's page", async () => {
  const dial = `<script lang="ts">
    interface Props {
      /** How hot.
       * @example
       * turn(${"heat, ".repeat(30)}) */
      heat: number;
    }
    let { heat }: Props = $props();
  </script>`;
  const files = { "index.js": 'export { default as Dial } from "./Dial.svelte";', "Dial.svelte": dial };
  service.upstreams.publish("dials@1.0.0", files, { svelte: "index.js", main: "index.js" });
  const page = await visit("/docs/dials/v/1.0.0/~/Dial", PHONE);
  expect(await page.locator("#prop-heat pre").textContent()).toContain("turn(heat");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.viewport.width);
});

test("a name in a signature has a preview on hover and on focus", async () => {
  const page = await visit(`${KILN}/~/fire`);
  const link = (name: string) => page.locator(".signature").first().getByRole("link", { name });
  await link("Lump").hover();
  expect(await page.getByRole("tooltip").textContent()).toContain("Raw clay.");
  await page.keyboard.press("Escape");
  await page.getByRole("tooltip").waitFor({ state: "hidden" });
  await link("FireOptions").focus();
  expect(await page.getByRole("tooltip").textContent()).toContain("How to fire.");
});

test("a link to an inherited member unfolds it", async () => {
  const page = await visit(`${KILN}/~/Kiln#member-open`);
  expect(await page.locator("#member-open").isVisible()).toBe(true);
});

test("the Embed button's snippet fits its frame on a page of another origin, and links open outside", async () => {
  const page = await visit(`${KILN}/~/fire`, DESKTOP);
  await page.getByRole("button", { name: "Embed" }).click();
  const snippet = (await page.locator("#embed-snippet pre").innerText()).replace(
    'fire"',
    'fire?theme=dark&accent=ffaa00"',
  );
  const host = createServer((_, response) => response.setHeader("content-type", "text/html").end(snippet));
  await new Promise<void>((resolve) => host.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void host.close());

  await page.goto(`http://127.0.0.1:${(host.address() as AddressInfo).port}`);
  const frame = page.frameLocator("iframe");
  const link = frame.getByRole("link", { name: "Kiln", exact: true });
  expect(await link.evaluate((element) => getComputedStyle(element).color)).toBe("rgb(255, 170, 0)");
  const spare = () => frame.locator("html").evaluate((html) => innerHeight - html.getBoundingClientRect().height);
  await expect.poll(async () => Math.abs(await spare()), PATIENTLY).toBeLessThan(2);
  const [opened] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
  await opened.waitForURL(`${service.url}${KILN}/~/Kiln`);
});

test("a private val opens through the form, and its token is hidden from scripts", async () => {
  const page = await visit("/?val=ada/diary");
  await page.getByLabel("Val Town API token").fill(OWNER_TOKEN);
  await page.keyboard.press("Enter");
  await page.getByText("Dear diary.").waitFor();
  expect(await page.evaluate(() => document.cookie)).toBe("");

  await page.getByRole("link", { name: "Your token" }).click();
  await page.getByRole("button", { name: "Forget the token" }).click();
  await page.waitForURL("/");
  expect((await page.goto("/?val=ada/diary"))?.status()).toBe(404);
});

test("a slow first visit shows its progress, then the docs", async () => {
  service.upstreams.publish("slow@1.0.0", { "index.d.ts": "/** Worth the wait. */ export declare const a: 1;" });
  const resume = holdDownloads();
  const page = await visit("/docs/slow/v/1.0.0/~/a");
  await page.getByText("Downloading its files").waitFor();
  expect(await axeViolations(page)).toEqual([]);
  resume();
  await page.getByText("Worth the wait.").waitFor();
  await page.waitForLoadState();
  expect([await page.title(), await page.locator("main").count()]).toEqual(["a · slow@1.0.0 · Typeshelf", 1]);
});

test("a build that fails after its progress was shown ends in the error page", async () => {
  service.upstreams.publish("slow-css@1.0.0", { "style.css": "a{}" });
  const resume = holdDownloads();
  const page = await visit("/docs/slow-css/v/1.0.0");
  await page.getByText("Downloading its files").waitFor();
  resume();
  await page.waitForLoadState();
  expect(await page.locator("h1").textContent()).toBe("Nothing to document");
});

test("print leaves out the navigation, and is light whatever the theme", async () => {
  const page = await visit(`${KILN}/~/Kiln`, { colorScheme: "dark" });
  await page.emulateMedia({ media: "print" });
  const shown = [".site-header", "#sidebar", "h1"].map((selector) => page.locator(selector).isVisible());
  expect(await Promise.all(shown)).toEqual([false, false, true]);
  expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(255, 255, 255)");
});

test.each([
  ["home", "/"],
  ["package", KILN],
  ["entry", `/ar${KILN}/tools/gauges`],
  ["function", `${KILN}/~/fire`],
  ["class", `${KILN}/~/Kiln`],
  ["val", VAL],
  ["embed", "/embed/kiln/~/glaze"],
  ["versions", "/versions/kiln/v/2.0.0"],
  ["source", "/source/kiln/v/2.0.0/index.d.ts"],
  ["diff", "/diff/kiln/1.0.0...2.0.0"],
  ["error", "/docs/val:ada/absent"],
])("axe finds nothing on the %s page, in either theme", async (_, path) => {
  const page = await visit(path);
  expect(await axeViolations(page)).toEqual([]);
  onTestFinished(async () => {
    await Promise.all([page.emulateMedia({ colorScheme: "light" }), page.setViewportSize(DESKTOP.viewport)]);
  });
  await Promise.all([page.emulateMedia({ colorScheme: "dark" }), page.setViewportSize(PHONE.viewport)]);
  expect(await axeViolations(page)).toEqual([]);
});
