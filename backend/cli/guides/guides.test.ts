import { describe, expect, it } from "vitest";
import { writeProject } from "../../../fixtures/command.ts";
import { DEFAULT_LIMITS } from "../../limits.ts";
import { loadOptions } from "../../project/options.ts";
import { readFolder } from "../../sources/local/folder.ts";
import { listGuides } from "./guide.ts";
import { renderGuide } from "./render-guide.ts";

type Files = Parameters<typeof writeProject>[0];

async function projectOf(files: Files) {
  const folder = writeProject(files);
  const pkg = await readFolder(folder, {}, DEFAULT_LIMITS);
  const own = { folder, pkg, options: await loadOptions({}, folder) };
  return { ...own, packages: [own], guides: listGuides(pkg), linksOf: async () => () => undefined };
}

/** The first guide's HTML, without Svelte's marks, our headings' anchors and white space between tags. */
async function htmlOf(files: Files): Promise<string> {
  const project = await projectOf(files);
  const { html } = await renderGuide(project.guides[0], project);
  return html.replace(/<!--.*?-->|<a class="heading-anchor".*?<\/a>/g, "").replace(/>\s+</g, "><");
}

describe("the list of guides", () => {
  it("follows front matter, however the file was saved", async () => {
    const { guides } = await projectOf({
      "README.md": "# Home",
      "docs/10-late.md": "No heading",
      "docs/2-soon/index.md": "---\nProse between rules\n---\n\n# Soon",
      "draft.md": "---\ndraft: true\n---",
      "z.md": Buffer.from("\ufeff---\r\ntitle: 1984\r\norder: 1\r\nslug: Café au lait\r\n---\r\nText", "utf16le"),
    });
    expect(guides.map(({ url, title }) => [url, title])).toEqual([
      ["/guides/caf%C3%A9-au-lait", "1984"],
      ["/guides/2-soon", "2-soon"],
      ["/guides/10-late", "10-late"],
    ]);
    expect(guides[0]?.body).toBe("# 1984\n\nText");
    expect(guides[1]?.body).toContain("Prose between rules");
  });

  it("gives two files of one name two addresses", async () => {
    const { guides } = await projectOf({ "a.md": "", "docs/a.md": "" });
    expect(guides.map(({ url }) => url)).toEqual(["/guides/a", "/guides/a-2"]);
  });
});

describe("a guide", () => {
  const BOX = {
    "Box.svelte": "<script>let { children, n } = $props();</script><div data-n={n}>{@render children?.()}</div>",
  };
  const SCRIPT =
    '<script lang="ts">\n  import Box from "./Box.svelte";\n\n  const list: number[] = [1, 2];\n</script>\n\n# T\n\n';

  it("is plain, safe Markdown where it has no script", async () => {
    expect(
      await htmlOf({ "a.md": '# T\n\n{a} <b onclick="x()">b</b>\n\n```svelte\n<script>1</script>\n```' }),
    ).toContain("<p>{a} <b>b</b></p>");
  });

  it.each([
    ["<Box n={list.filter((a) => a > 1).length} />", '<div data-n="1"></div>'],
    ["<Box>\n\n*One*\n\n- two\n\n</Box>", "<div><p><em>One</em></p><ul><li>two</li></ul></div>"],
    ["<Box>\nUse `{x}` \\{y}\n</Box>", "<div>Use <code>{x}</code> {y}</div>"],
    ["{#each list as n}\n\nIs {n}\n\n{/each}", "<p>Is 1</p><p>Is 2</p>"],
    ["<kbd>a</kbd> or <kbd>b</kbd>", "<p><kbd>a</kbd> or <kbd>b</kbd></p>"],
  ])("draws %j", async (markdown, html) => {
    expect(await htmlOf({ ...BOX, "a.md": SCRIPT + markdown })).toBe(`<h1 id="guide-t">T</h1>${html}`);
  });

  it("uses another Markdown file as a component, with that file's own links and script", async () => {
    const html = await htmlOf({
      "a.md": '<script>import Note from "./parts/note.md";</script>\n\n# T\n\n<Note who="Ada" />',
      "parts/note.md": "---\ntitle: N\n---\n<script>let { who } = $props();</script>\n\n*{who}*, go [back](../a.md).",
    });
    expect(html).toContain('<p><em>Ada</em>, go <a href="/guides/a">back</a>.</p>');
  });

  it("has its elements replaced from the prose folder, and by the config before that", async () => {
    const html = await htmlOf({
      "a.md": '# T\n\n[{x}](https://example.com)\n\n---\n\n```txt title="a b" wide\n{\n  }\n```',
      "typeshelf.config.json": { components: { hr: "$lib/Rule.svelte" } },
      "src/lib/Rule.svelte": "<i>rule</i>",
      "src/lib/components/prose/Hr.svelte": "unused",
      "src/lib/components/prose/A.svelte":
        "<script>let { href, children } = $props();</script><u>{href} {@render children()}</u>",
      "src/lib/components/prose/Pre.svelte":
        "<script>let { lang, title, wide, children } = $props();</script>{lang}/{title}/{wide}<pre>{@render children()}</pre>",
    });
    expect(html).toContain("<p><u>https://example.com {x}</u></p><i>rule</i>");
    expect(html).toContain("txt/a b/true<pre><code>{\n  }</code></pre>");
  });

  it.each([
    [{ "a.md": "---\ntitle: [\n---" }, /a.md cannot be shown. Its front matter is not YAML/],
    [{ "a.md": "---\norder: first\n---" }, /at order/],
    [{ "a.md": `${SCRIPT}<Box />`, "Box.svelte": "\n{#if}" }, /Box.svelte:2: /],
    [{ "a.md": "# T", "typeshelf.config.json": { components: { div: "D.svelte" } } }, /names <div>/],
  ])("says what is wrong with %j", async (files, message) => {
    await expect(htmlOf(files)).rejects.toThrow(message);
  });
});
