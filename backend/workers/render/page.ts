import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { type PlacedSymbol, symbolPages } from "../../../shared/symbols.ts";
import { type SymbolAddress, symbolUrl } from "../../../shared/urls.ts";

/** The forms that a page is made from. */
export interface PageForms<Form = DocManifest> {
  outline: Form;
  /** For a symbol's page: its address, and the form that holds it alone. */
  symbol?: SymbolAddress;
  alone?: Form;
}

/** All that the page of an entry point or of a symbol shows, in any format. */
export interface Page {
  /** The entry point's outline. */
  manifest: DocManifest;
  /** The declarations of the symbol, in full depth. Left out for the entry point's own page. */
  symbols?: PlacedSymbol[];
  /** What is missing from this page. */
  diagnostics: Diagnostic[];
}

export function pageOf({ outline, symbol, alone }: PageForms): Page {
  const symbols = symbol && alone && symbolPages(alone).get(symbolUrl(alone, alone.entry, symbol));
  return { manifest: outline, symbols, diagnostics: (alone ?? outline).diagnostics };
}
