import { shownName } from "../../../shared/imports.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { symbolPages, walkSymbols } from "../../../shared/symbols.ts";
import type { SymbolAddress } from "../../../shared/urls.ts";

type Target = { symbol: SymbolAddress } | { entry: string; name: string };

/** What a dotted name that is no export's stands for: a symbol of this entry point, or a name in another. */
export function targetOfName({ outline, name }: { outline: DocManifest; name: string }): Target | undefined {
  const listed = [...symbolPages(outline).values()].flat();
  const meant = listed.find((symbol) => shownName(symbol) === name);
  if (meant) return { symbol: { names: meant.names, scope: meant.scope } };
  for (const symbol of listed) {
    const prefix = `${shownName(symbol)}.`;
    if (symbol.kind !== "namespace" || !symbol.doc.entry || !name.startsWith(prefix)) continue;
    return { entry: symbol.doc.entry, name: name.slice(prefix.length) };
  }
  return undefined;
}

/** The address of the symbol that a form holds alone, inside namespaces to this depth. */
export function describedUrl({ alone, depth }: { alone: DocManifest; depth: number }): string | undefined {
  const symbols = [...walkSymbols(alone)];
  return (symbols.findLast(({ doc }) => !doc.outlined) ?? symbols.find(({ names }) => names.length === depth))?.doc.url;
}

/** The entry point's own path, and whether it has an export or a global of this dotted name. */
export function exportingEntry({ manifest, name }: { manifest: DocManifest; name: string }) {
  const isThere = [...walkSymbols(manifest)].some(
    ({ scope, names }) => scope !== "referenced" && names.join(".") === name,
  );
  return { entry: manifest.entry, isThere };
}
