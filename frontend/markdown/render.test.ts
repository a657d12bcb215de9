import { beforeAll, describe, expect, test } from "vitest";
import { warmHighlighter } from "../highlight/highlight.ts";
import { renderDocument, renderExample, renderMarkdown, renderSummary } from "./render.ts";

const URLS = new Map([
  ["Wheel", "/w"],
  ["Wheel#spin", "/w#spin"],
  ["_a_", "/a"],
  ["Größe", "/w#größe"],
]);
const render = (text: string) => renderMarkdown(text, { resolveLink: (target) => URLS.get(target) });
const inline = (text: string) => render(text).replace(/^<p>|<\/p>$/g, "");

beforeAll(warmHighlighter);

describe("references", () => {
  test.each([
    ["{@link Wheel}", '<a href="/w"><code>Wheel</code></a>'],
    ["{@link Wheel#spin | a turn}", '<a href="/w#spin">a turn</a>'],
    ["*{@link Wheel a\nturn}*", '<em><a href="/w">a turn</a></em>'],
    ["{@linkcode Wheel it}", '<a href="/w"><code>it</code></a>'],
    ["{@linkplain Wheel}", '<a href="/w">Wheel</a>'],
    ["{@link Größe}", '<a href="/w#gr%C3%B6%C3%9Fe"><code>Größe</code></a>'],
    ["{@link _a_}", '<a href="/a"><code>_a_</code></a>'],
    [
      "{@link https://example.com/a_b_|there}",
      '<a href="https://example.com/a_b_" rel="nofollow ugc noopener">there</a>',
    ],
    ["[Wheel] [`Wheel`]", '<a href="/w"><code>Wheel</code></a> <a href="/w"><code>Wheel</code></a>'],
    ["{@link Gone} [Gone]", "<code>Gone</code> <code>Gone</code>"],
    ["{@link javascript:go()}", "<code>javascript:go()</code>"],
    ["list[Wheel] [optional] {a: 1}", "list[Wheel] [optional] {a: 1}"],
    ["`{@link Wheel}`", "<code>{@link Wheel}</code>"],
  ])("%j", (text, html) => {
    expect(inline(text)).toBe(html);
  });
});

describe("authors' HTML", () => {
  test.each([
    ["An Array<T> in a <div> or <B>", "An Array&#x3C;T> in a &#x3C;div> or &#x3C;B>"],
    ["a <b onclick=go() style='color:red' class=x>b</b>", "a <b>b</b>"],
    ["a <script>go()</script>", "a &#x3C;script>go()&#x3C;/script>"],
    ["[a](javascript:go()) <a href='java&#10;script:go()'>b</a>", "<span>a</span> <span>b</span>"],
    ["a <img src=x onerror=go() alt=b>", "a <span>b</span>"],
    ["a <a id=main name=main>b</a>", "a <span>b</span>"],
    ["a <a href=/logout>b</a>", "a <span>b</span>"],
  ])("%j", (text, html) => {
    expect(inline(text)).toBe(html);
  });

  test("a document drops what GitHub drops", () => {
    const { html } = renderDocument(
      "<center>a</center>\n\n<style>b</style>\n\n<iframe src=c></iframe>\n\n<script>d</script>",
    );
    expect(html.trim()).toBe("a");
  });

  test("images load lazily over https, with no referrer", () => {
    expect(inline("![](http://example.com/a.png)")).toBe(
      '<img src="https://example.com/a.png" alt="" loading="lazy" referrerpolicy="no-referrer">',
    );
  });
});

describe("blocks", () => {
  test("tables, task lists and strikethrough", () => {
    const html = render("| a |\n| - |\n| ~~b~~ ~c~ |\n\n- [x] done");
    expect(html).toContain("<td><del>b</del> ~c~</td>");
    expect(html).toContain('<input type="checkbox" checked disabled aria-label="done">');
  });

  test("an alert takes its title from the page's language", () => {
    const html = renderMarkdown("> [!WARNING]\n> Hot.", { alertLabel: (kind) => `(${kind})` });
    expect(html).toBe(
      '<div class="alert alert-warning" role="note"><p class="alert-title">(warning)</p>\n<p>Hot.</p>\n</div>',
    );
  });

  test.each(["", "<br>\n\n"])("a fence has a title and marked lines, after %j", (before) => {
    const html = render(`${before}\`\`\`text title="<a> {1}" {2-3}\na\nb\nc\nd\n\`\`\``);
    expect(html).toContain('<div class="code-title">&lt;a&gt; {1}</div>');
    expect(html).toContain('<code>a\n<mark class="line">b</mark>\n<mark class="line">c</mark>\nd</code>');
  });

  test("an example with no fence is all code", () => {
    expect(renderExample("a * b * c")).toContain("<code>a * b * c</code>");
    expect(renderExample("Use *it*:\n```\na\n```")).toContain("<em>it</em>");
  });

  test("headings skip no level, and links find their prefixed anchors", () => {
    const text = "# Größe\n#### B\n## B\n<a name=Old></a>\n\n[1](#größe) [2](#b-1) [3](#old) [4](#nowhere)";
    const { html, headings } = renderDocument(text, { idPrefix: "x-", headingLevel: 2 });
    expect(headings.map(({ level, id }) => `${level} ${id}`)).toEqual(["2 x-größe", "3 x-b", "3 x-b-1"]);
    expect(html).toContain(
      '<a href="#x-gr%C3%B6%C3%9Fe">1</a> <a href="#x-b-1">2</a> <a href="#x-Old">3</a> <span>4</span>',
    );
  });

  test.each([">".repeat(900), `${"<div>".repeat(5000)}</div>`])("nesting beyond reason is shown as written", (text) => {
    expect(render(`${text} deep`)).toMatch(/^<div class="code-block">.* deep<\/code>/);
  });
});

describe("summaries", () => {
  test.each([
    ["Fires the\n`oven`. Then more.", "Fires the <code>oven</code>."],
    ["Takes e.g. A or v1.2 of it. More.", "Takes e.g. A or v1.2 of it."],
    ["**Like** [this](https://example.com) and {@link Wheel}", "Like this and <code>Wheel</code>"],
    ["## Usage\n\n```\ncode\n```\n\nAn Array<T>.", "An Array&lt;T&gt;."],
    ["> [!NOTE]\n> Careful.", "Careful."],
    ["窯を焚く。次に", "窯を焚く。"],
    ["```\ncode\n```", ""],
    ["word ".repeat(100), `${"word ".repeat(40).trim()}…`],
  ])("%j", (text, html) => {
    expect(renderSummary(text)).toBe(html);
  });
});
