import type { SymbolHistory } from "../../../shared/diff.ts";
import type { Release } from "../../package/package-files.ts";
import type { Caller } from "../catalog.ts";

export interface HistoryQuery {
  release: Release;
  entry: string;
  /** Dotted inside a namespace, as in a diff's changes. */
  symbol: string;
}

/** Tells a symbol's history. A live preview supplies its folder's recent edits; otherwise releases are bisected. */
export type HistorySource = (query: HistoryQuery, caller: Caller) => Promise<SymbolHistory>;
