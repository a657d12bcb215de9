import { type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { declarationsOf } from "../../typescript/symbols/lookup.ts";
import { atMost, BREAKS, BREAKS_ALL, type Difference, part, retyped, UNKNOWN, within } from "../difference.ts";
import { askChecker } from "./assignability.ts";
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
  const standIn = relation.standIns.get(after);
  if (standIn) {
    const differences = relation.relate(before, standIn.type);
    return standIn.inferred ? atMost({ receivers: UNKNOWN, suppliers: BREAKS }, differences) : differences;
  }
  const byName = relateByName(relation, before, after, opening);
  if (byName) return byName;
  const differences = relateShapes(relation, before, after);
  return differences.length === 0 || opening ? differences : throughAlias(relation, before, after, differences);
}

function relateShapes(relation: Relation, before: Type, after: Type): Difference[] {
  if (before.isUnionType() || after.isUnionType()) return relateUnions(relation, before, after);
  if (areSameAtom(relation, before, after)) return [];
  if (before.flags & after.flags & TypeFlags.EnumLike && before.getSymbol()?.name === after.getSymbol()?.name) {
    return [retyped({ before: enumValueOf(before), after: enumValueOf(after) }, BREAKS_ALL)];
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

function areSameAtom(relation: Relation, before: Type, after: Type): boolean {
  if (before.isTypeParameter() && after.isTypeParameter()) {
    if (before.isThisType || after.isThisType) return before.isThisType === after.isThisType;
    // Those of `infer` and of mapped types are in no list, so they are paired where they first meet.
    if (!relation.bindings.has(before)) relation.bindings.set(before, after);
    return relation.bindings.get(before) === after;
  }
  if (before.isErrorType() && after.isErrorType()) {
    const texts = relation.print(before, after);
    return texts.before === texts.after;
  }
  const key = atomKey(before);
  return key !== undefined && key === atomKey(after);
}

/** Names a primitive, a literal, an enum member or a unique symbol in a way that holds in both releases. */
export function atomKey(type: Type): string | undefined {
  if (type.flags & TypeFlags.EnumLike) return `enum ${type.getSymbol()?.name} ${enumValueOf(type)}`;
  if (type.isUniqueESSymbolType()) return `unique ${type.getSymbol()?.name}`;
  if (type.isLiteralType()) return `${typeof type.value} ${type.value}`;
  return type.isIntrinsicType() && !type.isErrorType() ? `intrinsic ${type.flags}` : undefined;
}

function enumValueOf(member: Type): string {
  return member.isLiteralType() ? JSON.stringify(member.value) : "number";
}

/** Lets a change show the unexported alias in which it lies. */
function throughAlias(relation: Relation, before: Type, after: Type, differences: Difference[]): Difference[] {
  const [old, current] = [before.getAliasSymbol(), after.getAliasSymbol()];
  if (!old || old.name !== current?.name || relation.counterparts.areOne(old, current)) return differences;
  const declarations = { before: declarationsOf(old), after: declarationsOf(current) };
  return within(part("", { declarations }), differences);
}
