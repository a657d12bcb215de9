import { InternalSymbolName } from "typescript/ast";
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
  importPath: string;
  aliases: string[];
  scope: SymbolScope;
  exports: Exported[];
  /** Its `default` is the value of `export =`. */
  isAssigned: boolean;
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
      const { path: entry, importPath, aliases = [] } = module.entry;
      const exports = listExports(side, side.root, module);
      const hides = (name: string) =>
        side.symbols.resolve(module.symbol && side.checker.getMemberInModuleExports(module.symbol, name)) !== undefined;
      const hasDefault = exports.some(({ names }) => names[0] === "default");
      const isAssigned = hasDefault && module.symbol?.getExports().has(InternalSymbolName.ExportEquals) === true;
      const globals = listGlobals(side, side.root, module);
      return [
        { entry, importPath, aliases, scope: "exports", exports, isAssigned, hides },
        { entry, importPath, aliases, scope: "globals", exports: globals, isAssigned: false, hides: () => false },
      ];
    });
  }

  get symbols(): TsSymbol[] {
    return this.listings.flatMap(({ exports }) => [...walkExported(exports)].map(({ symbol }) => symbol));
  }

  /** Where each name can be imported from: the first entry point that exports it. */
  get importPaths(): Map<string, string> {
    const exported = this.listings.filter(({ scope }) => scope === "exports").toReversed();
    return new Map(
      exported.flatMap(({ exports, importPath }) => exports.map(({ names }) => [names.join("."), importPath])),
    );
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
