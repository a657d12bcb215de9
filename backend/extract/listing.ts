import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { lazy } from "../async.ts";
import { PlacedPages } from "./typescript/links/placed-pages.ts";
import type { EntryModule, Reader, Root } from "./typescript/program/reader.ts";
import { type Exported, listExports } from "./typescript/symbols/list-exports.ts";
import { listGlobals } from "./typescript/symbols/list-globals.ts";

/** The names of an entry point. Every form starts from it, and it is made once for each program. */
export interface Listing {
  /** Shared between tasks: change only a `copyOf` them. */
  exports: readonly Exported[];
  globals: readonly Exported[];
  placed(): PlacedPages;
  /** What is missing from the list. */
  diagnostics: Diagnostic[];
}

const listings = new WeakMap<EntryModule, Listing>();

/** It may ask for dependencies, without which it is incomplete. */
export function listEntry(reader: Reader, root: Root, module: EntryModule): Listing {
  const known = listings.get(module);
  if (known) return known;
  const own = reader.fork();
  const listed = { exports: listExports(own, root, module), globals: listGlobals(own, root, module) };
  reader.missing.adopt(own.missing);
  const listing = { ...listed, placed: lazy(() => new PlacedPages(own, root, listed)), diagnostics: own.diagnostics() };
  if (own.missing.needs.length === 0) listings.set(module, listing);
  return listing;
}

export function copyOf(exported: Exported): Exported {
  const { facets, children } = exported;
  return { ...exported, facets: [...facets], ...(children && { children: children.map(copyOf) }) };
}
