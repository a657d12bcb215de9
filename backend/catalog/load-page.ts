import { hasCode } from "../../shared/errors.ts";
import { shownName } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { type PlacedSymbol, symbolPages } from "../../shared/symbols.ts";
import { type SymbolAddress, symbolUrl } from "../../shared/urls.ts";
import type { Release } from "../package/package-files.ts";
import type { Cached, Caller, Catalog, EntryOptions, SymbolOptions } from "./catalog.ts";
import { missingSymbol } from "./missing-symbol.ts";

/** All that the page of an entry point or of a symbol shows, in any format. */
export interface Page {
  /** The entry point's outline. */
  manifest: DocManifest;
  /** The declarations of the symbol, in full depth. Left out for the entry point's own page. */
  symbols?: PlacedSymbol[];
  /** What is missing from this page. */
  diagnostics: Diagnostic[];
}

/** @throws `NOT_FOUND`, with near names, where the entry point has no such symbol. */
export async function loadPage(
  catalog: Catalog,
  release: Release,
  { symbol, ...options }: Partial<SymbolOptions>,
  caller: Caller,
): Promise<Page> {
  // The symbol is asked for first, so that its dependencies arrive while the outline is made.
  const [alone, { value: manifest }] = await Promise.all([
    symbol && unlessMissing(catalog.symbol(release, { ...options, symbol }, caller)),
    catalog.outline(release, options, caller),
  ]);
  if (!symbol) return { manifest, diagnostics: manifest.diagnostics };
  const symbols = alone && declarationsAt(alone.value, symbol);
  if (!symbols) throw await notFound(catalog, release, { ...options, symbol }, caller);
  return { manifest, symbols, diagnostics: alone.value.diagnostics };
}

/**
 * One symbol alone, by the dotted name that a person would write. That may be the declared name of a default export, a
 * global, or a name inside a namespace that is another entry point.
 * @throws `NOT_FOUND`, with near names.
 */
export async function loadNamedSymbol(
  catalog: Catalog,
  release: Release,
  { name, ...options }: EntryOptions & { name: string },
  caller: Caller,
): Promise<Cached<DocManifest>> {
  const names = name.split(".");
  const exported = await unlessMissing(catalog.symbol(release, { ...options, symbol: { names } }, caller));
  if (exported) return exported;

  const { value: outline } = await catalog.outline(release, options, caller);
  const listed = [...symbolPages(outline).values()].flat();
  const meant = listed.find((symbol) => shownName(symbol) === name);
  if (meant) return catalog.symbol(release, { ...options, symbol: { names: meant.names, scope: meant.scope } }, caller);
  for (const symbol of listed) {
    const prefix = `${shownName(symbol)}.`;
    if (symbol.kind !== "namespace" || !symbol.doc.entry || !name.startsWith(prefix)) continue;
    const inner = { ...options, entry: symbol.doc.entry, name: name.slice(prefix.length) };
    return loadNamedSymbol(catalog, release, inner, caller);
  }
  throw await notFound(catalog, release, { ...options, symbol: { names } }, caller);
}

/** `Wheel.spin` is a fair guess at an address, so the members of `Wheel` are among the near names. */
async function notFound(catalog: Catalog, release: Release, options: SymbolOptions, caller: Caller): Promise<Error> {
  const { value: outline } = await catalog.outline(release, options, caller);
  const symbol = { ...options.symbol, names: options.symbol.names.slice(0, -1) };
  const owner = declarationsAt(outline, symbol) && (await catalog.symbol(release, { ...options, symbol }, caller));
  return missingSymbol(outline, options.symbol, owner && declarationsAt(owner.value, symbol));
}

function declarationsAt(manifest: DocManifest, address: SymbolAddress): PlacedSymbol[] | undefined {
  return symbolPages(manifest).get(symbolUrl(manifest, manifest.entry, address));
}

/** Where the entry point itself is missing, asking for its outline says so. */
async function unlessMissing<T>(loading: Promise<T>): Promise<T | undefined> {
  try {
    return await loading;
  } catch (error) {
    if (hasCode(error, "NOT_FOUND")) return undefined;
    throw error;
  }
}
