import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startCompiler } from "../backend/workers/compiler/start.ts";
import { CASES_DIR, GOLDEN_FILE, listCases, publishCase } from "../fixtures/goldens/case-folder.ts";
import { goldenText } from "../fixtures/goldens/golden-text.ts";
import { unparsedSignatures } from "../fixtures/goldens/unparsed-signatures.ts";
import { type Service, startService } from "../fixtures/service.ts";
import { formatIdentifier } from "../shared/identifier.ts";
import type { DocManifest } from "../shared/manifest/manifest.ts";
import { type IndexItem, isSymbolKind, unpackIndex } from "../shared/manifest/symbol-index.ts";
import { walkSymbols } from "../shared/symbols.ts";

const updating = import.meta.env.MODE === "update-goldens";

let service: Service;
beforeAll(async () => {
  service = await startService();
});
afterAll(() => service.close());

const compiler = startCompiler();
afterAll(() => compiler.api.close());

/** A component has its props only where it is asked for alone. */
async function addProps(pkg: string, manifest: DocManifest) {
  for (const { doc, names, kind } of walkSymbols({ exports: manifest.exports })) {
    if (!("component" in doc)) continue;
    const alone = await service.docs({ pkg, entry: manifest.entry, symbol: names.join(".") });
    const described = [...walkSymbols(alone)].find((symbol) => symbol.doc.url === doc.url && symbol.kind === kind)?.doc;
    doc.component = described && "component" in described ? described.component : undefined;
  }
}

test.for(listCases())("%s", async (name) => {
  const { id, entries } = publishCase(service.upstreams, name);
  const pkg = formatIdentifier(id);
  const { entryPoints } = await service.docs({ pkg });
  const paths = entries ?? entryPoints.map((entry) => entry.path);
  const manifests = await Promise.all(paths.map((entry) => service.docs({ pkg, entry })));
  expect(new Set(manifests.map(({ engine }) => engine)), service.logs()).toEqual(new Set(["typescript"]));

  await Promise.all(manifests.map((manifest) => addProps(pkg, manifest)));

  const golden = path.join(CASES_DIR, name, GOLDEN_FILE);
  const text = manifests.map(goldenText).join("\n");
  if (updating) writeFileSync(golden, text);
  expect(text, "Run `npm run goldens` and review the change").toBe(readFileSync(golden, "utf8"));
  expect(unparsedSignatures(compiler.api, manifests)).toEqual([]);

  const { catalog } = service.services;
  const index = await catalog.index(await catalog.resolve(id, {}), {});
  const listed = manifests.filter(({ entry }) => entryPoints.some((known) => known.path === entry));
  const inManifests = listed
    .flatMap((manifest) => [...walkSymbols({ exports: manifest.exports })])
    .map(({ doc }) => doc.url);
  const items = unpackIndex(index.value);
  const entryOf = (item: IndexItem): string => {
    const parent = items[item.parent];
    return parent ? entryOf(parent) : item.name;
  };
  const inIndex = items.filter(
    (item) =>
      isSymbolKind(item.kind) && !item.unexported && paths.includes(entryOf(item)) && !item.url.includes("/~/global/"),
  );
  expect(new Set(inIndex.map(({ url }) => url))).toEqual(new Set(inManifests));
});
