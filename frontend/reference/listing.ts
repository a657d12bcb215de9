import GithubSlugger from "github-slugger";
import { shownKind } from "../../shared/components.ts";
import type { Exports, SymbolDoc } from "../../shared/manifest/symbols.ts";
import { memoize } from "../../shared/memoize.ts";
import { GROUPS, KIND_OF_GROUP, type KindedSymbol, listSymbols, type SymbolKind } from "../../shared/symbols.ts";
import { assignPages } from "./paging.ts";

/** The symbols of one `@category`, or those of one kind that have no category. */
export interface SymbolGroup {
  id: string;
  heading: { category: string } | { kind: SymbolKind };
  symbols: KindedSymbol[];
}

/** The symbols of an entry point or namespace, as readers are shown them. */
export interface Listing {
  groups: SymbolGroup[];
  total: number;
  pages: number;
  pageOf(symbol: KindedSymbol | undefined): number;
}

/** More categories than this are labels, not an outline, so the symbols are listed by kind. */
const MAX_CATEGORIES = 60;
const MAX_CATEGORY_LENGTH = 80;
/** The markup of a row, and the most that its summary takes. */
const ROW_BYTES = 110;
const SUMMARY_BYTES = 300;

const { compare } = new Intl.Collator("en", { numeric: true });
const pagedListingOf = memoize(createListing);

/** @param isPaged A static site has no query strings, so there a listing is one page. */
export function listingOf(exports: Exports, isPaged: boolean): Listing {
  const listing = pagedListingOf(exports);
  return isPaged ? listing : { ...listing, pages: 1, pageOf: () => 1 };
}

/** The name that readers know a symbol by. */
export function labelOf(doc: SymbolDoc): string {
  return doc.name === "default" ? (doc.displayName ?? doc.name) : doc.name;
}

function createListing(exports: Exports): Listing {
  const symbols = listSymbols(exports);
  // The namespace that holds a component's parts is on the component's page.
  const components = new Set(symbols.filter((symbol) => shownKind(symbol) === "component").map(({ doc }) => doc.url));
  const all = symbols
    .filter(({ kind, doc }) => kind !== "namespace" || !components.has(doc.url))
    .sort((a, b) => compare(labelOf(a.doc), labelOf(b.doc)));
  const categories = categoryGroups(all);
  const rest = categories.length > 0 ? all.filter((symbol) => !categoryOf(symbol)) : all;
  const kinds = GROUPS.map((id): SymbolGroup => {
    const kind = KIND_OF_GROUP[id];
    return { id, heading: { kind }, symbols: rest.filter((symbol) => shownKind(symbol) === kind) };
  });
  const groups = [...categories, ...kinds.filter(({ symbols }) => symbols.length > 0)];
  const ordered = groups.flatMap(({ symbols }) => symbols);
  const pages = assignPages(
    ordered,
    ({ doc }) => ROW_BYTES + doc.url.length + doc.name.length + Math.min(doc.description.length * 2, SUMMARY_BYTES),
  );
  const pageOf = (symbol: KindedSymbol | undefined) => (symbol && pages.get(symbol)) ?? 1;
  return { groups, total: all.length, pages: pageOf(ordered.at(-1)), pageOf };
}

function categoryGroups(symbols: KindedSymbol[]): SymbolGroup[] {
  const slugger = new GithubSlugger();
  const groups = new Map<string, SymbolGroup>();
  for (const symbol of symbols) {
    const category = categoryOf(symbol);
    if (!category) continue;
    const key = category.toLowerCase();
    const group = groups.get(key) ?? { id: `category-${slugger.slug(key)}`, heading: { category }, symbols: [] };
    group.symbols.push(symbol);
    groups.set(key, group);
  }
  if (groups.size > MAX_CATEGORIES) return [];
  return [...groups].sort(([a], [b]) => compare(a, b)).map(([, group]) => group);
}

function categoryOf({ doc }: KindedSymbol): string | undefined {
  return doc.tags.category?.split("\n", 1)[0]?.trim().slice(0, MAX_CATEGORY_LENGTH);
}
