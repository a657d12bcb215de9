// What is worked out from a manifest alone, tried on real ones.
import { gunzipSync } from "node:zlib";
import lzString from "lz-string";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Service, startService } from "../../fixtures/service.ts";
import { linkResolver } from "../../frontend/markdown/links.ts";
import { playgroundUrl } from "../../frontend/markdown/playground.ts";
import { readmeResolver } from "../../frontend/markdown/repository.ts";
import { coverageOf } from "../../shared/coverage.ts";
import { importStatement } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { walkSymbols } from "../../shared/symbols.ts";

const DECLARATIONS = `
/** Throws a pot. */
export default function throwPot(): void;
export declare function string(): void;
/** @param speed Turns a minute. */
export declare function spin(speed: number): void;
/** A wheel. */
export interface Wheel { stop(): void }
export declare const Wheel: Wheel;
export declare namespace clay {
  /** @since 2 */
  const red: Hidden;
}
interface Hidden {}
export {};`;

let service: Service;
let manifest: DocManifest;

beforeAll(async () => {
  service = await startService();
  service.upstreams.publish("potter@1.0.0", { "index.d.ts": DECLARATIONS });
  manifest = await service.docs({ pkg: "potter" });
});
afterAll(() => service.close());

test("coverage counts a merged name once, and looks into namespaces", () => {
  const { missing, ...counts } = coverageOf(manifest);
  expect(counts).toEqual({ documented: 3, total: 5, percent: 60 });
  expect(missing.map(({ name }) => name)).toEqual(["clay.red", "string"]);
});

test("a name that no variable may have is imported under another", () => {
  expect(importStatement(manifest, ["default", "delete", "a-b"])).toBe(
    'import throwPot, { delete as _delete, "a-b" as aB } from "potter";',
  );
});

test.each([
  ["throwPot", "default"],
  ["clay.red", "clay.red"],
  ["Wheel#stop", "Wheel#member-stop"],
  ["stop()", "Wheel#member-stop"],
  ["Wheel.gone", undefined],
  ["constructor", undefined],
])("a link to %s", (target, tail) => {
  const resolve = linkResolver(manifest, { commentLinks: {} }, manifest.exports.interfaces[0]);
  expect(resolve(target)).toBe(tail && `/docs/potter/v/1.0.0/~/${tail}`);
});

test.each([
  [
    { repository: "https://github.com/a/b", gitHead: "abc" },
    "./x.md#y",
    "link",
    "https://github.com/a/b/blob/abc/x.md#y",
  ],
  [
    { repository: "https://github.com/a/b", repositoryDirectory: "p/q" },
    "../x.png",
    "image",
    "https://github.com/a/b/raw/HEAD/p/x.png",
  ],
  [{ repository: "https://github.com/a/b/tree/main/p" }, "x.md", "link", "https://github.com/a/b/blob/HEAD/p/x.md"],
  [
    { repository: "https://gitlab.com/a/b", repositoryDirectory: "p" },
    "/x.md",
    "link",
    "https://gitlab.com/a/b/-/blob/HEAD/x.md",
  ],
  [{}, "../../x.md", "link", "/source/potter/v/1.0.0/x.md"],
  [{}, "x.png", "image", undefined],
] as const)("in the README of %j, %s", (metadata, written, use, url) => {
  expect(readmeResolver({ ...manifest, metadata })(written, use)).toBe(url);
});

describe("playgrounds", () => {
  const open = (example: string) =>
    playgroundUrl(
      example,
      manifest,
      [...walkSymbols(manifest)].find(({ doc }) => doc.name === "spin"),
    );
  const fragmentOf = (example: string) => new URL(open(example)?.url ?? "").hash.slice(1);

  test.each([
    ["spin(clay.red); throwPot();", 'import throwPot, { spin, clay } from "potter";\n\n'],
    ['import { spin } from "potter";\nspin(1);', ""],
    ['const spin: string = a.clay("Wheel"); // throwPot', ""],
    ["p.spin(1);", 'import * as p from "potter";\n\n'],
  ])("%j gets the imports that it lacks", (code, imports) => {
    expect(lzString.decompressFromEncodedURIComponent(fragmentOf(code).replace("code/", ""))).toBe(imports + code);
  });

  test("a Svelte example gets its import inside a script", () => {
    const { files } = JSON.parse(
      gunzipSync(Buffer.from(fragmentOf("```svelte\n<Wheel />\n```"), "base64url")).toString(),
    );
    const contents = '<script>\n  import { Wheel } from "potter";\n</script>\n\n<Wheel />';
    expect(files).toMatchObject([{ name: "App.svelte", contents }]);
  });

  test("a shell command has no playground", () => {
    expect(open("```sh\nnpm install potter\n```")).toBeUndefined();
  });
});
