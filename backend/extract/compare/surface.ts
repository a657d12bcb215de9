import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { SymbolScope } from "../../../shared/urls.ts";
import { each } from "../typescript/batch.ts";
import type { EntryModule } from "../typescript/program/reader.ts";
import { type Exported, listExports, visibleFacets, walkExported } from "../typescript/symbols/list-exports.ts";
import { listGlobals } from "../typescript/symbols/list-globals.ts";
import { declarationsOf } from "../typescript/symbols/lookup.ts";
import type { Side } from "./side.ts";

/** A name that callers can reach. */
export interface Export extends Exported {
  /** It is exported with `export type`, so its value cannot be imported. */
  isTypeOnly?: boolean;
}

/** The exports, or the globals, of one entry point. */
export interface Listing {
  entry: string;
  aliases: string[];
  scope: SymbolScope;
  exports: Export[];
  /** Whether a name that is not among `exports` can be imported all the same, as one tagged `@internal` can. */
  hides(name: string): boolean;
}

/** One release's names, as its manifests have them. */
export class Surface {
  readonly side: Side;
  readonly listings: Listing[];

  constructor(side: Side) {
    this.side = side;
    this.listings = side.root.modules.flatMap((module): Listing[] => {
      const { path: entry, aliases = [] } = module.entry;
      const exports = markTypeOnly(side, module, listExports(side, side.root, module));
      const hides = (name: string) =>
        side.symbols.resolve(module.symbol && side.checker.getMemberInModuleExports(module.symbol, name)) !== undefined;
      const globals = listGlobals(side, side.root, module);
      return [
        { entry, aliases, scope: "exports", exports, hides },
        { entry, aliases, scope: "globals", exports: globals, hides: () => false },
      ];
    });
  }

  get symbols(): TsSymbol[] {
    return this.listings.flatMap(({ exports }) => [...walkExported(exports)].map(({ symbol }) => symbol));
  }

  /** What follows a dot after a name, also where a manifest only points to another place that lists it. */
  childrenOf(listing: Listing, exported: Exported): Export[] {
    const { children, entry, repeats, symbol } = exported;
    if (children) return children;
    if (entry !== undefined) return this.listings.find((other) => other.entry === entry)?.exports ?? [];
    if (repeats)
      return (
        [...walkExported(listing.exports)].find((other) => other.symbol === symbol && other.children)?.children ?? []
      );
    return [];
  }

  /** The properties of a constant, as the exports of the namespace that it replaced or that replaced it. */
  propertiesOf({ symbol, names }: Exported): Export[] {
    if (!(symbol.flags & SymbolFlags.Value)) return [];
    return this.side.checker
      .getTypeOfSymbol(symbol)
      .getProperties()
      .map((property) => ({
        names: [...names, property.name],
        symbol: property,
        facets: visibleFacets(declarationsOf(property)),
      }));
  }
}

function markTypeOnly({ api, checker }: Side, module: EntryModule, exports: Exported[]): Export[] {
  const values = new Set(exports.filter(({ symbol }) => symbol.flags & SymbolFlags.Value).map(({ names }) => names[0]));
  const written = module.symbol && values.size > 0 ? checker.getExportsOfModule(module.symbol) : [];
  const aliases = written.filter(({ flags, name }) => flags & SymbolFlags.Alias && values.has(name));
  const [meanings] = api.batch(each(aliases, (alias) => checker.getSymbolFlags.gen(alias, true)));
  const typeOnly = new Set(
    aliases.filter((_, index) => !((meanings[index] ?? 0) & SymbolFlags.Value)).map(({ name }) => name),
  );
  return exports.map((exported) =>
    typeOnly.has(exported.names[0] ?? "") ? { ...exported, isTypeOnly: true } : exported,
  );
}
