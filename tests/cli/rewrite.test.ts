import fs from "node:fs";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { commandEnv, copyProject, typeshelf, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
const env = commandEnv(upstreams);

const MARKERS =
  "<!-- DOCS: TOC START -->\n<!-- DOCS: TOC END -->\n\n<!-- DOCS: MAIN START -->\n<!-- DOCS: MAIN END -->\n";
const read = (folder: string, file: string, encoding: BufferEncoding = "utf8") =>
  fs.readFileSync(path.join(folder, file), encoding);

describe("readme", () => {
  it("writes the reference once, in the file's own encoding and line ends", async () => {
    const before = `\ufeff# Kiln\n\n## fire\n\n# Café\n\n${MARKERS}\nThe end`.replaceAll("\n", "\r\n");
    const cwd = writeProject({ "README.md": Buffer.from(before, "utf16le") }, copyProject("kiln"));
    expect(await typeshelf(["readme", "--check"], { cwd, env })).toMatchObject({
      code: 1,
      stdout: "Out of date: README.md\n",
    });
    expect(read(cwd, "README.md", "utf16le")).toBe(before);

    expect(await typeshelf(["readme"], { cwd, env })).toEqual({ code: 0, stdout: "Updated: README.md\n", stderr: "" });
    const after = read(cwd, "README.md", "utf16le");
    expect(after.replace(/(?<=START -->)[\s\S]*?(?=<!-- DOCS)/g, "\r\n")).toBe(before);
    expect(after).not.toMatch(/(?<!\r)\n/);
    expect(after).toContain("  - [`fire`](#fire-1)");
    expect(after).toContain("Runs a [`Schedule`](#schedule).");
    expect(after).toContain("### heatOf");
    expect((await typeshelf(["readme", "--check"], { cwd, env })).code).toBe(0);
  });

  it("writes swiss-docs comments by priority", async () => {
    const comment = (tag: string, title: string) =>
      `/**<!-- DOCS: ${tag} -->\n * ${title}\n *\n * About ${title}.\n */\n`;
    const source = `${comment("### 20", "Second")}export const a = 1;\n${comment("## 10", "First")}`;
    const cwd = writeProject({ "index.ts": source, "readme.md": MARKERS });
    await typeshelf(["readme"], { cwd, env });
    expect(read(cwd, "readme.md")).toContain("- [First](#first)\n  - [Second](#second)");
    expect(read(cwd, "readme.md")).toContain("## First\n\nAbout First.\n\n### Second\n\nAbout Second.");
  });

  it("lists a component's props and not its private state", async () => {
    const cwd = writeProject({
      "README.md": MARKERS,
      "src/index.js": 'export { default as Dial } from "./Dial.svelte";',
      "src/Dial.svelte": "<script>let { heat = 1 } = $props(); const doubled = $derived(heat * 2);</script>{doubled}",
    });
    await typeshelf(["readme"], { cwd, env });
    expect(read(cwd, "README.md")).toContain("heat");
    expect(read(cwd, "README.md")).not.toContain("doubled");
  });

  it.each([
    ["a missing marker", "<!-- DOCS: MAIN START -->\nMine", "export const a = 1;", "is not followed by"],
    ["code that does not parse", MARKERS, "export const a = 1;\nexport function b( {", "index.ts:2"],
  ])("leaves the file alone for %s", async (_, readme, source, message) => {
    const cwd = writeProject({ "README.md": readme, "index.ts": source });
    expect(await typeshelf(["readme"], { cwd, env })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
    expect(read(cwd, "README.md")).toBe(readme);
  });
});

describe("annotate", () => {
  const COMPONENT = '<script lang="ts">let { a }: { a: 1 } = $props();</script>';

  it("updates what it can, and leaves a broken file, a page, tests and an excluded file alone", async () => {
    const untouched = {
      "Broken.svelte": `${COMPONENT}{#if}`,
      "+page.svelte": COMPONENT,
      "old/B.svelte": COMPONENT,
      "src/tests/Host.svelte": COMPONENT,
      "src/a-test.svelte": COMPONENT,
    };
    const cwd = writeProject({
      ...untouched,
      "A.svelte": `\ufeff${COMPONENT}\r\n`,
      "f.ts": "/**<!-- DOCS: @ -->\n * f\n */\nexport const f = () => 1;",
    });
    const checked = await typeshelf(["annotate", "--check", "A.svelte", "f.ts"], { cwd, env });
    expect(checked).toMatchObject({ code: 1, stdout: "Out of date: A.svelte\nOut of date: f.ts\n" });

    const result = await typeshelf(["annotate", "--exclude", "old"], { cwd, env });
    expect(result).toMatchObject({ code: 2, stdout: "Updated: A.svelte\nUpdated: f.ts\n" });
    expect(result.stderr).toContain("Broken.svelte was left alone");
    expect(read(cwd, "A.svelte")).toBe(
      `\ufeff<!-- @component\r\n### Props\r\n- \`! a\` **1**\r\n-->\r\n${COMPONENT}\r\n`,
    );
    expect(read(cwd, "f.ts")).toContain(" * @returns {number}\n");
    for (const [file, text] of Object.entries(untouched)) expect(read(cwd, file)).toBe(text);
  });

  it("asks the checker about props that another file declares", async () => {
    const cwd = writeProject({
      "props.ts": "export interface Props {\n/** How big. */ size?: number }",
      "A.svelte": '<script lang="ts">import type { Props } from "./props"; let { size }: Props = $props();</script>',
    });
    await typeshelf(["annotate"], { cwd, env });
    expect(read(cwd, "A.svelte")).toContain("### Props\n- `size` **number** - How big.\n-->");
    expect(await typeshelf(["annotate", "--check"], { cwd, env })).toMatchObject({ code: 0, stderr: "" });
  });
});
