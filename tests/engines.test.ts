import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CASES_DIR, DIFFERENCES_FILE, listCases, publishCase } from "../fixtures/goldens/case-folder.ts";
import { engineDifferences } from "../fixtures/goldens/engine-differences.ts";
import { type Service, startService } from "../fixtures/service.ts";
import { hasCode } from "../shared/errors.ts";

const updating = import.meta.env.MODE === "update-goldens";

let service: Service;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service.close());

test.for(listCases())("deno-doc reads %s as the compiler does, but for the listed differences", async (name) => {
  const { catalog } = service.services;
  const { id, entries } = publishCase(service.upstreams, name);
  const release = await catalog.resolve(id, {});
  const { entryPoints } = (await catalog.manifest(release, {}, {})).value;
  const differences: string[] = [];
  for (const entry of entries ?? entryPoints.map((entryPoint) => entryPoint.path)) {
    const { value: native } = await catalog.manifest(release, { entry }, {});
    const wasm = await catalog.manifest(release, { entry, engine: "deno-doc" }, {}).catch((error) => {
      if (!hasCode(error, "NO_API")) throw error;
    });
    expect([native.engine, wasm?.value.engine ?? "deno-doc"]).toEqual(["typescript", "deno-doc"]);
    differences.push(...(wasm ? engineDifferences(native, wasm.value) : [`${entry} has nothing that it can read`]));
  }

  const file = path.join(CASES_DIR, name, DIFFERENCES_FILE);
  const text = differences.map((line) => `${line}\n`).join("");
  if (updating && text) writeFileSync(file, text);
  else if (updating) rmSync(file, { force: true });
  expect(text, "Run `npm run goldens` and review the change").toBe(existsSync(file) ? readFileSync(file, "utf8") : "");
});
