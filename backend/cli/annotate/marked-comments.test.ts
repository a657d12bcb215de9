import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { scratchDir } from "../../../fixtures/scratch.ts";
import { MarkedComments } from "./marked-comments.ts";

const marked = new MarkedComments();
const folder = scratchDir();
afterAll(() => marked.close());

/** Also checks that a second run changes nothing. */
function update(text: string, name = "a.ts"): string {
  const once = marked.update(path.join(folder, name), text);
  expect(marked.update(path.join(folder, name), once)).toBe(once);
  return once;
}

const comment = (...lines: string[]) =>
  ["/**<!-- DOCS: @ -->", ...lines.map((line) => ` * ${line}`.trimEnd()), " */\n"].join("\n");

describe("comments marked with @", () => {
  it.each<[string, string, string[], string[]]>([
    [
      "adds the tags, with inferred types",
      "const f = (a: string, b = 2, c?: Date, ...d: number[]) => [a];",
      ["Title 窯🔥"],
      [
        "Title 窯🔥",
        "@param {string} a",
        "@param {number} [b=2]",
        "@param {Date} [c]",
        "@param {...number} d",
        "@returns {string[]}",
      ],
    ],
    [
      "corrects types and order, and keeps descriptions and other tags",
      "export function f(a: string, b: boolean): void {}",
      [
        "@since 1",
        "@param {number} b - Second,",
        "  on two lines",
        "@param a First",
        "@return {1} Nothing",
        "",
        "@see g",
      ],
      [
        "@since 1",
        "@param {string} a First",
        "@param {boolean} b - Second,",
        "  on two lines",
        "@return {void} Nothing",
        "",
        "@see g",
      ],
    ],
    [
      "drops the tag of a parameter that is gone",
      "function f(b: number): void {}",
      ["@param {string} a - Gone", "@param {number} b", "@returns {void}"],
      ["@param {number} b", "@returns {void}"],
    ],
    [
      "follows a rename, and keeps the fields of a destructured parameter",
      "function f(heat: number, { fast }: { fast: boolean }): void {}",
      ["@param {number} t - Degrees", "@param options - How", "@param {boolean} [options.fast] - Hurry"],
      [
        "@param {number} heat - Degrees",
        "@param {{ fast: boolean }} options - How",
        "@param {boolean} [options.fast] - Hurry",
        "@returns {void}",
      ],
    ],
    [
      "leaves a tag in an example",
      "function f(this: Date): void {}",
      ["```", "@param {x} y", "```"],
      ["```", "@param {x} y", "```", "@returns {void}"],
    ],
    [
      "never ends the comment early",
      'function f(glob = "**/*", o: {\n  a: 1 // one\n  b: 2\n}): void {}',
      ["T"],
      ["T", '@param {string} [glob="**\\/*"]', "@param {{ a: 1; b: 2; }} o", "@returns {void}"],
    ],
    ["leaves what is no function", "export const limit = 3;", ["Limit"], ["Limit"]],
  ])("%s", (_, code, before, after) => {
    expect(update(comment(...before) + code)).toBe(comment(...after) + code);
  });

  it("keeps the types that JavaScript declares in the tags", () => {
    const code = "export const f = (a, b, c = 1) => a;";
    expect(update(comment("@param {Foo} a", "@param {string} [b]") + code, "a.js")).toBe(
      comment("@param {Foo} a", "@param {string} [b]", "@param {number} [c=1]") + code,
    );
  });

  it("follows indentation, CRLF and a comment on one line", () => {
    expect(update("class A {\r\n\t/**<!-- DOCS: @ --> Makes one */\r\n\tconstructor(a: 1) {}\r\n}\r\n")).toBe(
      "class A {\r\n\t/**<!-- DOCS: @ --> Makes one\r\n\t * @param {1} a\r\n\t */\r\n\tconstructor(a: 1) {}\r\n}\r\n",
    );
  });

  it.each([
    ["string[] | number[]", "...(string | number)"],
    ["Array<1 | 2>", "...(1 | 2)"],
    ["readonly Date[]", "...Date"],
  ])("gives a rest parameter of %s the type of one argument", (type, tag) => {
    expect(update(`${comment("T")}function f(...all: ${type}): void {}`)).toContain(`@param {${tag}} `);
  });

  it("takes lines that end in a carriage return alone", () => {
    const file = (...tags: string[]) => `// First\n${comment(...tags)}function f(): void {}`.replaceAll("\n", "\r");
    expect(update(file("T"))).toBe(file("T", "@returns {void}"));
  });

  it("reads a component's script", () => {
    const wrap = (tags: string[]) =>
      `<script lang="ts">\n${comment(...tags)}export function f() { return 1; }\n</script>\n<p>é</p>`;
    expect(update(wrap(["T"]), "A.svelte")).toBe(wrap(["T", "@returns {number}"]));
  });

  it("leaves unmarked comments and strings, and takes a file's default", () => {
    const plain = "/**<!-- DOCS: f ## -->\n * T\n */\nfunction f(): void {}\n";
    const text = `${plain}const s = \`${comment("T")}function g() {}\`;`;
    expect(update(text)).toBe(text);
    expect(update(`//<!-- DOCS: @ -->\n${plain}`)).toContain(" * T\n * @returns {void}\n */");
  });

  it("refuses a file that does not parse", () => {
    expect(() => update(`${comment("T")}function f( {`)).toThrow("does not parse at line 4");
  });
});
