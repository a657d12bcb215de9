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
export function walkComments(manifest: DocManifest): PlacedComment[] {
  const found: PlacedComment[] = [];
  // By shape, so that each kind of member that the schema has, or will have, is covered.
  const visit = (value: object, symbol: PlacedSymbol, outer: SourceLocation) => {
    const doc = isCommented(value) ? value : undefined;
    const location = doc?.sourceLocation ?? outer;
    if (doc) found.push({ doc, symbol, location });
    for (const field in value) {
      const inner: unknown = Reflect.get(value, field);
      if (typeof inner === "object" && inner !== null && !HOLDS_NO_COMMENT.has(field)) visit(inner, symbol, location);
    }
  };
  for (const symbol of walkSymbols(manifest)) visit(symbol.doc, symbol, symbol.doc.sourceLocation);
  return found;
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
