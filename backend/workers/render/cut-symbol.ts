import { shownName } from "../../../shared/imports.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { LinkSpan } from "../../../shared/manifest/parts.ts";
import type { Exports, SymbolDoc } from "../../../shared/manifest/symbols.ts";
import { membersOf, withOverloads } from "../../../shared/members.ts";
import { emptyExports, listSymbols, symbolPages, toExports, withoutOthers } from "../../../shared/symbols.ts";
import { type SymbolAddress, symbolUrl } from "../../../shared/urls.ts";
import { toJson } from "../../json.ts";
import { missingSymbol } from "./missing-symbol.ts";

/** The manifest of one symbol, cut from a whole one. It is for the deno-doc engine, which reads no less than that. */
export function cutSymbol(whole: DocManifest, address: SymbolAddress): DocManifest {
  const url = symbolUrl(whole, whole.entry, address);
  if (!symbolPages(whole).has(url)) throw missingSymbol(whole, address);
  const mentionedBy = mentionsOf(whole, url);
  const cut = (exports: Exports | undefined): Exports =>
    toExports(
      listSymbols(exports).flatMap((symbol) => {
        if (symbol.doc.url === url) return { ...symbol, doc: { ...symbol.doc, mentionedBy } } as typeof symbol;
        if (symbol.kind !== "namespace" || !url.startsWith(`${symbol.doc.url}.`)) return [];
        return { ...symbol, doc: { ...symbol.doc, exports: cut(symbol.doc.exports) } };
      }),
    );
  const { scope = "exports" } = address;
  const nothing = { exports: emptyExports(), globals: undefined, referenced: undefined, imports: [] };
  return withoutOthers({ ...whole, ...nothing, [scope]: cut(whole[scope]) });
}

function mentionsOf(manifest: DocManifest, url: string): SymbolDoc["mentionedBy"] {
  const mentions = [...symbolPages(manifest)].flatMap(([page, symbols]) => {
    const user = symbols.find(({ doc }) => linksOf(doc).some((link) => link.url.split("#", 1)[0] === url));
    return user && page !== url ? { name: shownName(user), kind: user.kind, url: page } : [];
  });
  return mentions.length > 0 ? mentions : undefined;
}

function linksOf(doc: SymbolDoc): LinkSpan[] {
  const members = membersOf(doc).filter((member) => !member.inheritedFrom);
  const parts = [doc, ...members, ...("props" in doc ? doc.props : [])];
  return parts.flatMap(withOverloads).flatMap(({ links }) => links ?? []);
}

export function cutSymbolJson({ whole, symbol }: { whole: DocManifest; symbol: SymbolAddress }): Uint8Array {
  return toJson(cutSymbol(whole, symbol));
}
