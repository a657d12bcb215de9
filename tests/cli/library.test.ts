import { afterAll, expect, it } from "vitest";
import {
  apiDiffSchema,
  componentDocSchema,
  createApp,
  diff,
  extractComponent,
  extractDocs,
} from "../../backend/library.ts";
import { commandEnv, writeProject } from "../../fixtures/command.ts";
import { startUpstreams } from "../../fixtures/upstreams/index.ts";

const upstreams = await startUpstreams();
afterAll(() => upstreams.close());
const env = commandEnv(upstreams);

upstreams.publish("glaze@1.0.0", { "index.d.ts": "export const a: 1;" });

it("makes the manifest of a target, with its options", async () => {
  const folder = writeProject({ "a.ts": "export const a = 1;", "b.ts": "export const b = 1;", "c.ts": "" });
  const manifest = await extractDocs(folder, { env, entry: "b.ts", exclude: ["c.ts"] });
  expect([manifest.entry, manifest.entryPoints.length, manifest.exports.constants[0]?.name]).toEqual([
    "./b.ts",
    2,
    "b",
  ]);
  await expect(extractDocs("gone", { env })).rejects.toMatchObject({ name: "TypeshelfError", code: "NOT_FOUND" });
});

it("documents one Svelte source, and refuses one that does not parse", async () => {
  const source =
    '\ufeff<!-- @component Turns. -->\r\n<script lang="ts">let { to = 1 }: { to?: number } = $props();</script>';
  expect(componentDocSchema.parse(await extractComponent(source, { env, filename: "src/Dial.svelte" }))).toMatchObject({
    displayName: "Dial",
    description: "Turns.",
    props: [{ name: "to", type: "number", default: "1" }],
  });
  await expect(extractComponent("{#if", { env })).rejects.toMatchObject({ code: "BAD_REQUEST" });
});

it("compares a published version with a folder", async () => {
  const folder = writeProject({ "index.ts": "export const a = 1; export const b = 2;" });
  expect(apiDiffSchema.parse(await diff("glaze", folder, { env })).verdict).toBe("minor");
});

it("makes an app that serves packages and no folder", async () => {
  const app = createApp({ env: { ...env, TYPESHELF_LOG: "silent" } });
  try {
    expect((await app.fetch(new Request("http://localhost/api/docs?pkg=glaze"))).status).toBe(200);
    expect((await app.request("/api/docs?pkg=local:project")).status).toBe(404);
  } finally {
    await app.close();
  }
  expect(() => createApp({ env: { PORT: "x" } })).toThrow("PORT must be a whole number");
});
