import { type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { declarationsOf } from "../../../extract/typescript/program/lookup.ts";
import {
  atMost,
  BREAKS,
  BREAKS_ALL,
  BREAKS_PRODUCERS,
  type Difference,
  retyped,
  UNDECIDED,
  UNKNOWN,
  within,
} from "../difference.ts";
import { askChecker } from "./assignability.ts";
import { areSameAtom, enumValueOf } from "./atoms.ts";
import { isDeferred, relateDeferred } from "./deferred.ts";
import { relateIntersections } from "./intersections.ts";
import { relateByName } from "./named.ts";
import { isObjectLike, relateObjects } from "./objects.ts";
import type { Relation } from "./relation.ts";
import { relateSequences } from "./sequences.ts";
import { relateUnions } from "./unions.ts";

/**
 * Takes two types apart as far as their shapes agree, and asks the checker about what is left. The checker alone
 * would not do: to it, two copies of a private member, a unique symbol or a type parameter are unrelated.
 * @param opening The exported symbol whose own declaration this is.
 */
export function relateTypes(relation: Relation, before: Type, after: Type, opening?: TsSymbol): Difference[] {
  if (before.isSubstitutionType()) return relation.relate(before.getBaseType(), after);
  if (after.isSubstitutionType()) return relation.relate(before, after.getBaseType());
  const substitute = relation.substitutes.get(after);
  if (substitute) {
    const differences = relation.relate(before, substitute.type);
    return substitute.inferred ? atMost({ consumers: UNKNOWN, producers: BREAKS }, differences) : differences;
  }
  const byName = relateByName(relation, before, after, opening);
  if (byName) return byName;
  const differences = relateShapes(relation, before, after);
  // No code reads a `void`, so any type may replace it.
  if (before.flags & TypeFlags.Void) return atMost(BREAKS_PRODUCERS, differences);
  return differences.length === 0 || opening ? differences : throughAlias(relation, before, after, differences);
}

function relateShapes(relation: Relation, before: Type, after: Type): Difference[] {
  if (areSameAtom(relation, before, after)) return [];
  if (before.isErrorType() || after.isErrorType()) return [retyped(relation.print(before, after), UNDECIDED)];
  if (before.isUnionType() || after.isUnionType()) return relateUnions(relation, before, after);
  if (before.flags & after.flags & TypeFlags.EnumLike && before.getSymbol()?.name === after.getSymbol()?.name) {
    return [retyped(() => ({ before: enumValueOf(before), after: enumValueOf(after) }), BREAKS_ALL)];
  }
  return (
    relateIntersections(relation, before, after) ??
    (isDeferred(before) || isDeferred(after) ? relateDeferred(relation, before, after) : undefined) ??
    relateSequences(relation, before, after) ??
    (isObjectLike(before) && isObjectLike(after)
      ? relateObjects(relation, before, after)
      : [retyped(relation.print(before, after), askChecker(relation, before, after))])
  );
}

/** Lets a change show the unexported alias in which it lies. */
function throughAlias(relation: Relation, before: Type, after: Type, differences: Difference[]): Difference[] {
  const [old, current] = [before.getAliasSymbol(), after.getAliasSymbol()];
  if (!old || old.name !== current?.name || relation.counterparts.areOne(old, current)) return differences;
  const declarations = { before: declarationsOf(old), after: declarationsOf(current) };
  return within({ kind: "alias", declarations, type: before }, differences);
}
