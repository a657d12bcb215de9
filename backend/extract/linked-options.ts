import { fieldsOf } from "../../frontend/reference/option-fields.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Param } from "../../shared/manifest/parts.ts";
import { type KindedSymbol, toExports } from "../../shared/symbols.ts";
import { parseDocsTail, type SymbolAddress } from "../../shared/urls.ts";

/** An options type that many methods take would otherwise fill the page. */
const MAX_FIELDS = 600;

/** Gives each parameter the fields of the options type that it links to. Links must be filled in. */
export function addLinkedOptions(symbols: KindedSymbol[], describe: (address: SymbolAddress) => KindedSymbol[]): void {
  const params: Param[] = symbols
    .flatMap(({ doc }) => [doc, ...(("members" in doc && doc.members) || [])])
    .flatMap((doc) => [doc, ...(("overloads" in doc && doc.overloads) || [])])
    .flatMap((doc) => ("params" in doc && doc.params) || []);
  const urls = new Set(params.flatMap(({ links = [] }) => links.map(({ url }) => url)));
  const addresses = [...urls].flatMap(
    (url) => (/^\/docs\/[^#]*$/.test(url) && parseDocsTail(url.slice(6)).symbol) || [],
  );
  const linked = { exports: toExports(addresses.flatMap(describe)) } as DocManifest;
  let room = MAX_FIELDS;
  for (const param of params) {
    const fields = fieldsOf(param, linked);
    room -= fields.length;
    if (fields.length > 0 && room >= 0) param.fields = fields;
  }
}
