import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { PlatformType } from "../../links/platform-urls.ts";

/** What is needed to find the page of a symbol from the standard library, from Deno or from Val Town. */
export function platformTypeOf(symbol: TsSymbol, written: string): PlatformType {
  const path = symbol.declarations[0]?.path ?? "";
  const host = (["deno", "val-town"] as const).find((name) => path.endsWith(`/${name}.d.ts`));
  const library = host ?? (/lib\.(?:dom|webworker)/.test(path.slice(path.lastIndexOf("/"))) ? "web" : "language");
  return { name: symbol.name, written, library, isValue: (symbol.flags & SymbolFlags.Variable) !== 0 };
}
