import { shownName } from "./imports.ts";
import type { DocManifest } from "./manifest/manifest.ts";
import type { Overload } from "./manifest/parts.ts";
import { withOverloads } from "./members.ts";
import { type PlacedSymbol, type SymbolKind, symbolPages } from "./symbols.ts";

/** How much of an entry point its authors have explained. */
export interface Coverage {
  documented: number;
  total: number;
  /** Rounded down, so that 100 means all. It is 100 where there are no symbols. */
  percent: number;
  /** The symbols that have no comment. */
  missing: { name: string; kind: SymbolKind; url: string }[];
}

/** Tags that explain a symbol, where others only mark it. */
const EXPLAINING_TAGS = ["summary", "remarks", "deprecated", "see"];

/**
 * Counts exported and global symbols, those in namespaces included. A merged name counts once, and a namespace
 * counts only through what it holds.
 */
export function coverageOf(manifest: DocManifest): Coverage {
  const missing: Coverage["missing"] = [];
  let total = 0;
  for (const [url, declarations] of symbolPages(manifest)) {
    const symbol = declarations.find(({ kind, scope }) => kind !== "namespace" && scope !== "referenced");
    if (!symbol) continue;
    total++;
    if (!declarations.some(isDocumented)) missing.push({ name: shownName(symbol), kind: symbol.kind, url });
  }
  const documented = total - missing.length;
  return { documented, total, percent: total === 0 ? 100 : Math.floor((100 * documented) / total), missing };
}

function isDocumented({ doc }: PlacedSymbol): boolean {
  return withOverloads(doc).some(hasComment);
}

function hasComment(doc: Pick<Overload, "description" | "tags" | "examples"> & Partial<Overload>): boolean {
  const texts = [
    doc.description,
    doc.returns?.description,
    ...(doc.examples ?? []),
    ...(doc.params ?? []).map(({ description }) => description),
    ...EXPLAINING_TAGS.map((tag) => doc.tags[tag]),
  ];
  return texts.some((text) => text?.trim());
}
