import { groupBy } from "./collections.ts";
import type { DocManifest } from "./manifest/manifest.ts";
import type { Exports } from "./manifest/symbols.ts";
import { memoize } from "./memoize.ts";
import type { SymbolScope } from "./urls.ts";

/** The kind of symbol in each list, in the order in which readers are shown them. */
export const KIND_OF_GROUP = {
  components: "component",
  namespaces: "namespace",
  classes: "class",
  functions: "function",
  constants: "constant",
  enums: "enum",
  interfaces: "interface",
  types: "type",
} as const satisfies Record<keyof Exports, string>;

export type Group = keyof Exports;
export type SymbolKind = (typeof KIND_OF_GROUP)[Group];
export const GROUPS = Object.keys(KIND_OF_GROUP) as Group[];

const GROUP_OF_KIND = Object.fromEntries(GROUPS.map((group) => [KIND_OF_GROUP[group], group])) as Record<
  SymbolKind,
  Group
>;

/** A symbol with its kind, on which the type of `doc` narrows. */
export type KindedSymbol = { [G in Group]: { kind: (typeof KIND_OF_GROUP)[G]; doc: Exports[G][number] } }[Group];

/** A symbol and its place in a manifest: `names` runs from its outermost namespace to itself. */
export type PlacedSymbol = KindedSymbol & { scope: SymbolScope; names: string[] };

export function emptyExports(): Exports {
  return {
    functions: [],
    classes: [],
    interfaces: [],
    types: [],
    constants: [],
    enums: [],
    namespaces: [],
    components: [],
  };
}

export function toExports(symbols: readonly KindedSymbol[]): Exports {
  const exports = emptyExports();
  for (const { kind, doc } of symbols) (exports[GROUP_OF_KIND[kind]] as KindedSymbol["doc"][]).push(doc);
  return exports;
}

/** The symbols directly in `exports`. */
export function listSymbols(exports: Exports | undefined): KindedSymbol[] {
  if (!exports) return [];
  return GROUPS.flatMap((group) => exports[group].map((doc) => ({ kind: KIND_OF_GROUP[group], doc }) as KindedSymbol));
}

/** Every symbol of a manifest, those in namespaces included: exports, then globals, then referenced types. */
export function walkSymbols(manifest: Pick<DocManifest, SymbolScope>): PlacedSymbol[] {
  const placed: PlacedSymbol[] = [];
  const add = (exports: Exports | undefined, scope: SymbolScope, parents: string[]) => {
    for (const group of exports ? GROUPS : []) {
      for (const doc of exports?.[group] ?? []) {
        const symbol = { kind: KIND_OF_GROUP[group], doc, scope, names: [...parents, doc.name] } as PlacedSymbol;
        placed.push(symbol);
        if (symbol.kind === "namespace") add(symbol.doc.exports, scope, symbol.names);
      }
    }
  };
  for (const scope of ["exports", "globals", "referenced"] as const) add(manifest[scope], scope, []);
  return placed;
}

/** A manifest's symbols by the path of their page. A merged name has several. */
export const symbolPages = memoize(
  (manifest: DocManifest): ReadonlyMap<string, PlacedSymbol[]> => groupBy(walkSymbols(manifest), ({ doc }) => doc.url),
);

/** Drops from the manifest of one symbol what belongs to its entry point, or to other symbols. */
export function withoutOthers({ readme: _, notes, sections, autoDocs, ...manifest }: DocManifest): DocManifest {
  const pages = symbolPages(manifest);
  const own = <T extends { url?: string }>(items: T[] | undefined) => {
    const kept = items?.filter(({ url }) => url !== undefined && pages.has(url));
    return kept?.length ? kept : undefined;
  };
  return { ...manifest, notes: own(notes), sections: own(sections), autoDocs: own(autoDocs) };
}
