import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createLog } from "../log.ts";
import { Recent } from "../sources/recent.ts";
import { briefSeconds } from "./failures.ts";
import { Lookups } from "./lookups.ts";

const TTL_SECONDS = 60;

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"], now: 1_000_000 }));
afterEach(() => void vi.useRealTimers());

/** The catalog's lookups, over a source that remembers its upstream's answers. */
function twoCaches(ask) {
  const recent = new Recent({ ttlSeconds: TTL_SECONDS }, () => 1);
  const lookups = new Lookups("test", 10, TTL_SECONDS, createLog("silent"));
  return (key) => lookups.lookUp({ key, access: {}, fetch: (access) => recent.get("versions", access, ask) });
}

test("the TTL of an answer that a source remembered starts when the upstream was asked", async () => {
  const askedAt = Date.now();
  const ask = vi.fn(async () => ({}));
  const lookUp = twoCaches(ask);
  await lookUp("latest");
  vi.setSystemTime(askedAt + 10_000);
  expect((await lookUp("^1")).freshUntil).toBe(askedAt + TTL_SECONDS * 1000);
  expect(ask).toHaveBeenCalledOnce();
});

test("so does that of an answer to another caller's request", async () => {
  const askedAt = Date.now();
  let answer = (_: object) => {};
  const ask = vi.fn(() => new Promise((resolve) => (answer = resolve)));
  const lookUp = twoCaches(ask);
  const first = lookUp("latest");
  vi.setSystemTime(askedAt + 5_000);
  const second = lookUp("^1");
  answer({});
  for (const { freshUntil } of await Promise.all([first, second]))
    expect(freshUntil).toBe(askedAt + TTL_SECONDS * 1000);
  expect(ask).toHaveBeenCalledOnce();
});

test.each([1, 10, 20, 300])(
  "a failure that the catalog and then a CDN keep is gone within a TTL of %i seconds",
  (ttl) => {
    expect(briefSeconds(ttl)).toBeGreaterThan(0);
    expect(2 * briefSeconds(ttl)).toBeLessThanOrEqual(ttl);
  },
);
