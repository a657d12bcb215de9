import { afterAll, beforeAll, expect, test } from "vitest";
import { startVerdaccio, type Verdaccio } from "../../../fixtures/upstreams/verdaccio.ts";
import { npmrc, textsOf, withSources } from "../../../fixtures/upstreams/with-sources.ts";

const FILES = { "index.d.ts": 'export * from "@corp/clay"; export * from "glaze";' };
let verdaccio: Verdaccio;

beforeAll(async () => {
  verdaccio = await startVerdaccio();
  await verdaccio.publish({ name: "@corp/clay", version: "1.4.0" }, { "index.js": "" });
  const dependencies = { "@corp/clay": "^1", glaze: "^2" };
  await verdaccio.publish({ name: "@corp/kiln", version: "2.0.0", description: "Secret", dependencies }, FILES);
});
afterAll(() => verdaccio?.close());

function connect(credential: string, env: Record<string, string> = {}) {
  const file = npmrc(`@corp:registry=${verdaccio.url}/`, `${verdaccio.url.replace("http:", "")}/:${credential}`);
  return withSources({ npm_config_userconfig: file, ...env }, { esmSh: true });
}

test("a scope's packages come from its registry, and the rest from the default one, which sees nothing of them", async () => {
  const { upstreams, sources, load } = await connect(`_authToken=${verdaccio.token}`);
  upstreams.publish("glaze@2.3.0", {});
  const pkg = await load("@corp/kiln");
  expect([textsOf(pkg)["index.d.ts"], pkg.metadata.description]).toEqual([FILES["index.d.ts"], "Secret"]);

  const clay = await sources.resolveImport(pkg, "@corp/clay", {});
  const glaze = await sources.resolveImport(pkg, "glaze", {});
  expect([clay.release.version, glaze.release.version]).toEqual(["1.4.0", "2.3.0"]);
  expect(await sources.resolveTypes(clay.release, pkg, {})).toBeUndefined();
  await expect(load("@corp/kiln@3.0.0")).rejects.toMatchObject({ code: "NOT_FOUND" });
  await expect(load("@corp/absent")).rejects.toMatchObject({ code: "NOT_FOUND" });
  expect(JSON.stringify(upstreams.log)).not.toMatch(/corp|authorization/);
});

test("Basic credentials work, and the registry is used even where esm.sh is the source", async () => {
  const { upstreams, load } = await connect(`_auth=${verdaccio.basic}`, { TYPESHELF_NPM_SOURCE: "esm.sh" });
  expect(textsOf(await load("@corp/kiln@^2"))).toMatchObject(FILES);
  expect(upstreams.requests).toEqual([]);
});

test("a wrong token is reported, and is not shown", async () => {
  const { upstreams, load } = await connect("_authToken=expired");
  await expect(load("@corp/kiln")).rejects.toMatchObject({
    code: "FORBIDDEN",
    message: "The npm registry refuses access to @corp/kiln. The server's .npmrc needs a token that may read it.",
  });
  expect(upstreams.requests).toEqual([]);
});

test("a private tarball over the limit does not fall back to esm.sh", async () => {
  const { upstreams, load } = await connect(`_authToken=${verdaccio.token}`, { TYPESHELF_LIMIT_DOWNLOAD_BYTES: "10" });
  await expect(load("@corp/kiln")).rejects.toMatchObject({ code: "TOO_LARGE" });
  expect(upstreams.requests).toEqual([]);
});
