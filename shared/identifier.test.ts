import fc from "fast-check";
import { expect, test } from "vitest";
import { TypeshelfError } from "./errors.ts";
import { formatIdentifier, parseIdentifier } from "./identifier.ts";

const npm = (name, version?, entry?) => ({ source: "npm", name, version, entry });
const jsr = (name, version?, entry?) => ({ source: "jsr", name, version, entry });
const val = (name, version?, entry?) => ({ source: "val", name, version, entry });

test.each([
  ["zod", npm("zod")],
  ["  'zod@^4' ", npm("zod", "^4")],
  ["npm:@scope/name@v1.2.3/sub/path/", npm("@scope/name", "1.2.3", "./sub/path")],
  ["hono@>=4 <5", npm("hono", ">=4 <5")],
  ["JSONStream", npm("JSONStream")],
  ["https://www.npmjs.com/package/@scope/name/v/1.2.3?activeTab=readme", npm("@scope/name", "1.2.3")],
  ["npmjs.com/package/zod#usage", npm("zod")],
  ["https://esm.sh/v135/*preact@10/hooks?target=es2022", npm("preact", "10", "./hooks")],
  ["https://esm.sh/preact@10.1.0/es2022/preact.mjs", npm("preact", "10.1.0")],
  ["https://esm.sh/v135/@a/b@1.0.0/X-ZA/denonext/c/d.development.js", npm("@a/b", "1.0.0", "./c/d")],
  ["https://esm.sh/kiln@1.0.0/es2022/__kiln.bundle.mjs", npm("kiln", "1.0.0", "./kiln")],
  ["https://esm.sh/kiln@1/node/fs.js", npm("kiln", "1", "./node/fs.js")],
  ["https://esm.sh/jsr/@std/path@1", jsr("@std/path", "1")],
  ["jsr:@std/path@1.0.0/join", jsr("@std/path", "1.0.0", "./join")],
  ["https://jsr.io/@std/path@1.0.0/doc/posix/~/join", jsr("@std/path", "1.0.0", "./posix")],
  ["https://jsr.io/@std/path/versions", jsr("@std/path")],
  ["val:@ada/greeter@12-main", val("ada/greeter", "12")],
  ["https://www.val.town/x/ada/greeter/code/lib/mod.ts", val("ada/greeter", undefined, "./lib/mod.ts")],
  ["val.town/v/ada/greeter/?v=3", val("ada/greeter", "3")],
  ["https://esm.town/v/ada/greeter@12-dev/main.ts", val("ada/greeter", "12-dev", "./main.ts")],
])("reads %s", (text, expected) => {
  expect(parseIdentifier(text)).toEqual(expected);
});

test.each([
  "",
  "@scope",
  "../secret",
  "zod/../../x",
  "two words",
  "zod@1;2",
  "val:no-slash",
  "jsr:path",
  "https://docs.test/zod",
  "https://esm.sh/gh/owner/repo",
  "https://npmjs.com/package/%E0",
  "x".repeat(215),
])("refuses %j", (text) => {
  expect(() => parseIdentifier(text)).toThrow(expect.objectContaining({ code: "BAD_REQUEST" }));
});

test("any text is refused, or names something that reads back the same", () => {
  const pieces = [
    "@",
    "/",
    ".",
    "..",
    "a",
    "b1",
    "1.2",
    "v",
    "^",
    " ",
    "%",
    "\n",
    "npm:",
    "jsr:",
    "val:",
    "https://esm.sh/",
  ];
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fc.constantFrom(...pieces)).map((p) => p.join("")),
  );
  const readsBack = (text: string) => {
    let id: ReturnType<typeof parseIdentifier>;
    try {
      id = parseIdentifier(text);
    } catch (error) {
      return expect(error).toBeInstanceOf(TypeshelfError);
    }
    expect(parseIdentifier(formatIdentifier(id))).toEqual({ ...id, entry: undefined });
    expect(`${id.name}/${id.entry}`.split("/")).not.toContain("..");
  };
  fc.assert(
    fc.property(texts, (text) => void readsBack(text)),
    { seed: 1, numRuns: 5000 },
  );
});
