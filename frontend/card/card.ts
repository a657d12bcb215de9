import { displayName } from "../../shared/identifier.ts";
import { shownName } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Site } from "../../shared/site.ts";
import { listSymbols, type PlacedSymbol } from "../../shared/symbols.ts";
import { plainSummary } from "../markdown/summary.ts";
import { signatureLine } from "../text/syntax.ts";

export const CARD_SIZE = { width: 1200, height: 630 };

/** More than any layout can show, and a bound on the time that laying it out takes. */
const MAX_TEXT_LENGTH = 300;
const DEFAULT_ACCENT = "#0b6b63";

/** What a card's template is given. */
export interface Card {
  /** The site's title. */
  site: string;
  accent: string;
  /** The package, with the entry point's path where that is not the root. */
  name: string;
  version: string;
  /** One line about the symbol, or else about the entry point or the package. */
  description: string;
  symbol?: { name: string; kind: string; signature: string };
  /** How many names the entry point exports, and how many entry points there are. */
  exports: number;
  entryPoints: number;
  license?: string;
}

/** An element as satori takes it, which is also what JSX compiles to. */
export interface CardElement {
  type: string;
  props: { style?: Record<string, string | number>; children?: string | CardElement[] };
}

export function cardOf(manifest: DocManifest, symbol: PlacedSymbol | undefined, site: Site): Card {
  const { metadata, entry } = manifest;
  const aboutModule = plainSummary(manifest.description);
  const description = (entry !== "." && aboutModule) || metadata.description || aboutModule;
  return {
    site: shortLine(site.title),
    accent: site.accent ?? DEFAULT_ACCENT,
    name: shortLine(displayName(manifest) + entry.slice(1)),
    version: manifest.version,
    description: shortLine(symbol ? plainSummary(symbol.doc.description) : description),
    symbol: symbol && {
      name: shortLine(shownName(symbol)),
      kind: symbol.kind,
      signature: shortLine(signatureLine(symbol.doc.signature)),
    },
    exports: new Set(listSymbols(manifest.exports).map(({ doc }) => doc.name)).size,
    entryPoints: manifest.entryPoints.length,
    license: metadata.license && shortLine(metadata.license),
  };
}

function shortLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line.length > MAX_TEXT_LENGTH ? `${line.slice(0, MAX_TEXT_LENGTH).toWellFormed()}…` : line;
}
