import { writeFileSync } from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchDir } from "../../../fixtures/scratch.ts";
import { clientsFor, npmrc, textsOf, withSources } from "../../../fixtures/upstreams/with-sources.ts";
import { readConfig } from "../../config.ts";
import { createSources } from "../sources.ts";
import { loadRegistries } from "./npm-config.ts";

const FILES = { "index.d.ts": "export declare const a: 1;" };
const registriesFor = (env: Record<string, string>) => loadRegistries(readConfig(env));

test("the setting beats the environment, which beats the user's file, which beats the global one", async () => {
  const layers = [
    ["npm_config_globalconfig", npmrc("registry=https://global.example/"), "https://global.example"],
    ["npm_config_userconfig", npmrc("registry = https://user.example/npm/"), "https://user.example/npm"],
    ["NPM_CONFIG_REGISTRY", "https://env.example", "https://env.example"],
    ["TYPESHELF_NPM_REGISTRY", "https://setting.example", "https://setting.example"],
  ] as const;
  const env: Record<string, string> = { npm_config_userconfig: npmrc("") };
  for (const [name, value, url] of layers) {
    env[name] = value;
    expect((await registriesFor(env))("kiln").url).toBe(url);
  }
});

test("reads cafile from the global file", async () => {
  const cafile = path.join(scratchDir(), "ca.pem");
  writeFileSync(cafile, "CERTIFICATE");
  const registryOf = await registriesFor({
    npm_config_globalconfig: npmrc(`cafile=${cafile}`),
    npm_config_userconfig: npmrc(""),
  });
  expect(registryOf("kiln").service.network.tls).toMatchObject({ ca: "CERTIFICATE", rejectUnauthorized: true });
});

test("each credential belongs to one host and path", async () => {
  const npm_config_userconfig = npmrc(
    "@a:registry=https://npm.example/a/",
    "@b:registry=https://npm.example/b",
    "@c:registry=https://npm.example:8443/",
    "//npm.example/a/:_authToken=$\u007BA_TOKEN}",
    "//npm.example/b/:username=ada",
    `//npm.example/b/:_password=${btoa("pw")}`,
  );
  const registryOf = await registriesFor({ npm_config_userconfig, A_TOKEN: "secret" });
  const headerOf = (name: string) => registryOf(name).authorizationFor(`${registryOf(name).url}/${name}`);
  expect(["@a/x", "@b/x", "@c/x", "x"].map(headerOf)).toEqual([
    "Bearer secret",
    `Basic ${btoa("ada:pw")}`,
    undefined,
    undefined,
  ]);
  expect(registryOf("@a/x").authorizationFor("http://npm.example/a/x.tgz")).toBeUndefined();
});

test("a token is not sent after a redirect, even to an origin that is allowed", async () => {
  const { upstreams: own } = await withSources({}, { npmToken: "secret" });
  const { upstreams: cdn } = await withSources();
  for (const upstreams of [own, cdn]) upstreams.publish("kiln", FILES);
  const cdnUrl = cdn.env.TYPESHELF_NPM_REGISTRY;
  own.fail(".tgz", { status: 302, headers: { location: `${cdnUrl}/kiln/-/kiln-1.0.0.tgz` } });
  const npm_config_userconfig = npmrc(`${own.env.TYPESHELF_NPM_REGISTRY.replace("http:", "")}/:_authToken=secret`);
  const sources = createSources({ ...readConfig({ ...own.env, npm_config_userconfig }), npmDownloadOrigins: [cdnUrl] });

  expect(textsOf(await sources.load({ source: "npm", name: "kiln", version: "1.0.0" }, {}))).toMatchObject(FILES);
  expect(own.log.map(({ headers }) => headers.authorization)).toEqual(["Bearer secret", "Bearer secret"]);
  expect(cdn.log.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

test("goes through the proxy that npm is configured with", async () => {
  const asked: (string | undefined)[] = [];
  const proxy = http.createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("content-type", "application/json").end('{"version":"3.0.0","dist":{"tarball":""}}');
  });
  await new Promise<void>((listening) => proxy.listen(0, "127.0.0.1", listening));
  onTestFinished(() => proxy.close().closeAllConnections());
  const proxyUrl = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const { upstreams } = await withSources();
  const { resolve } = clientsFor({
    ...upstreams.env,
    TYPESHELF_NPM_REGISTRY: "http://registry.invalid",
    npm_config_userconfig: npmrc(`proxy=${proxyUrl}`),
  });
  expect((await resolve("kiln")).version).toBe("3.0.0");
  expect(asked).toEqual(["http://registry.invalid/kiln/latest"]);
});
