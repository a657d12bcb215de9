import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readAutoDocs } from "./auto-doc.ts";
import { findDocsComments, parseDocsTag } from "./docs-tag.ts";
import { fetchExample } from "./fetch-example.ts";
import { readNotes } from "./p23.ts";
import { fenceStructures, readValue } from "./structured.ts";
import { readSections } from "./swiss-docs.ts";

const block = (...lines: string[]) => `/**${lines.join("\n * ")}\n */\n`;

/** Runs an example where it can reach nothing but a `fetch` that returns its options. */
function send(text: string) {
  const value = { text, structured: true };
  const code = fetchExample({ method: "POST", params: [], headers: value, body: value });
  return runInNewContext(`${code.replace("await ", "")}\nresponse`, { fetch: (_: string, options: object) => options });
}

describe("p23", () => {
  const component = `<script generics="T extends A<B>">
  //p23.name Oven
  //p23.prop.heat
  // In degrees,
  //
  //   and indented.
  const text = "//p23.in.string", pattern = /\\/*p23.in.regex/;
  // Not part of the run.
  /*p23.prop.heat
   * Said again.
   */
  //p23.prop Beside its children.
</script>
<a href="http://p23.in.markup">it's <!--p23.slot.default One line. --></a>
<style>/*p23.style.--x no path */ /*p23.style.glow Warm. */ a { content: "/*p23.in.css */" }</style>`;

  test("script, markup and style become one tree", () => {
    const leaf = (name: string, ...texts: string[]) => ({
      name,
      comments: texts.map((text) => ({ text })),
      children: [],
    });
    expect(readNotes("Oven.svelte", component, "p23.")).toMatchObject([
      leaf("name", "Oven"),
      {
        ...leaf("prop", "Beside its children."),
        children: [leaf("heat", "In degrees,\n\n  and indented.", "Said again.")],
      },
      { name: "slot", children: [leaf("default", "One line.")] },
      { name: "style", children: [leaf("glow", "Warm.")] },
    ]);
  });

  test("the raw comment and its line are kept", () => {
    expect(readNotes("Oven.svelte", component, "p23.")[1]?.children[0]?.comments[0]).toMatchObject({
      raw: "//p23.prop.heat\n  // In degrees,\n  //\n  //   and indented.",
      line: 3,
    });
  });

  test("another prefix, and names that objects have", () => {
    const notes = readNotes("a.js", "//@name: value\n//@__proto__.constructor x\n//p23.a b", "@");
    expect(notes).toMatchObject([{ name: "name", comments: [{ text: "value" }] }, { name: "__proto__" }]);
  });
});

describe("swiss-docs", () => {
  test("a meta tag's values come in any order", () => {
    expect(parseDocsTag("/**<!-- DOCS: @ -2.5 ###! kiln.fire -->")).toEqual({
      alias: false,
      name: "kiln.fire",
      depth: 3,
      subsection: true,
      priority: -2.5,
      updatable: true,
    });
    expect(parseDocsTag("/** Write <!-- DOCS: a --> first. */")).toBeUndefined();
  });

  test("each file-level tag sets the defaults below it", () => {
    const source = [
      "//<!-- DOCS: ## 100 @ -->",
      block("<!-- DOCS: a -->"),
      "// <!-- DOCS: 7 -->",
      block("<!-- DOCS: # -->"),
    ];
    expect(findDocsComments("a.ts", source.join("\r\n")).map(({ tag }) => tag)).toEqual([
      { alias: false, name: "a", depth: 2, subsection: false, priority: 100, updatable: true },
      { alias: false, depth: 1, subsection: false, priority: 7 },
    ]);
  });

  test("title, accessors, prose and tags", () => {
    const lines = [
      "Fire",
      "",
      "- `fire`",
      "- `Kiln.fire`",
      "",
      "Heats.",
      "- `not an accessor`",
      "@param {number} cone - Which.",
    ];
    const source = `${block("<!-- DOCS: fire -->", ...lines)}export const fire = 1;\n/**<!-- DOCS-ALIAS: fire -->*/`;
    expect(readSections("a.ts", source)).toMatchObject([
      {
        title: "Fire",
        accessors: ["fire", "Kiln.fire"],
        description: "Heats.\n- `not an accessor`",
        params: [{ name: "cone", type: "number", description: "Which." }],
        subject: "fire",
      },
    ]);
  });
});

describe("sveltejsdoc", () => {
  const read = (lines: string[], endpoint?: string) =>
    readAutoDocs("api.ts", `${block("", "@auto-doc", ...lines)}async function load() {}`, endpoint)[0];
  const urlOf = (lines: string[], endpoint?: string) =>
    read(["@method get", ...lines], endpoint)?.fetchExample?.split('"')[1];

  test("only a block that starts with the marker counts", () => {
    expect(readAutoDocs("a.ts", `${block("", "Prose.", "@auto-doc")}const a = "/** @auto-doc */";`)).toEqual([]);
  });

  test("a hiding tag hides a block", () => {
    expect(read(["@internal"])).toBeUndefined();
  });

  test("built-in and unknown tags", () => {
    const lines = [
      "@group API / Users",
      "@description One.",
      "Two.",
      "@doc-display-path users",
      "@status 200 OK",
      "@author ada",
    ];
    expect(
      read([...lines, '@returns {"id": 1}', "@example cURL", "curl -X GET x", "@example", "load()"]),
    ).toMatchObject({
      title: "load",
      group: ["API", "Users"],
      description: "One.\nTwo.",
      displayPath: "users",
      badges: [{ name: "status", text: "200 OK", structured: false }],
      authors: ["ada"],
      returns: { description: '```json\n{\n  "id": 1\n}\n```' },
      examples: [
        { label: "cURL", text: "curl -X GET x" },
        { label: "", text: "load()" },
      ],
      fetchExample: undefined,
    });
  });

  test("the text below a tag of one line is the description", () => {
    expect(
      read(["@title Load", "Reads a pot,", "and/or a lid.", "@route GET /a", "@author ada", "Slowly."]),
    ).toMatchObject({
      title: "Load",
      authors: ["ada"],
      description: "Reads a pot,\nand/or a lid.\n\nSlowly.",
    });
  });

  test.each([
    [
      "export async function f<T>(a: { b: 1 }): Promise<{ c: T }> { go(); }",
      "export async function f<T>(a: { b: 1 }): Promise<{ c: T }>",
    ],
    ["function f(): { a: 1 } {}", "function f(): { a: 1 }"],
    ["export const GET: Handler = async ({ url }) => json(url);", "export const GET: Handler = async ({ url })"],
    ["const limit: number = 5", "const limit: number"],
    ["type Id =\n  | 1\n  | 2\nlet next", "type Id =\n| 1\n| 2"],
    ["class A extends B<C> { x = 1 }", "class A extends B<C>"],
    ["static open(lid) {}", "static open(lid)"],
    ['app.get("/", () => {});', undefined],
    ["serve(handler);", undefined],
  ])("a block shows the head of %s", (code, signature) => {
    expect(readAutoDocs("a.ts", `/** @auto-doc */\n${code}`)[0]?.signature).toBe(signature);
  });

  test.each([
    ["{ id: Record<string, number>; tags?: ['a', -1.5] }", { id: "<Record<string, number>>", tags: ["a", -1.5] }],
    ["{ a: process.exit(), ...rest, b }", { a: "<process.exit()>", b: "<b>" }],
    ["{ a: 1\n b: run`now` }", { a: 1, b: "<run`now`>" }],
    ['{ "__proto__": { "x": "\\u0041" } }', JSON.parse('{ "__proto__": { "x": "A" } }')],
    ["{}); run(); ({}", "<{}); run(); ({}>"],
  ])("the body %s is sent as data", (text, sent) => {
    expect(JSON.parse(send(text).body)).toEqual(sent);
  });

  test("the fetch example has the headers and the body", () => {
    expect(
      read(["@method POST", "@route POST /pots", '@headers {"A": "b"}', "@body {", '  "n": [1]', "}"])?.fetchExample,
    ).toBe(
      `const response = await fetch("/pots", {
  method: "POST",
  headers: {
    "A": "b"
  },
  body: JSON.stringify({
    "n": [
      1
    ]
  }),
});`,
    );
  });

  test.each([
    [[], undefined, "https://api.example.com/endpoint"],
    [["@route GET /a/:id", "@param id x"], undefined, "/a/<id>"],
    [["@route /a", "@fetchUrl https://example.com:8080/{id}?q=1"], undefined, "https://example.com:8080/<id>?q=1"],
    [
      ["@param b x", "@param a x", "@fetch-url https://example.com/u?q=1"],
      undefined,
      "https://example.com/u/<b>/<a>?q=1",
    ],
    [["@route GET /a/:id"], "https://ada.example.com/", "https://ada.example.com/a/<id>"],
    [["@param req The request."], "https://ada.example.com", "https://ada.example.com"],
  ])("the URL of %j at %s", (lines, endpoint, url) => expect(urlOf(lines, endpoint)).toBe(url));

  test("objects are laid out without changing a value", () => {
    expect(readValue("{id: string, n: 12345678901234567890, e: {}}").text).toBe(
      "{\n  id: string,\n  n: 12345678901234567890,\n  e: {}\n}",
    );
    expect(readValue("{@link a}").structured).toBe(false);
    expect(fenceStructures('Gives {"a": 1}\nor `{"b": 2}`')).toBe(
      'Gives\n\n```json\n{\n  "a": 1\n}\n```\n\nor `{"b": 2}`',
    );
  });
});

describe("properties", () => {
  const options = { seed: 23, numRuns: 300 };

  test("JSON is laid out as JSON.stringify does", () => {
    const objects = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 }));
    fc.assert(
      fc.property(objects, (value) => {
        expect(readValue(JSON.stringify(value)).text).toBe(JSON.stringify(value, null, 2));
      }),
      options,
    );
  });

  test("a fetch example sends JSON as it is, and runs no part of any other text", () => {
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 3 }), (value) => {
        expect(send(JSON.stringify(value)).body).toBe(JSON.stringify(value));
      }),
      { ...options, numRuns: 60 },
    );
    const pieces = fc.constantFrom(..."{ } [ ] ( ) : , ; ' \" ` ${ run() a \n // /* \\".split(" "));
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
        expect(send(`{ a: ${parts.join("")} }`).method).toBe("POST");
      }),
      { ...options, numRuns: 100 },
    );
  });

  test("every reader takes any text, and a note is part of its file", () => {
    const pieces = [
      "//",
      "/*",
      "/**",
      "*/",
      "<!--",
      "-->",
      "p23.a",
      " DOCS: ",
      "@auto-doc",
      "@body {",
      "\n",
      "'",
      "`",
      "<script>",
      "</script>",
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((parts) => parts.join(""));
    fc.assert(
      fc.property(texts, fc.constantFrom("a.ts", "a.svelte", "a.css"), (text, file) => {
        for (const { raw } of readNotes(file, text, "p23.").flatMap((note) => note.comments))
          expect(text).toContain(raw);
        for (const { title } of [...readSections(file, text), ...readAutoDocs(file, text)]) expect(title).not.toBe("");
      }),
      options,
    );
  });
});
