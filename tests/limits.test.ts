import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { spawnServer } from "../fixtures/processes.ts";
import { startService } from "../fixtures/service.ts";
import { startUpstreams } from "../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(upstreams.close);

let count = 0;

/** Publishes a package under a new name, and returns the path of its docs. */
function published(files: Record<string, string> = { "index.d.ts": "export declare const a: 1;" }, json = {}): string {
  upstreams.publish(`limited-${++count}`, files, json);
  return `/api/docs?pkg=limited-${count}@1.0.0`;
}

async function started(env: Record<string, string>) {
  const service = await startService(env, { upstreams });
  onTestFinished(service.close);
  return service;
}

async function spawned(env: Record<string, string>) {
  const server = await spawnServer({ ...upstreams.env, TYPESHELF_LIMIT_WORKERS: "1", ...env });
  onTestFinished(() => server.stop());
  return server;
}

const refusal = async (response: Response) => [response.status, (await response.json()).code];

describe("the rate limit", () => {
  const from = (address: string) => ({ headers: { "x-forwarded-for": address } });

  test("counts builds and refreshes but no hits, and believes no forwarding header", async () => {
    const { get } = await started({ TYPESHELF_RATE_LIMIT: "2" });
    const path = published();
    for (const query of ["", "", "&entry=.", "&refresh=true", ""]) expect((await get(path + query)).status).toBe(200);
    for (const refused of [published(), `${path}&refresh=true`]) {
      const response = await get(refused, from("127.0.0.9"));
      expect(await refusal(response)).toEqual([429, "RATE_LIMITED"]);
      expect(Number(response.headers.get("retry-after"))).toBeGreaterThan(0);
    }
    expect((await get(path)).status).toBe(200);
  });

  test("behind a proxy, counts the address that the proxy saw", async () => {
    const { get } = await started({ TYPESHELF_RATE_LIMIT: "1", TYPESHELF_TRUSTED_PROXIES: "1" });
    expect((await get(published(), from("127.0.0.2"))).status).toBe(200);
    expect((await get(published(), from("127.0.0.9, 127.0.0.2"))).status).toBe(429);
    expect((await get(published(), from("127.0.0.3"))).status).toBe(200);
  });
});

test("a full queue answers BUSY, while cached docs still open", async () => {
  const env = {
    TYPESHELF_LIMIT_WORKERS: "1",
    TYPESHELF_LIMIT_QUEUE_LENGTH: "1",
    TYPESHELF_LIMIT_UPSTREAM_TIMEOUT_MS: "3000",
  };
  const { get, services } = await started(env);
  const cached = published();
  await get(cached);
  const recover = upstreams.fail("limited-", "stall");
  const stalled = [get(published()), get(published())];
  await vi.waitUntil(() => services.catalog.status().running === 2);
  const busy = await get(published());
  expect([...(await refusal(busy)), busy.headers.has("retry-after")]).toEqual([503, "BUSY", true]);
  expect((await get(cached)).status).toBe(200);
  for (const response of await Promise.all(stalled)) expect(await refusal(response)).toEqual([504, "TIMEOUT"]);
  recover();
});

test.each([
  ["DEPENDENCY_COUNT", "2", 3, /limit of 2 dependencies/],
  ["DEPENDENCY_ROUNDS", "2", 3, /limit of 2 levels/],
  ["DEPENDENCY_BYTES", "1", 2, /MB of dependencies/],
])("past %s, the docs are partial and say so", async (limit, value, reached, reason) => {
  for (let n = 0; n < 6; n++) {
    const files = { "index.d.ts": `export * from "link-${n + 1}"; export declare const c${n}: 1;` };
    upstreams.publish(`link-${n}`, files, { dependencies: { [`link-${n + 1}`]: "1" } });
  }
  const { exports, diagnostics } = await (await started({ [`TYPESHELF_LIMIT_${limit}`]: value })).docs({
    pkg: "link-0",
  });
  expect(exports.constants).toHaveLength(reached);
  expect(diagnostics.map(({ message }) => message).join()).toMatch(reason);
});

describe("a compiler", () => {
  /** Each constant's type must be inferred, and each takes the checker through a union of 90,000 new strings. */
  const exploding = (constants: number) => ({
    "index.ts": `
      type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
      declare function test<P extends string>(p: P): \`\${P}\${Exclude<D, 0>}\${D}\${D}\${D}\${D}\` extends \`x\${string}\` ? 1 : 0;
      ${Array.from({ length: constants }, (_, i) => `export const c${i} = test("p${i}");`).join("\n")}`,
  });

  test("that runs out of time leaves the outline, and each symbol can still be asked for", async () => {
    const env = { TYPESHELF_LIMIT_BUILD_TIME_MS: "4000", TYPESHELF_LIMIT_COMPILER_MEMORY_BYTES: "8000000000" };
    const server = await spawned(env);
    // So that the limit is not spent on starting the compiler.
    await server.get(published());
    const path = published(exploding(500));
    const response = await server.get(path);
    expect(response.status, await response.clone().text()).toBe(200);
    const { exports, diagnostics } = await response.json();
    expect(exports.constants).toHaveLength(500);
    expect(exports.constants.at(-1).outlined).toBe(true);
    expect(diagnostics[0]).toMatchObject({ code: "time-limit", message: expect.stringContaining("symbol=") });
    const alone = await (await server.get(`${path}&symbol=c99`)).json();
    expect(alone.exports.constants[0].signature).toBe("const c99: 0");
  });

  /** One symbol whose type takes all that work. */
  const heavy = () => ({
    "index.ts": `${exploding(3000)["index.ts"]}\nexport const all = [${Array.from({ length: 3000 }, (_, i) => `c${i}`)}];`,
  });

  test.each([
    [
      "time",
      { TYPESHELF_LIMIT_BUILD_TIME_MS: "4000", TYPESHELF_LIMIT_COMPILER_MEMORY_BYTES: "8000000000" },
      504,
      "TIMEOUT",
    ],
    ["memory", { TYPESHELF_LIMIT_COMPILER_MEMORY_BYTES: "200000000" }, 413, "TOO_LARGE"],
  ])("that runs out of %s is killed and replaced", async (_, env, status, code) => {
    const server = await spawned(env);
    await server.get(published());
    const before = server.childPids();
    expect(await refusal(await server.get(`${published(heavy())}&symbol=all`))).toEqual([status, code]);
    expect((await (await server.get(published())).json()).engine).toBe("typescript");
    expect(server.childPids()).toHaveLength(1);
    expect(server.childPids()).not.toEqual(before);
  });

  test("that is killed from outside, idle or mid-job, costs nothing but time", async () => {
    const server = await spawned({});
    const engineOf = async (path: string) => (await (await server.get(path)).json()).engine;
    await server.get(published());
    process.kill(server.childPids()[0], "SIGKILL");
    expect(await engineOf(published())).toBe("typescript");

    // A stopped compiler holds the next job open until it is killed.
    const [pid] = server.childPids();
    process.kill(pid, "SIGSTOP");
    const engine = engineOf(published());
    await vi.waitUntil(
      async () => /^typeshelf_builds_running 1/m.test(await (await server.get("/metrics")).text()),
      10_000,
    );
    process.kill(pid, "SIGKILL");
    expect(await engine).toBe("typescript");
  });
});
