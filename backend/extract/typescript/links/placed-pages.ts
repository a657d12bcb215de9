import type { Symbol as TsSymbol } from "typescript/sync";
import type { SymbolAddress } from "../../../../shared/urls.ts";
import { symbolKey } from "../program/lookup.ts";
import type { Reader, Root } from "../program/reader.ts";
import { type Exported, walkExported } from "../symbols/list-exports.ts";

/** The exports and globals of an entry point, as the targets of links. */
export class PlacedPages {
  readonly #bySymbol = new Map<string, SymbolAddress>();
  readonly #byPath = new Map<string, SymbolAddress>();

  constructor({ files }: Reader, root: Root, listed: Record<"exports" | "globals", readonly Exported[]>) {
    for (const scope of ["exports", "globals"] as const) {
      for (const { names, symbol, partial } of [...walkExported(listed[scope])].sort((a, b) => rank(a) - rank(b))) {
        const [address, path, key] = [{ names, scope }, names.join("."), symbolKey(symbol)];
        if (!this.#byPath.has(path)) this.#byPath.set(path, address);
        const isBorrowed = partial && files.locateSymbol(symbol)?.pkg !== root.pkg;
        if (!isBorrowed && !this.#bySymbol.has(key)) this.#bySymbol.set(key, address);
      }
    }
  }

  ofSymbol(symbol: TsSymbol): SymbolAddress | undefined {
    return this.#bySymbol.get(symbolKey(symbol));
  }

  /** By its dotted name. */
  ofPath(path: string): SymbolAddress | undefined {
    return this.#byPath.get(path);
  }
}

/** Of several names for one symbol, the shortest path and its own name win. */
function rank({ names, symbol }: Exported): number {
  return names.length * 4 + (names.at(-1) === symbol.name ? 0 : 1) + (names.at(-1) === "default" ? 2 : 0);
}
