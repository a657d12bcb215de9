import { type IndexItem, isSymbolKind } from "../manifest/symbol-index.ts";

/** What each of these costs a result, in the units of `FIT`. */
const PENALTY = {
  member: 13,
  field: 4,
  module: 40,
  section: 20,
  namespace: 2,
  type: 1,
  uncommented: 1.5,
  unexported: 3,
  styleNames: 6,
  deprecated: 8,
  otherEntry: 3,
  internal: 30,
  minified: 15,
};

const INTERNAL_FOLDER = /^(?:dist|build|lib|src|esm?|cjs|umd|compiled|internals?|private|experimental)$|^_|\.min\b/;
const INTERNAL_NAME = /^(?:_+[^_]|ɵ|\$\$|~|unstable_|UNSAFE_)/;
/** The CSS classes of a component are named as its props are. */
const STYLE_NAMES = /.Class(?:es|Key|Names)$/;

/** The main entry point costs nothing, and a short path less than a long one. */
export function entryPenalty(entry: string, isMain: boolean): number {
  if (isMain) return 0;
  const length = (entry.split("/").length - 1) * 0.5 + entry.length * 0.01;
  return PENALTY.otherEntry + (isInternalEntry(entry) ? PENALTY.internal : 0) + length;
}

export function isInternalEntry(entry: string): boolean {
  return entry.split("/").some((folder, index) => index > 0 && INTERNAL_FOLDER.test(folder));
}

/** What an item adds to its parent's penalty, and passes on to all that it holds. */
export function inheritedPenalty(item: IndexItem, parent: IndexItem): number {
  const isSymbol = isSymbolKind(item.kind);
  const depth = isSymbolKind(parent.kind) ? (isSymbol ? PENALTY.namespace : PENALTY.member) : PENALTY.field;
  return (
    (parent.kind === "module" ? 0 : depth) +
    (item.deprecated ? PENALTY.deprecated : 0) +
    (item.unexported ? PENALTY.unexported : 0) +
    (STYLE_NAMES.test(item.name) ? PENALTY.styleNames : 0) +
    (INTERNAL_NAME.test(item.name) ? PENALTY.internal : 0)
  );
}

/** What counts against the item alone. */
export function ownPenalty({ kind, name, text }: IndexItem): number {
  if (kind === "module" || kind === "section") return PENALTY[kind];
  const isMinified = !text && name.length <= 2 && isSymbolKind(kind);
  return (
    (kind === "type" || kind === "interface" ? PENALTY.type : 0) +
    (text ? 0 : PENALTY.uncommented) +
    (isMinified ? PENALTY.minified : 0)
  );
}

/** A type that much of the API hands out or takes is more likely to be the one that is meant. */
export function popularityBonus(references: number): number {
  return Math.min(Math.log2(1 + references), 6) * 0.5;
}
