import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { append } from "../../../shared/collections.ts";
import { ownDeclarations } from "./counterparts.ts";
import type { References } from "./references.ts";
import { isPlatform } from "./side.ts";

/** Every symbol that the declarations of some symbols lead to, with those that mention it, once for each mention. */
export function mentionsFrom(references: References, starts: Iterable<TsSymbol>): Map<TsSymbol, TsSymbol[]> {
  const mentions = new Map([...starts].map((symbol): [TsSymbol, TsSymbol[]] => [symbol, []]));
  for (const symbol of mentions.keys()) {
    for (const { target } of ownDeclarations(symbol).flatMap((node) => references.in(node))) {
      if (!target || target === symbol || target.flags & SymbolFlags.TypeParameter) continue;
      if (!isPlatform(references.side, target)) append(mentions, target, symbol);
    }
  }
  return mentions;
}
