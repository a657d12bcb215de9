import fs from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { commandEnv, typeshelf, writeProject } from "../../fixtures/command.ts";
import { scratchDir } from "../../fixtures/scratch.ts";
import { startBlob } from "../../fixtures/upstreams/blob.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const [upstreams, blob] = await Promise.all([startUpstreams(), startBlob()]);
afterAll(() => Promise.all([upstreams.close(), blob.close()]));
upstreams.publish("kiln", { "index.d.ts": "export declare const a: 1;" });

async function run(env: Record<string, string>, ...args: string[]) {
  const { stdout, stderr, code } = await typeshelf(args, { cwd: scratchDir(), env });
  expect([code, stderr]).toEqual([0, ""]);
  return stdout;
}

test("on disk, prune keeps this version's builds and edit histories until they are old", async () => {
  const env = commandEnv(upstreams);
  expect(await run(env, "cache")).toMatch("this version:   0 entries");
  await run(env, "json", "kiln@1.0.0");
  const store = path.join(env.TYPESHELF_CACHE_DIR, "typeshelf-store");
  writeProject({ "builds/earlier/ab/c.gz": "", "v1/ab/history.gz": "", "../notes.txt": "" }, store);
  expect(await run(env, "cache")).toMatch(/this version: +1 entry.*\n.*other versions: 1 entry/);
  expect(await run(env, "cache", "prune")).toMatch(/Removed 1 entry .* kept 2\./);
  fs.utimesSync(path.join(store, "v1/ab/history.gz"), 0, 0);
  expect(await run(env, "cache", "prune", "--older-than", "30")).toMatch(/Removed 1 entry .* kept 1\./);
  expect(await run(env, "cache", "clear")).toMatch(/Removed 1 entry .* kept 0\./);
  expect(fs.existsSync(path.join(store, "../notes.txt"))).toBe(true);
});

test("a Blob store that OIDC opens is used, and pruned of other versions alone", async () => {
  const env = { ...commandEnv(upstreams), ...blob.oidcEnv };
  await run(env, "json", "kiln@1.0.0");
  const [built] = blob.blobs.keys();
  for (const name of ["typeshelf/v1/ab/c.gz", "typeshelf/builds/earlier/ab/c.gz", "photos/cat.png"]) {
    blob.blobs.set(name, Buffer.from("x"));
  }
  expect(await run(env, "cache", "prune")).toMatch(/store_store1, with OIDC.*\nRemoved 2 entries/);
  expect([...blob.blobs.keys()]).toEqual([built, "photos/cat.png"]);
  await run(env, "cache", "clear");
  expect([...blob.blobs.keys()]).toEqual(["photos/cat.png"]);
});
