import { hasCode } from "../../../shared/errors.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Release } from "../../package/package-files.ts";
import { type Page, type PageForms, pageOf } from "../../workers/render/page.ts";
import type { Cached, Caller, Catalog, EntryOptions, SymbolOptions } from "../catalog.ts";

/**
 * What a renderer needs for the page of an entry point or of a symbol. Nothing of it is parsed here.
 * @throws `NOT_FOUND`, with near names, where the entry point has no such symbol.
 */
export async function loadPageForms(
  catalog: Catalog,
  release: Release,
  { symbol, ...options }: Partial<SymbolOptions>,
  caller: Caller,
): Promise<PageForms<Cached<DocManifest>>> {
  // The symbol is asked for first, so that its dependencies arrive while the outline is made.
  const [alone, outline] = await Promise.all([
    symbol && unlessMissing(catalog.symbol(release, { ...options, symbol }, caller)),
    catalog.outline(release, options, caller),
  ]);
  if (symbol && !alone) await refuse(catalog, release, { ...options, symbol }, caller);
  return { outline, symbol, alone };
}

/** The same, parsed on the spot, for a command. A server leaves that to `catalog.render`. */
export async function loadPage(...args: Parameters<typeof loadPageForms>): Promise<Page> {
  const { outline, symbol, alone } = await loadPageForms(...args);
  return pageOf({ outline: outline.value, symbol, alone: alone?.value });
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

  const outline = await catalog.outline(release, options, caller);
  const target = await catalog.render("text.targetOfName", { outline, name }, caller);
  if (target && "symbol" in target) return catalog.symbol(release, { ...options, ...target }, caller);
  if (target) return loadNamedSymbol(catalog, release, { ...options, ...target }, caller);
  return refuse(catalog, release, { ...options, symbol: { names } }, caller);
}

/** `Wheel.spin` is a fair guess at an address, so the members of `Wheel` are among the near names. */
async function refuse(catalog: Catalog, release: Release, options: SymbolOptions, caller: Caller): Promise<never> {
  const outline = await catalog.outline(release, options, caller);
  const symbol = { ...options.symbol, names: options.symbol.names.slice(0, -1) };
  const hasOwner = symbol.names.length > 0;
  const alone = hasOwner ? await unlessMissing(catalog.symbol(release, { ...options, symbol }, caller)) : undefined;
  return catalog.render("text.refuseSymbol", { outline, symbol, alone, wanted: options.symbol }, caller);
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
