import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { memoize } from "../../../shared/memoize.ts";
import { lazy } from "../../async.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import { isDeclaration } from "../../package/file-kinds.ts";
import { each } from "../typescript/batch.ts";
import { PlacedPages } from "../typescript/links/placed-pages.ts";
import type { EntryModule, Reader, Root } from "../typescript/program/reader.ts";
import { type Exported, listExports, requireExports, walkExported } from "../typescript/symbols/list-exports.ts";
import { listGlobals } from "../typescript/symbols/list-globals.ts";

/** The names of an entry point. Every form starts from it. */
export interface Listing {
  /** Shared between tasks: change only a `copyOf` them. */
  exports: readonly Exported[];
  globals: readonly Exported[];
  placed(): PlacedPages;
  /** What is missing from the list. */
  diagnostics: Diagnostic[];
}

/** The last listing of an entry point, and the state of the program that it was made in. */
interface Made {
  listing: Listing;
  program: Reader["program"];
  /** Where it had to ask for dependencies, the exports that waited for them. */
  unresolved: TsSymbol[] | undefined;
  ownFiles: number;
  augmentations: number;
}

const madeFrom = memoize((_: Reader["files"]) => new Map<EntryFile, Made>());

/**
 * Listing is most of the work for a large entry point, so it is not done again for each round of dependencies. While it
 * asks for some, the result is incomplete.
 */
export function listEntry(reader: Reader, root: Root, module: EntryModule): Listing {
  const known = madeFrom(reader.files).get(module.entry);
  if (known && !known.unresolved && (known.program === reader.program || carryOver(reader, root, known)))
    return known.listing;
  if (known?.unresolved && isStillWaiting(reader, module, known.unresolved))
    return { ...known.listing, exports: [], globals: [] };

  const own = reader.fork();
  const unresolved: TsSymbol[] = [];
  const listed = {
    exports: listExports(own, root, module, { onUnresolved: (alias) => unresolved.push(alias) }),
    globals: listGlobals(own, root, module),
  };
  reader.missing.adopt(own.missing);
  const listing = { ...listed, placed: lazy(() => new PlacedPages(own, root, listed)), diagnostics: own.diagnostics() };
  madeFrom(reader.files).set(module.entry, {
    listing,
    program: reader.program,
    unresolved: own.missing.needs.length > 0 ? unresolved.filter((alias) => !isOfOneProgram(alias)) : undefined,
    ownFiles: root.files.length,
    augmentations: reader.files.augmented.length,
  });
  return listing;
}

function isStillWaiting(reader: Reader, module: EntryModule, unresolved: TsSymbol[]): boolean {
  const own = reader.fork();
  requireExports(own, module, unresolved);
  reader.missing.adopt(own.missing);
  return own.missing.needs.length > 0;
}

/** Makes a complete listing valid for a program that has grown. False where the new files may have changed it. */
function carryOver({ api, checker, files, program }: Reader, root: Root, made: Made): boolean {
  const all = [...walkExported([...made.listing.exports, ...made.listing.globals])];
  const homes = new Set(all.map(({ symbol }) => files.locateSymbol(symbol)?.pkg));
  const isAugmented = files.augmented.slice(made.augmentations).some((pkg) => pkg === root.pkg || homes.has(pkg));
  const merged = all.filter(({ symbol }) => isOfOneProgram(symbol));
  // In source code, what a name stands for can depend on inferred types.
  const isInferred = !root.files.every(({ path }) => isDeclaration(path) || path.endsWith(".json"));
  if (isAugmented || isInferred || root.files.length !== made.ownFiles) return false;
  const [symbols] = api.batch(
    each(merged, function* ({ facets: [facet] }) {
      return facet && (yield* checker.getSymbolOfNode.gen(facet.nodes[0]));
    }),
  );
  for (const [index, exported] of merged.entries()) {
    const symbol = symbols[index];
    if (!symbol || symbol.name !== exported.symbol.name) return false;
    exported.symbol = symbol;
  }
  Object.assign(made, { program, augmentations: files.augmented.length });
  return true;
}

/** The checker made it, by merging or instantiating. Any other symbol belongs to its file, and outlasts the program. */
function isOfOneProgram(symbol: TsSymbol): boolean {
  return (symbol.flags & SymbolFlags.Transient) !== 0;
}

export function copyOf(exported: Exported): Exported {
  const { facets, children } = exported;
  return { ...exported, facets: [...facets], ...(children && { children: children.map(copyOf) }) };
}
