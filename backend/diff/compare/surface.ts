import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { SymbolScope } from "../../../shared/urls.ts";
import { declarationsOf } from "../../extract/typescript/program/lookup.ts";
import {
  type Exported,
  listExports,
  visibleFacets,
  walkExported,
} from "../../extract/typescript/symbols/list-exports.ts";
import { listGlobals } from "../../extract/typescript/symbols/list-globals.ts";
import type { Side } from "./side.ts";

/** The exports, or the globals, of one entry point. */
export interface Listing {
  entry: string;
  aliases: string[];
  scope: SymbolScope;
  exports: Exported[];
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
      const exports = listExports(side, side.root, module);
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
  childrenOf(listing: Listing, exported: Exported): Exported[] {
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
  propertiesOf({ symbol, names }: Exported): Exported[] {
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
