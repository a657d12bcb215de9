import { spawn } from "node:child_process";
import { randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchDir } from "../../../fixtures/scratch.ts";
import { BLOB_TOKEN, startBlob } from "../../../fixtures/upstreams/blob.ts";
import { createLog } from "../../log.ts";
import { Archive } from "./archive.ts";
import { createBlobStore } from "./blob-store.ts";
import { createDiskStore } from "./disk-store.ts";

const blob = await startBlob();
vi.stubEnv("VERCEL_BLOB_API_URL", blob.env.VERCEL_BLOB_API_URL);
afterAll(blob.close);

const MB = 1024 * 1024;
const blobStore = () => createBlobStore({ token: BLOB_TOKEN, access: "private" }, createLog("silent"));
const text = (bytes?: Uint8Array) => bytes && Buffer.from(bytes).toString();
const filesIn = (dir: string) =>
  fs.readdirSync(dir, { recursive: true, withFileTypes: true }).filter((e) => e.isFile());

function archiveOver(store, timeoutMs = 5000) {
  const logged: string[] = [];
  const log = createLog("error", (line) => logged.push(JSON.parse(line).event));
  return { archive: new Archive(store, timeoutMs, log), logged };
}

describe.each([
  ["disk", () => createDiskStore(scratchDir(), 64 * MB)],
  ["Blob", blobStore],
])("the %s store", (_, create) => {
  const newName = () => `v1/ab/${randomUUID()}.gz`;

  test("has nothing under a new name", async () => {
    expect(await create().get(newName())).toBeUndefined();
  });

  test("gives back every byte", async () => {
    const [store, name, bytes] = [create(), newName(), randomBytes(5 * MB)];
    await store.put(name, bytes);
    expect(bytes.equals(await store.get(name))).toBe(true);
  });

  test("keeps the first value unless told to replace it", async () => {
    const [store, name] = [create(), newName()];
    await store.put(name, Buffer.from("first"));
    await store.put(name, Buffer.from("second"));
    expect(text(await store.get(name))).toBe("first");
    await store.put(name, Buffer.from("third"), { replace: true });
    expect(text(await store.get(name))).toBe("third");
  });

  test("lists its entries, and removes those that are named", async () => {
    const [store, names] = [create(), [newName(), newName(), newName()]];
    for (const name of names) await store.put(name, Buffer.from("abc"));
    await store.remove([names[1]]);
    const listed = (await store.list()).filter(({ name }) => names.includes(name));
    expect(listed.map(({ name, size }) => [name, size]).sort()).toEqual(
      [
        [names[0], 3],
        [names[2], 3],
      ].sort(),
    );
  });

  test("holds one whole value after writes at the same time", async () => {
    const [store, name] = [create(), newName()];
    await Promise.all([..."abcdef"].map((letter) => store.put(name, Buffer.alloc(200_000, letter))));
    expect(text(await store.get(name))).toMatch(/^(?:a+|b+|c+|d+|e+|f+)$/);
  });

  test.each([
    ["garbage", () => Buffer.from("not gzip")],
    ["a cut entry", (bytes) => bytes.subarray(0, bytes.length - 5)],
  ])("reads %s as a miss, and the next write mends it", async (_, spoil) => {
    const store = create();
    const put = vi.spyOn(store, "put");
    const { archive, logged } = archiveOver(store);
    const key = randomUUID();
    await archive.write(key, Buffer.from("[1]"));
    const [name, bytes] = put.mock.calls[0];
    await store.put(name, spoil(bytes), { replace: true });
    expect([await archive.read(key), logged]).toEqual([undefined, ["store.read"]]);
    await archive.write(key, Buffer.from("[2]"));
    expect(text(await archive.read(key))).toBe("[2]");
  });
});

describe("Blob in trouble", () => {
  afterEach(() => {
    blob.state.fault = undefined;
  });

  test.each(["stall", "unavailable"])("%s is a logged miss, asked once and not waited out", async (fault) => {
    const { archive, logged } = archiveOver(blobStore(), 200);
    blob.state.fault = fault;
    blob.requests.length = 0;
    expect(await archive.read("key")).toBeUndefined();
    await archive.write("key", Buffer.from("1"));
    expect([logged, blob.requests]).toEqual([
      ["store.read", "store.write"],
      ["GET /api", "PUT /api/"],
    ]);
  });

  test("a full store still serves what it has", async () => {
    const { archive, logged } = archiveOver(blobStore());
    await archive.write("old", Buffer.from("1"));
    blob.state.fault = "full";
    await archive.write("new", Buffer.from("2"));
    expect([text(await archive.read("old")), await archive.read("new"), logged]).toEqual([
      "1",
      undefined,
      ["store.write"],
    ]);
  });
});

describe("a Blob store's access mode", () => {
  async function storeOver(created: "private" | "public", access?: "private" | "public") {
    const other = await startBlob(created);
    vi.stubEnv("VERCEL_BLOB_API_URL", other.env.VERCEL_BLOB_API_URL);
    onTestFinished(() => {
      vi.stubEnv("VERCEL_BLOB_API_URL", blob.env.VERCEL_BLOB_API_URL);
      other.close();
    });
    const logged: string[] = [];
    const log = createLog("error", (line) => logged.push(JSON.parse(line).event));
    return { store: createBlobStore({ token: BLOB_TOKEN, access }, log), logged, requests: other.requests };
  }

  test.each([
    ["private", 2, []],
    ["public", 3, ["store.public"]],
  ])("is found out once where it is %s", async (created, puts, expected) => {
    const { store, logged, requests } = await storeOver(created);
    for (const name of ["a", "b"]) await store.put(name, Buffer.from(name));
    expect([requests.length, text(await store.get("a")), logged]).toEqual([puts, "a", expected]);
  });

  test("is never overridden where it is set, and the error names the setting", async () => {
    const { store } = await storeOver("public", "private");
    await expect(store.put("a", Buffer.from("a"))).rejects.toThrow("TYPESHELF_BLOB_ACCESS");
    expect(await store.list()).toEqual([]);
  });
});

test("an entry is compressed, and is refused under another key", async () => {
  const store = createDiskStore(scratchDir(), MB);
  const put = vi.spyOn(store, "put");
  const { archive } = archiveOver(store);
  await archive.write("a", Buffer.alloc(100_000, "1"));
  await archive.write("b", Buffer.from("2"));
  const [[, bytesOfA], [nameOfB]] = put.mock.calls;
  expect(bytesOfA.length).toBeLessThan(1000);
  await store.put(nameOfB, bytesOfA, { replace: true });
  expect(await archive.read("b")).toBeUndefined();
});

describe("the disk store", () => {
  test("stays under its cap, keeping what was read last and other people's files", async () => {
    const dir = scratchDir();
    fs.writeFileSync(path.join(dir, "notes.txt"), Buffer.alloc(50_000));
    const store = createDiskStore(dir, 10_000);
    for (let n = 0; n < 30; n++) {
      await store.put(`v1/${n}`, Buffer.alloc(1000));
      await sleep(3);
      expect(await store.get("v1/0")).toBeDefined();
    }
    expect(filesIn(path.join(dir, "typeshelf-store")).length).toBeLessThanOrEqual(10);
    expect([await store.get("v1/1"), (await store.get("v1/29"))?.length]).toEqual([undefined, 1000]);
    expect(fs.existsSync(path.join(dir, "notes.txt"))).toBe(true);
  });

  test("is whole after kill -9 during a write, and clears up what that left", async () => {
    const dir = scratchDir();
    const writer = path.join(scratchDir(), "writer.mjs");
    const contents = `
      import { createDiskStore } from "./disk-store.ts";
      const store = createDiskStore(process.argv[2], 1e9);
      for (let n = 0; ; n++) await store.put("v1/entry", Buffer.alloc(${32 * MB}, n), { replace: true });`;
    const stdin = { contents, resolveDir: import.meta.dirname };
    buildSync({ stdin, outfile: writer, bundle: true, format: "esm", platform: "node" });
    const child = spawn(process.execPath, [writer, dir]);
    const isMidWrite = () => {
      child.kill("SIGSTOP");
      if (filesIn(dir).length === 2) return true;
      child.kill("SIGCONT");
    };
    await vi.waitUntil(isMidWrite, { timeout: 30_000, interval: 5 });
    child.kill("SIGKILL");
    await once(child, "exit");

    const store = createDiskStore(dir, 1e9);
    const bytes = await store.get("v1/entry");
    expect(Buffer.alloc(32 * MB, bytes[0]).equals(bytes)).toBe(true);
    for (const { parentPath, name } of filesIn(dir)) fs.utimesSync(path.join(parentPath, name), 0, 0);
    await store.put("v1/other", Buffer.from("1"));
    expect(
      filesIn(dir)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["entry", "other"]);
  });
});
