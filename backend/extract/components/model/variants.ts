import { type Checker, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { intersectionMembers } from "../../typescript/type-members.ts";
import { sharedPropertiesOf } from "./types.ts";

/** One way to use a component: a branch of its props type, or an overload. */
export type Variant = Map<string, { symbol: TsSymbol; optional: boolean }>;

/** Conditional types can refer to themselves. */
const MAX_DEPTH = 6;

/**
 * The variants of a props type. The props of a polymorphic component depend on a type argument that only a caller gives,
 * so a condition that is still open is read as either of its outcomes.
 */
export function* variantsOf(checker: Checker, type: Type, depth = 0): CompilerQuery<Variant[]> {
  if (type.isIntrinsicType() || depth > MAX_DEPTH) return [];
  const inner = (part: Type) => variantsOf(checker, part, depth + 1);
  if (type.isUnionType()) return (yield* each(yield* type.getTypes.gen(), inner)).flat();
  if (type.isConditionalType()) {
    const outcomes = yield* each([yield* type.getTrueType.gen(), yield* type.getFalseType.gen()], inner);
    return outcomes.flat().filter(({ size }) => size > 0);
  }
  const parts = yield* intersectionMembers(type);
  if (parts.length > 1 && parts.some(({ flags }) => flags & TypeFlags.Conditional)) {
    return (yield* each(parts, inner)).reduce(intersect, [new Map()]);
  }
  const entries = sharedPropertiesOf(checker, type).map(
    (symbol) => [symbol.name, { symbol, optional: (symbol.flags & SymbolFlags.Optional) !== 0 }] as const,
  );
  return [new Map(entries)];
}

/** Pairs up the variants of two types, without multiplying them. */
function intersect(left: Variant[], right: Variant[]): Variant[] {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, index) => {
    const joined = new Map(left[index % left.length]);
    for (const [name, entry] of right[index % right.length] ?? []) if (!joined.has(name)) joined.set(name, entry);
    return joined;
  });
}
