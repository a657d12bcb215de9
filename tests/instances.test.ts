import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { spawnRedis, spawnServer } from "../fixtures/processes.ts";
import { startBlob } from "../fixtures/upstreams/blob.ts";
import { startUpstreams } from "../fixtures/upstreams/index.ts";

const [upstreams, blob] = await Promise.all([startUpstreams(), startBlob()]);
afterAll(() => Promise.all([upstreams.close(), blob.close()]));

/** Publishes a package, and returns the path of its docs. */
function published(name: string): string {
  upstreams.publish(name, { "index.d.ts": "export declare const a: 1;" });
  return `/api/docs?pkg=${name}@1.0.0`;
}

async function startCluster(env = {}) {
  const redis = await spawnRedis();
  const settings = {
    ...upstreams.env,
    ...blob.env,
    REDIS_URL: redis.url,
    TYPESHELF_LIMIT_STORE_TIMEOUT_MS: "20000",
    ...env,
  };
  const [first, second] = await Promise.all([spawnServer(settings), spawnServer(settings)]);
  onTestFinished(() => Promise.all([first.stop(), second.stop(), redis.stop()]));
  return { first, second, redis };
}

test("two instances build a package once, share a rate limit, and keep serving when Redis dies", async () => {
  const { first, second, redis } = await startCluster({ TYPESHELF_RATE_LIMIT: "4" });
  const path = published("shared");
  const answers = await Promise.all([first.get(path), second.get(path)]);
  expect(answers.map(({ headers }) => headers.get("x-cache")).sort()).toEqual(["miss", "store"]);
  expect(upstreams.requests.filter((request) => request.endsWith("shared-1.0.0.tgz"))).toHaveLength(1);
  expect(blob.requests.filter((request) => request.startsWith("PUT"))).toHaveLength(1);

  const statuses = [];
  for (const [n, instance] of [first, first, first, second, second].entries()) {
    statuses.push((await instance.get(published(`counted-${n}`))).status);
  }
  expect([statuses[0], statuses[4]]).toEqual([200, 429]);

  await redis.stop();
  expect((await second.get(published("alone"))).status).toBe(200);
  expect((await first.get(path)).status).toBe(200);
});

test("an instance takes over the build of one that died holding the lock", async () => {
  const { first, second } = await startCluster();
  const path = published("orphan");
  upstreams.fail("orphan-1.0.0.tgz", "stall", 1);
  const abandoned = expect(first.get(path)).rejects.toThrow("fetch failed");
  await vi.waitUntil(() => upstreams.requests.some((request) => request.endsWith("orphan-1.0.0.tgz")), 20_000);
  await first.stop("SIGKILL");
  await abandoned;
  expect((await second.get(path)).headers.get("x-cache")).toBe("miss");
});

test("on SIGTERM an instance finishes its request and its write, and leaves no compiler behind", async () => {
  const env = { ...upstreams.env, ...blob.env };
  const [server, path, stored] = [await spawnServer(env), published("last"), blob.blobs.size];
  await server.get(published("warm"));
  const compilers = server.childPids();
  upstreams.fail("last-1.0.0.tgz", 503, 3);
  const answer = server.get(path);
  await vi.waitUntil(() => upstreams.requests.some((request) => request.endsWith("last-1.0.0.tgz")), 20_000);
  expect([await server.stop("SIGTERM"), (await answer).status, blob.blobs.size]).toEqual([0, 200, stored + 2]);
  expect(compilers).not.toHaveLength(0);
  for (const pid of compilers) await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow("ESRCH"), 10_000);
});
