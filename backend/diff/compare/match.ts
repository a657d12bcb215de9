import { isIdentifier, type Node } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import type { SymbolScope } from "../../../shared/urls.ts";
import { symbolKey } from "../../extract/typescript/program/lookup.ts";
import { nameNodeOf } from "../../extract/typescript/symbols/facets.ts";
import type { Exported } from "../../extract/typescript/symbols/list-exports.ts";
import type { EntryFile } from "../../package/entry-points/entry-points.ts";
import type { Pair } from "./difference.ts";
import type { Listing, Surface } from "./surface.ts";

/** One name, with what each release means by it. At least one of them has it. */
export interface Match extends Partial<Pair<Exported>> {
  entries: Pair<string>;
  /** The further entry points that have the same name for the same symbols. */
  alsoIn: string[];
  scope: SymbolScope;
  names: string[];
  /** The new release still exports it, but leaves it out of its docs. */
  isNowHidden: boolean;
  /** What the old release's callers import. */
  importPath: string;
  /** For a default export, whether it is written as `export =`. */
  isAssigned?: Pair<boolean>;
  /** It was a property of the value of `export =`, and is now one of the default export. */
  wasOnAssigned: boolean;
  /** The new export that it was renamed to. */
  successor?: Exported;
  /** The entry point whose augmentation declares it, or adds to it. */
  optIn?: EntryFile;
}

export function nodesOf(exported: Exported | undefined): Node[] {
  return exported?.facets.flatMap(({ nodes }) => nodes) ?? [];
}

/** Its name in a sentence or in code, where a default export goes by the name of its declaration. */
export function displayNameOf({ names: [first, ...rest], before, after, importPath }: Match): string {
  if (first !== "default") return [first, ...rest].join(".");
  const declared =
    rest.length === 0 &&
    nodesOf(before ?? after)
      .map(nameNodeOf)
      .find((name) => name && isIdentifier(name))
      ?.getText();
  const fromPath = importPath
    .split("/")
    .at(-1)
    ?.replace(/\W+(\w?)/g, (_, next: string) => next.toUpperCase());
  return [declared && !/^_|^.$/.test(declared) ? declared : fromPath, ...rest].join(".");
}

/** Pairs entry points by path. One that is now another's alias is still there. */
export function matchListings({ before, after }: Pair<Surface>): Partial<Pair<Listing>>[] {
  const byPath = ({ listings }: Surface) => {
    const keyed = listings.flatMap((listing) =>
      [...listing.aliases, listing.entry].map((path) => [keyOf(listing, path), listing] as const),
    );
    return new Map(keyed);
  };
  const keyOf = ({ scope, entry }: Listing, path = entry) => `${scope} ${path}`;
  const [olds, currents] = [byPath(before), byPath(after)];
  const kept = before.listings.map((old) => ({ before: old, after: currents.get(keyOf(old)) }));
  const paired = new Set(kept.map((pair) => pair.after));
  const others = after.listings.filter((current) => !paired.has(current));
  return [...kept, ...others.map((current) => ({ before: olds.get(keyOf(current)), after: current }))];
}

/**
 * Pairs the names of entry points that both releases have. A symbol that is reached in several ways is matched once,
 * under its shortest name, unless `keep` asks for a longer one.
 */
export function matchExports(surfaces: Pair<Surface>, listings: Pair<Listing>[], keep?: string): Match[] {
  const matches = new Map<string, Match>();
  const queue = listings.map((pair) => ({
    pair,
    parents: [] as string[],
    before: pair.before.exports,
    after: pair.after.exports,
  }));
  for (const { pair, parents, ...lists } of queue) {
    const [olds, currents] = [byName(lists.before), byName(lists.after)];
    for (const name of new Set([...olds.keys(), ...currents.keys()])) {
      const [before, after, names] = [olds.get(name), currents.get(name), [...parents, name]];
      const path = names.join(".");
      const isKept = keep !== undefined && `${keep}.`.startsWith(`${path}.`);
      const identity = [before, after].map((one) => one && `${symbolKey(one.symbol)} ${one.isTypeOnly}`);
      const isNowHidden = !after && parents.length === 0 && pair.after.hides(name);
      const key = JSON.stringify([pair.after.scope, isKept ? names : name, isKept, identity, isNowHidden]);
      const known = matches.get(key);
      if (known) {
        const isElsewhere = ![known.entries.after, ...known.alsoIn].includes(pair.after.entry);
        if (isElsewhere && known.names.join(".") === path) known.alsoIn.push(pair.after.entry);
        continue;
      }
      const children =
        before && after ? childrenOf(surfaces, pair, { before, after }, isKept) : { before: [], after: [] };
      const entries = { before: pair.before.entry, after: pair.after.entry };
      const { scope, importPath } = pair.before;
      const isAssigned =
        path === "default" ? { before: pair.before.isAssigned, after: pair.after.isAssigned } : undefined;
      const newDefault = pair.before.isAssigned && !pair.after.isAssigned ? currents.get("default") : undefined;
      const wasProperty = newDefault !== undefined && ((before?.symbol.flags ?? 0) & SymbolFlags.ClassMember) !== 0;
      const wasOnAssigned =
        wasProperty && surfaces.after.propertiesOf(newDefault).some(({ symbol }) => symbol.name === name);
      // One that the default export has lost too is reported as its member.
      if (wasProperty && !wasOnAssigned && !after && !isKept) continue;
      matches.set(key, {
        before,
        after,
        entries,
        alsoIn: [],
        scope,
        names,
        isNowHidden,
        importPath,
        isAssigned,
        wasOnAssigned,
      });
      if (children.before.length + children.after.length > 0) queue.push({ pair, parents: names, ...children });
    }
  }
  return [...matches.values()];
}

function childrenOf(
  surfaces: Pair<Surface>,
  listings: Pair<Listing>,
  parents: Pair<Exported>,
  isKept: boolean,
): Pair<Exported[]> {
  // A namespace that is an entry point in both releases is reported as that entry point.
  if (!isKept && parents.before.entry !== undefined && parents.before.entry === parents.after.entry) {
    return { before: [], after: [] };
  }
  const before = surfaces.before.childrenOf(listings.before, parents.before);
  const after = surfaces.after.childrenOf(listings.after, parents.after);
  const standIns = (end: keyof Pair<Surface>, others: Exported[]) => {
    const names = byName(others);
    if (names.size === 0) return [];
    // What a module exports beside `export =` is also inside the assigned value.
    const inside = listings[end].isAssigned && parents[end].names.join() === "default" ? listings[end].exports : [];
    return [...byName([...surfaces[end].propertiesOf(parents[end]), ...inside])].flatMap(([name, one]) =>
      names.has(name) ? one : [],
    );
  };
  return {
    before: before.length > 0 ? before : standIns("before", after),
    after: after.length > 0 ? after : standIns("after", before),
  };
}

function byName(exports: Exported[]): Map<string, Exported> {
  return new Map(exports.map((one) => [one.names.at(-1) ?? "", one]));
}
