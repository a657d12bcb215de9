import fc from "fast-check";
import { expect, test } from "vitest";
import { metadataSchema } from "../../shared/manifest/metadata.ts";
import { createFileSet } from "./file-set.ts";
import { readMetadata, readPackageJson } from "./package-json.ts";

test.each([
  ["ada/kiln", "https://github.com/ada/kiln"],
  ["github:ada/kiln.js#main", "https://github.com/ada/kiln.js"],
  ["gitlab:pots/tools/kiln", "https://gitlab.com/pots/tools/kiln"],
  ["github.com/ada/kiln", "https://github.com/ada/kiln"],
  ["git+https://github.com/ada/kiln.git", "https://github.com/ada/kiln"],
  ["git://github.com/ada/kiln.git", "https://github.com/ada/kiln"],
  ["git@github.com:ada/kiln.git", "https://github.com/ada/kiln"],
  ["git+ssh://git@git.example.com:2222/ada/kiln.git", "https://git.example.com/ada/kiln"],
  ["https://ada:secret@git.example.com/kiln/", "https://git.example.com/kiln"],
  ["javascript:alert(1)", undefined],
  ["none", undefined],
])("the repository %s is %s", (url, expected) => {
  for (const repository of [url, { type: "git", url }, [{ url }]]) {
    expect(readMetadata({ repository }).repository).toBe(expected);
  }
});

test("reads the older forms of each field", () => {
  const json = {
    author: "Example Author <ada@example.com> (https://example.com)",
    licenses: [{ type: "MIT" }, "Apache-2.0"],
    keywords: "clay, fire,clay",
    homepage: ["www.example.com/kiln"],
    repository: { url: "ada/pots", directory: "./packages/kiln/" },
    deprecated: true,
  };
  expect(readMetadata(json)).toEqual({
    author: "Example Author",
    license: "MIT OR Apache-2.0",
    keywords: ["clay", "fire"],
    homepage: "https://www.example.com/kiln",
    repository: "https://github.com/ada/pots",
    repositoryDirectory: "packages/kiln",
    deprecated: "This version is deprecated.",
  });
});

test("a field of the wrong type costs only itself", () => {
  const json = {
    description: { en: "Kiln" },
    homepage: "javascript:alert(1)",
    author: 7,
    license: { type: "ISC" },
    keywords: ["clay", null, 3],
    dependencies: { clay: "^1", glaze: { version: "2" } },
    peerDependencies: ["react"],
  };
  expect(readMetadata(json)).toEqual({ license: "ISC", keywords: ["clay"], dependencies: { clay: "^1" } });
});

test("any JSON in any field gives valid metadata", () => {
  const fields = ["description", "homepage", "repository", "license", "author", "keywords", "dependencies"];
  const property = fc.property(fc.dictionary(fc.constantFrom(...fields), fc.jsonValue()), (json) => {
    expect(metadataSchema.safeParse(readMetadata(json)).success).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("reads a package.json as editors save it, and none that is not an object", () => {
  const read = (content: string | Buffer) => readPackageJson(createFileSet([["package.json", content]]));
  const text = '{\r\n"name": "größe"\r\n}';
  for (const content of [`\uFEFF${text}`, Buffer.from(`\uFEFF${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
    expect(read(content)).toEqual({ name: "größe" });
  }
  const strayByte = Buffer.concat([Buffer.from('{"name":"größe","by":"'), Buffer.from([0xe9]), Buffer.from('"}')]);
  expect(read(strayByte)).toEqual({ name: "größe", by: "\uFFFD" });
  expect(["{", "[]", "null", ""].map(read)).toEqual([undefined, undefined, undefined, undefined]);
});
