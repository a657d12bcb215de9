import { defaultBinding, importPathOf, importStatement } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { type PlacedSymbol, symbolPages } from "../../shared/symbols.ts";
import { symbolUrl } from "../../shared/urls.ts";

const FEW_NAMES = 3;

/** How to import a symbol, or the outermost namespace that holds it. */
export function symbolImport(manifest: DocManifest, { names: [name = ""] }: PlacedSymbol): string {
  const outermost = symbolPages(manifest).get(symbolUrl(manifest, manifest.entry, { names: [name] })) ?? [];
  return importStatement(manifest, [name], outermost.length > 0 && !outermost.some(isValue));
}

function isValue({ kind, doc }: PlacedSymbol): boolean {
  return kind !== "interface" && kind !== "type" && !doc.typeOnly;
}

/** How to import an entry point: as its README does, or else its default export, its few names, or all of it. */
export function entryImport(manifest: DocManifest): string {
  if (manifest.readmeUsage?.importLine) return manifest.readmeUsage.importLine;
  const path = JSON.stringify(importPathOf(manifest));
  const symbols = [...symbolPages(manifest).values()]
    .flatMap(([symbol]) => symbol ?? [])
    .filter(({ scope, names }) => scope === "exports" && names.length === 1);
  const values = symbols.filter(isValue);
  const main = symbols.find(({ doc }) => doc.name === "default");
  if (main) return symbolImport(manifest, main);
  if (values.length > 0 && values.length <= FEW_NAMES)
    return importStatement(
      manifest,
      values.map(({ doc }) => doc.name),
    );
  if (symbols.length === 0) return `import ${path};`;
  return `import ${values.length === 0 ? "type " : ""}* as ${defaultBinding(manifest)} from ${path};`;
}

/** The command that adds a release to a project. A val and a local folder need none. */
export function installCommand({ source, name, version, metadata }: DocManifest): string | undefined {
  if (source === "jsr") return `deno add jsr:${name}@${version}`;
  if (source !== "npm") return undefined;
  if (name.startsWith("@types/")) return `npm install -D ${name}@${version}`;
  const types = metadata.typesFrom ? `\nnpm install -D ${metadata.typesFrom}` : "";
  return `npm install ${name}@${version}${types}`;
}
