import type { DocManifest } from "./manifest/manifest.ts";
import type { Documented, Member, SourceLocation } from "./manifest/parts.ts";
import { type PlacedSymbol, walkSymbols } from "./symbols.ts";

/** Anything that a comment describes: a symbol, a member, an overload or a component's prop. */
export type Commented = Documented & Partial<Omit<Member, keyof Documented | "kind">>;

export interface PlacedComment {
  doc: Commented;
  symbol: PlacedSymbol;
  /** Of the nearest declaration that has one. */
  location: SourceLocation;
}

/** Every comment on the pages of a manifest's symbols. */
export function* walkComments(manifest: DocManifest): Generator<PlacedComment> {
  for (const symbol of walkSymbols(manifest)) yield* commentsIn(symbol.doc, symbol, symbol.doc.sourceLocation);
}

// By shape, so that each kind of member that the schema has, or will have, is covered.
function* commentsIn(value: unknown, symbol: PlacedSymbol, outer: SourceLocation): Generator<PlacedComment> {
  if (typeof value !== "object" || value === null) return;
  const doc = isCommented(value) ? value : undefined;
  const location = doc?.sourceLocation ?? outer;
  if (doc) yield { doc, symbol, location };
  for (const [field, inner] of Object.entries(value)) {
    if (!HOLDS_NO_COMMENT.has(field)) yield* commentsIn(inner, symbol, location);
  }
}

/** A namespace's `exports` are symbols of their own. */
const HOLDS_NO_COMMENT = new Set(["exports", "links", "tags", "repeatedTags", "commentLinks", "sourceLocation"]);

function isCommented(value: object): value is Commented {
  return "description" in value && "tags" in value;
}

/** A comment itself, and the parameters, results and fields that it describes. */
export function describedParts(doc: Commented): { description?: string }[] {
  const params = (doc.params ?? []).flatMap((param) => [param, ...(param.fields ?? [])]);
  const returns = doc.returns ? [doc.returns, ...(doc.returns.fields ?? [])] : [];
  return [doc, ...params, ...returns, ...(doc.fields ?? []), ...(doc.typeParams ?? [])];
}
