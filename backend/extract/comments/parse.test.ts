import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { documentedSchema } from "../../../shared/manifest/parts.ts";
import { describeTypeParams, documentSignature, inheritComment, linkTargets, toDocumented } from "./documented.ts";
import { declarationComment, moduleComment } from "./locate.ts";
import { parseComment } from "./parse.ts";

const wrap = (...lines: string[]) => `/**\n${lines.map((line) => ` * ${line}`).join("\n")}\n */`;
const read = (...lines: string[]) => toDocumented(parseComment(wrap(...lines)));
const param = (name: string) => ({ name, type: "T", optional: false, description: "" });
const returns = { type: "void", description: "" };

describe("descriptions", () => {
  test.each([
    ["/** One line. */", "One line."],
    ["/***** Stars. *****/", "Stars."],
    ["/** **Bold** */", "**Bold**"],
    ["/**\r\n * A\r\n *\r\n * - b\r\n *   - c\r\n */", "A\n\n- b\n  - c"],
    ["/**\n  No margin.\n\n  Really:\n  * a bullet\n*/", "No margin.\n\nReally:\n* a bullet"],
    ["/** Matches **\\/*.ts */", "Matches **/*.ts"],
    ["/** @description Tagged. */", "Tagged."],
    ["/** @type {number} The size. */", "The size."],
    ["/**\n * @public\n * Below a modifier.\n */", "Below a modifier."],
  ])("%j", (raw, description) => expect(parseComment(raw).description).toBe(description));

  test.each([
    "Mail ada@example.com or ask @ada.",
    "@scope/name is needed.",
    "Write the @param tag, or `x @internal y`.",
    "See {@link a | the @since tag}.",
  ])("an @ in prose is no tag: %s", (text) => {
    expect(toDocumented(parseComment(`/** ${text} */`))).toEqual({ description: text, tags: {} });
  });
});

describe("tags", () => {
  test("synonyms, repeats and unknown tags", () => {
    expect(read("@defaultValue 3", "@exception {RangeError} - Too hot.", "@see a", "@see b", "@constructor x")).toEqual(
      {
        description: "",
        tags: { default: "3", throws: "`RangeError` Too hot.", see: "a\n\nb", constructor: "x" },
        repeatedTags: { see: ["a", "b"] },
      },
    );
  });

  test("several on one line", () => {
    expect(toDocumented(parseComment("/** The size @default 3 @since 1.2 */"))).toEqual({
      description: "The size",
      tags: { default: "3", since: "1.2" },
    });
    expect(toDocumented(parseComment("/** Whether it is used @default false */")).tags).toEqual({ default: "false" });
  });

  test.each(["internal", "hidden", "ignore", "private", "nodocs"])("@%s hides", (tag) => {
    expect(parseComment(`/** Text. @${tag} */`).hidden).toBe(true);
    expect(parseComment(wrap("```", `@${tag}`, "```")).hidden).toBe(false);
  });

  test("a fence that is never closed ends at the next known tag", () => {
    expect(read("```ts", "@timed", "@since 2").tags).toEqual({ since: "2" });
  });

  test("link targets", () => {
    expect(linkTargets(read("{@link A.b|c} {@linkcode D} {@link https://example.com}", "@see E"))).toEqual([
      "A.b",
      "D",
      "E",
    ]);
  });

  test("@inheritDoc fills in what is not said", () => {
    const own = parseComment(wrap("{@inheritDoc Base.run}", "@param a Mine."));
    const merged = inheritComment(own, parseComment(wrap("Runs.", "@param a Theirs.", "@returns It.", "@deprecated")));
    expect([own.inheritDoc, toDocumented(merged)]).toEqual([
      "Base.run",
      { description: "Runs.", tags: { param: "`a` Mine.", returns: "It." } },
    ]);
  });
});

describe("examples", () => {
  test.each([
    [["@example <caption>Basic</caption>", "run()"], "Basic", "run()"],
    [["@example With `a`", "```ts", "@param x", "```"], "With `a`", "```ts\n@param x\n```"],
    [["@example cURL", "curl x"], "cURL", "curl x"],
    [["@example run(1)", "// => 2"], "", "run(1)\n// => 2"],
    [["@example", "  @Sealed", "  class A {", "    @field a", "  }"], "", "@Sealed\nclass A {\n  @field a\n}"],
  ])("%j", (lines, caption, text) => expect(parseComment(wrap(...lines)).examples).toEqual([{ caption, text }]));
});

describe("signatures", () => {
  test("optional, default, nested and destructured parameters", () => {
    const comment = parseComment(
      wrap(
        '@param {string[]} [list=["]"]] - The list,',
        "   continued.",
        "@param {{ a: 1 }} options Options.",
        "@param {number} [options.size=2] The size.",
        "@param gone Not there.",
        "@return {void} Nothing.",
      ),
    );
    expect(documentSignature(comment, { params: [param("list"), param("{ size }")], returns })).toEqual({
      description: "",
      tags: { param: "`gone` Not there." },
      params: [
        { ...param("list"), default: '["]"]', description: "The list,\ncontinued." },
        {
          ...param("{ size }"),
          description: "Options.",
          fields: [{ name: "size", type: "number", optional: true, default: "2", description: "The size." }],
        },
      ],
      returns: { type: "void", description: "Nothing." },
    });
  });

  test("type parameters", () => {
    const comment = parseComment(wrap("@template {string} K, V The value.", "@typeParam T - The item."));
    expect(describeTypeParams(comment, [{ name: "K" }, { name: "V" }, { name: "T" }])).toEqual([
      { name: "K" },
      { name: "V", description: "The value." },
      { name: "T", description: "The item." },
    ]);
  });
});

describe("whose comment it is", () => {
  test.each([
    ["/** Own. */\nexport const a = 1;", "", "Own."],
    ["/** Copyright (c) 2020 Example Author */\nexport const a = 1;", "", ""],
    ["/** Kiln 1.0\n * @license MIT */\n\nimport 'a';", "", ""],
    ["/** Copyright notice to show. */\nexport const a = 1;", "", "Copyright notice to show."],
    ["#!/bin/x\n/** File. */\n/** Own. */\n// lint\nexport const a = 1;", "File.", "Own."],
    ["/** @module kiln\n * File. */\nexport const a = 1;", "File.", ""],
    ["/** A type.\n * @typedef {1} One */\n\nexport const a = 1;", "", ""],
    ["/** @jsxImportSource preact */\nimport 'a';", "", ""],
  ])("%j", (source, ofModule, ofDeclaration) => {
    expect([moduleComment(source).description, declarationComment(source, 0).description]).toEqual([
      ofModule,
      ofDeclaration,
    ]);
  });
});

describe("properties", () => {
  const options = { seed: 20261221, numRuns: 500 };
  const pieces = ["@param ", "@example", "@x", "{", "}", "[", "]", "`", "```", "\n", " * ", " ", "=", "a", ".", "'"];
  const noise = fc.array(fc.constantFrom(...pieces), { maxLength: 60 }).map((parts) => parts.join(""));
  const words = fc.stringMatching(/^[a-z]{1,8}( [a-z]{1,8}){0,5}$/);

  test("any text gives a valid result", () => {
    fc.assert(
      fc.property(fc.oneof(noise, fc.string({ pkg: "binary" })), (text) => {
        documentedSchema.parse(toDocumented(parseComment(`/**${text}*/`)));
      }),
      options,
    );
  });

  test("what is written is read back, whatever the line ends", () => {
    fc.assert(
      fc.property(words, fc.array(words), fc.constantFrom("\n", "\r\n"), (description, texts, lineEnd) => {
        const raw = wrap(description, ...texts.map((text, index) => `@param p${index} ${text}`));
        const comment = parseComment(raw.replaceAll("\n", lineEnd));
        expect([comment.description, comment.params.map((tag) => tag.description)]).toEqual([description, texts]);
      }),
      options,
    );
  });

  test("nothing in a fence is a tag", () => {
    fc.assert(
      fc.property(noise, (text) => {
        const { tags, examples } = read("~~~", ...text.split("\n"), "~~~", "@since 1");
        expect([tags, examples]).toEqual([{ since: "1" }, undefined]);
      }),
      options,
    );
  });

  // Quadratic work on any of these would run into the timeout.
  test.each([" ", "*", "{", "`", "[", "a,", "\n```a", "\n@see a", " @since", "{@link ", "{@inheritDoc ", "\n"])(
    "a long run of %j is read to its end",
    (piece) => {
      for (const head of ["", "@param ", "@template ", "@example a"]) {
        const comment = declarationComment(`/** ${head}${piece.repeat(100_000 / piece.length)}x\n * @beta */`, 0);
        expect(linkTargets(toDocumented(comment))).not.toContain("beta");
        expect(comment.tags.at(-1)?.name).toBe("beta");
      }
    },
  );
});
