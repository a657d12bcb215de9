import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { type TarEntry, tarball, tarOf } from "../../../fixtures/upstreams/tarball.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { readTarball } from "./tarball.ts";

const LIMITS = { unpackedBytes: 8 * 1024 * 1024, fileCount: 50 };

async function textsIn(bytes: Buffer): Promise<Record<string, string>> {
  const { files } = await readTarball(bytes, LIMITS);
  return Object.fromEntries([...files].map(([path, content]) => [path, content.toString()]));
}

test("drops the top folder, whatever its name, with or without gzip", async () => {
  const entries: TarEntry[] = [
    { path: "node-fetch/", type: "Directory" },
    { path: "./node-fetch/lib//a.d.ts", content: "a" },
    { path: "node-fetch\\lib\\b.d.ts", content: "b" },
    { path: "beside.d.ts", content: "c" },
  ];
  for (const bytes of [tarOf(entries), gzipSync(tarOf(entries))]) {
    expect(await textsIn(bytes)).toEqual({ "lib/a.d.ts": "a", "lib/b.d.ts": "b" });
  }
});

test("keeps only files that can matter", async () => {
  const kept = ["LICENSE", "README", "a.svelte", "b.d.mts", "docs/c.md", "package.json"];
  const dropped = ["logo.png", "addon.node", "a.js.map", "bin/tool", "._b.d.mts"];
  const files = Object.fromEntries([...kept, ...dropped].map((path) => [path, "x"]));
  expect(Object.keys(await textsIn(tarball(files)))).toEqual(kept);
});

test("keeps declaration maps only beside sources", async () => {
  const built = { "a.d.ts": "", "a.d.ts.map": "{}" };
  expect(await textsIn(tarball(built))).toEqual({ "a.d.ts": "" });
  expect(await textsIn(tarball({ ...built, "src/a.ts": "" }))).toEqual({ ...built, "src/a.ts": "" });
});

test("reads long and non-ASCII names in the pax and GNU forms", async () => {
  const pax = `${"größe/".repeat(60)}a.d.ts`;
  const gnu = `${"deep/".repeat(60)}b.d.ts`;
  const bytes = tarOf([
    { path: `package/${pax}`, content: "pax" },
    { path: "././@LongLink", type: "NextFileHasLongPath", content: `package/${gnu}\0` },
    { path: "package/deep/dee", content: "gnu" },
    { path: "package/after.d.ts", content: "plain" },
  ]);
  expect(await textsIn(bytes)).toEqual({ [pax]: "pax", [gnu]: "gnu", "after.d.ts": "plain" });
});

test("leaves out links and paths that climb, and says so", async () => {
  const bytes = tarOf([
    { path: "package/../../up.d.ts", content: "x" },
    { path: "/etc/absolute.d.ts", content: "x" },
    { path: "package/soft.d.ts", type: "SymbolicLink", linkpath: "../outside" },
    { path: "package/hard.d.ts", type: "Link", linkpath: "package/index.d.ts" },
    { path: "package/index.d.ts", content: "fine" },
  ]);
  const { files, diagnostics } = await readTarball(bytes, LIMITS);
  expect([...files.keys()]).toEqual(["index.d.ts"]);
  expect(diagnostics).toEqual([
    { code: "tarball-entry-skipped", message: expect.stringMatching(/up\.d\.ts.*absolute.*soft.*hard/) },
  ]);
});

test("a bomb is refused at its header, before any of it is inflated", async () => {
  const headerOnly = tarOf([{ path: "package/zeros.bin", size: 5e9 }]).subarray(0, 512);
  await expect(readTarball(gzipSync(headerOnly), LIMITS)).rejects.toMatchObject({
    code: "TOO_LARGE",
    message: "The tarball, once unpacked, is over the limit of 8 MB.",
  });
});

test("files that are not kept count towards the limits too", async () => {
  const images = (count: number, size: number) =>
    tarball(Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.png`, Buffer.alloc(size)])));
  await expect(readTarball(images(9, 1024 * 1024), LIMITS)).rejects.toMatchObject({ code: "TOO_LARGE" });
  await expect(readTarball(images(51, 0), LIMITS)).rejects.toMatchObject({ code: "TOO_LARGE" });
  expect(await textsIn(images(50, 0))).toEqual({});
});

test("a file that spans many chunks comes out whole", async () => {
  const text = Array.from({ length: 200_000 }, (_, i) => `line ${i}`).join("\n");
  const texts = await textsIn(tarball({ "skipped.bin": text, "big.d.ts": text, "last.d.ts": "end" }));
  expect([texts["big.d.ts"] === text, texts["last.d.ts"]]).toEqual([true, "end"]);
});

test.each([
  ["nothing", Buffer.alloc(0)],
  ["a web page", Buffer.from("<html>".repeat(200))],
  ["a cut gzip stream", tarball({ "a.d.ts": "abc".repeat(9000) }).subarray(0, 100)],
  ["a cut archive", gzipSync(tarOf([{ path: "package/a.d.ts", content: "a".repeat(9000) }]).subarray(0, 2048))],
])("%s is reported as damaged", async (_, bytes) => {
  await expect(readTarball(bytes, LIMITS)).rejects.toMatchObject({ code: "UPSTREAM_ERROR" });
});

test("no name yields a path outside the package, and no damage yields a raw error", async () => {
  const segment = fc.constantFrom("..", ".", "", "package", "a.d.ts", "..\\b.d.ts", "C:", "é");
  const name = fc.array(segment, { minLength: 2, maxLength: 6 }).map((segments) => segments.join("/"));
  const property = fc.asyncProperty(fc.array(name, { maxLength: 5 }), fc.nat(4000), async (names, spoiled) => {
    const bytes = tarOf(names.map((path) => ({ path })));
    if (spoiled < bytes.length) bytes[spoiled] = 0x37;
    const outcome = await textsIn(bytes).catch((error: unknown) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(TypeshelfError);
    else for (const path of Object.keys(outcome as object)) expect(`/${path}/`).not.toMatch(/\/\.{0,2}\/|\\/);
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
});
