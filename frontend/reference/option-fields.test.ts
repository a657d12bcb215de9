import { expect, test } from "vitest";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { emptyExports } from "../../shared/symbols.ts";
import { fieldFinder } from "./option-fields.ts";

const heat = { name: "heat", kind: "property", signature: "heat: number", type: "number", description: "", tags: {} };
const options = { name: "Options", url: "/Options", members: [heat] };
const manifest = { exports: { ...emptyExports(), interfaces: [options] } } as unknown as DocManifest;

function fieldsFor(type: string) {
  const start = type.indexOf("Options");
  const links = [{ start, end: start + "Options".length, url: options.url }];
  const param = { name: "options", type, links, optional: false, description: "" };
  return fieldFinder(manifest, undefined)(param)?.fields ?? [];
}

test.each(["Options", "Options<T>", "string | Options", "ns.Options", "Readonly<Options> & { a: 1 }"])(
  "a parameter of type %s shows the fields",
  (type) => expect(fieldsFor(type)).toMatchObject([{ name: "heat", type: "number", optional: false }]),
);

test.each([
  "Options[]",
  "Options<T>[]",
  "Map<string, A | Options>",
  "(a: Options) => void",
  "() => A | Options",
  "keyof Options",
  'Options["heat"]',
])("a parameter of type %s does not", (type) => expect(fieldsFor(type)).toEqual([]));

test("Partial makes each field optional", () => {
  expect(fieldsFor("Partial<Options>")).toMatchObject([{ optional: true }]);
});
