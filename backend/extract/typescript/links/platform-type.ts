import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { PlatformType } from "../../links/platform-urls.ts";

/** What is needed to find the page of a symbol from the standard library or from Deno. */
export function platformTypeOf(symbol: TsSymbol, written: string): PlatformType {
  const path = symbol.declarations[0]?.path ?? "";
  const library = path.endsWith("/deno.d.ts") ? "deno" : /lib\.(?:dom|webworker)[^/]*$/.test(path) ? "web" : "language";
  return { name: symbol.name, written, library, isValue: (symbol.flags & SymbolFlags.Variable) !== 0 };
}
