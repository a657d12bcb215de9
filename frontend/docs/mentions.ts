import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { LinkSpan } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { memoize } from "../../shared/memoize.ts";
import { type PlacedSymbol, walkSymbols } from "../../shared/symbols.ts";

const mentionsIn = memoize(collectMentions);

/** The other symbols of an entry point whose signatures or own members name the symbol at `url`. */
export function mentionsOf(manifest: DocManifest, url: string): PlacedSymbol[] {
  return [...(mentionsIn(manifest).get(url)?.values() ?? [])];
}

function collectMentions(manifest: DocManifest) {
  const mentions = new Map<string, Map<string, PlacedSymbol>>();
  for (const symbol of walkSymbols(manifest)) {
    for (const link of linksOf(symbol.doc)) {
      const [target = ""] = link.url.split("#", 1);
      if (target === symbol.doc.url) continue;
      const users = mentions.get(target) ?? new Map<string, PlacedSymbol>();
      if (!users.has(symbol.doc.url)) users.set(symbol.doc.url, symbol);
      mentions.set(target, users);
    }
  }
  return mentions;
}

function linksOf(doc: SymbolDoc): LinkSpan[] {
  const members = ("members" in doc && doc.members?.filter((member) => !member.inheritedFrom)) || [];
  const parts = [doc, ...members, ...("props" in doc ? doc.props : [])];
  return parts
    .flatMap((part) => [part, ...(("overloads" in part && part.overloads) || [])])
    .flatMap(({ links }) => links ?? []);
}
