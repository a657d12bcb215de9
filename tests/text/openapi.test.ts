import { Ajv2020 } from "ajv/dist/2020.js";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createApp } from "../../backend/server/app.ts";
import { type Service, startService } from "../../fixtures/service.ts";
import { publishKiln } from "./kiln.ts";

let service: Service;
const json = async (path: string) => (await service.get(path)).json();

beforeAll(async () => {
  service = await startService();
  publishKiln(service);
  service.upstreams.val("ada/greeter", [{ "main.ts": "export namespace a { export enum B { C } }" }]);
  const button = '<script lang="ts">let { label }: { label: string } = $props();</script>{label}';
  const files = { "index.js": 'export { default as Button } from "./Button.svelte";', "Button.svelte": button };
  service.upstreams.publish("buttons@1.0.0", files, { svelte: "index.js", main: "index.js" });
});
afterAll(() => service.close());

test("it describes every route of the JSON API", async () => {
  const routes = createApp(service.services).routes.filter(
    ({ method, path }) => method === "GET" && path.startsWith("/api/"),
  );
  const { openapi, paths } = await json("/api/openapi.json");
  expect(openapi).toBe("3.1.0");
  expect(Object.keys(paths).sort()).toEqual(routes.map(({ path }) => path).sort());
});

test.each([
  ["/api/docs?pkg=kiln", 200],
  ["/api/docs?pkg=kiln&engine=deno-doc", 200],
  ["/api/docs?pkg=buttons", 200],
  ["/api/docs?val=ada/greeter", 200],
  ["/api/search?pkg=kiln&q=vent", 200],
  ["/api/diff?pkg=kiln&from=1.0.0&to=1.1.0", 200],
  ["/api/history?pkg=kiln&symbol=fire", 200],
  ["/api/versions?pkg=kiln", 200],
  ["/api/suggest?q=kiln", 200],
  ["/api/schema.json", 200],
  ["/api/openapi.json", 200],
  ["/api/docs?pkg=kiln@9", 404],
  ["/api/search?pkg=kiln&q=a&limit=0", 400],
])("%s answers as it says", async (url, status) => {
  const { paths, components } = await json("/api/openapi.json");
  const response = await service.get(url);
  expect(response.status).toBe(status);

  const { pathname, searchParams } = new URL(response.url);
  const { parameters, responses } = paths[pathname].get;
  expect(parameters.map(({ name }: { name: string }) => name)).toEqual(
    expect.arrayContaining([...searchParams.keys()]),
  );
  const described = components.responses[responses[status].$ref?.split("/").at(-1)] ?? responses[status];
  const schema = { ...described.content["application/json"].schema, components };
  const validate = new Ajv2020({ keywords: ["components"] }).compile(schema);
  expect(validate(await response.json()), JSON.stringify(validate.errors)).toBe(true);
});

test("the manifest's JSON Schema stands alone, and catches a fault deep inside", async () => {
  const validate = new Ajv2020().compile(await json("/api/schema.json"));
  const manifest = await json("/api/docs?val=ada/greeter");
  expect(validate(manifest)).toBe(true);
  manifest.exports.namespaces[0].exports.enums[0].members[0].kind = "other";
  expect(validate(manifest)).toBe(false);
});
