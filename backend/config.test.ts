import { expect, test } from "vitest";
import { readConfig } from "./config.ts";

test("with nothing set, it serves on loopback and caches on disk", () => {
  expect(readConfig({ XDG_CACHE_HOME: "/cache", PORT: "", REDIS_URL: " " })).toMatchObject({
    port: 8787,
    host: "127.0.0.1",
    npmRegistry: undefined,
    cacheDir: "/cache/typeshelf",
    blob: undefined,
    redisUrl: undefined,
    ttlSeconds: 300,
    rateLimit: 30,
    trustedProxies: 0,
  });
});

test("reads settings and limits", () => {
  const env = {
    TYPESHELF_JSR_URL: "http://127.0.0.1:1/jsr/",
    TYPESHELF_TTL: " 0 ",
    TYPESHELF_LIMIT_BUILD_TIME_MS: "5",
  };
  expect(readConfig(env)).toMatchObject({
    jsrUrl: "http://127.0.0.1:1/jsr",
    ttlSeconds: 0,
    limits: { buildTimeMs: 5 },
  });
});

test("on Vercel, trusts its proxy", () => {
  expect(readConfig({ VERCEL: "1" }).trustedProxies).toBe(1);
});

test.each([
  ["PORT", "70000"],
  ["TYPESHELF_TTL", "-1"],
  ["TYPESHELF_RATE_LIMIT", "1.5"],
  ["TYPESHELF_NPM_SOURCE", "cdn"],
  ["TYPESHELF_NPM_REGISTRY", "ftp://registry.test"],
  ["REDIS_URL", "http://:hunter2@127.0.0.1"],
  ["TYPESHELF_URL", "docs.test"],
  ["TYPESHELF_ACCENT", "red;x"],
  ["TYPESHELF_LOGO", "absent.svg"],
  ["TYPESHELF_LIMIT_WORKERS", "0"],
])("a wrong %s is named, and its value is not", (name, value) => {
  expect(() => readConfig({ [name]: value })).toThrow(new RegExp(`^${name} must `));
  expect(() => readConfig({ [name]: value })).not.toThrow(name === "TYPESHELF_LIMIT_WORKERS" ? "=" : value);
});
