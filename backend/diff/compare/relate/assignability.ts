import { type Checker, type Type, TypeFlags } from "typescript/sync";
import {
  atMost,
  BREAKS,
  BREAKS_ALL,
  type Difference,
  HARMLESS,
  type Pair,
  type Risk,
  type Risks,
  SAFE,
  UNDECIDED,
  UNKNOWN,
} from "../difference.ts";
import { atomKey } from "./atoms.ts";
import type { Relation } from "./relation.ts";

/** Asks the checker about assignability in both directions, or in `only` one. */
export function askChecker(relation: Relation, before: Type, after: Type, only?: keyof Risks): Risks {
  if (before.isErrorType() || after.isErrorType()) return UNDECIDED;
  // The checker lets `any` pass for anything, but code could pass anything for it, and do anything with it.
  if (before.flags & TypeFlags.Any) {
    if (after.flags & TypeFlags.Any) return HARMLESS;
    return { consumers: BREAKS, producers: after.flags & TypeFlags.Unknown ? SAFE : BREAKS };
  }
  const isLiteral = (type: Type) => type.isLiteralType() && !(type.flags & TypeFlags.EnumLike);
  if (isLiteral(before) && isLiteral(after)) return atomKey(before) === atomKey(after) ? HARMLESS : BREAKS_ALL;
  const common = inOneProgram(relation, before, after);
  return common ? assignability(common.checker, common, only) : UNDECIDED;
}

export function assignability(checker: Checker, { before, after }: Pair<Type>, only?: keyof Risks): Risks {
  const fits = (source: Type, target: Type): Risk => {
    // A type parameter may be any subtype of its constraint, so hardly anything else fits it.
    if (target.isTypeParameter() && !(source.flags & (TypeFlags.Any | TypeFlags.Never))) return BREAKS;
    return checker.isTypeAssignableTo(source, target) ? SAFE : BREAKS;
  };
  return {
    consumers: only === "producers" ? UNKNOWN : fits(after, before),
    producers: only === "consumers" ? UNKNOWN : fits(before, after),
  };
}

/** Marks uncertain differences safe where the checker finds the types assignable. Its "no" is not reliable. */
export function recheck(relation: Relation, before: Type, after: Type, differences: Difference[]): Difference[] {
  const isDoubtful = (difference: Difference) => difference.consumers === UNKNOWN || difference.producers === UNKNOWN;
  if (!differences.some(isDoubtful)) return differences;
  const answer = askChecker(relation, before, after);
  return differences.flatMap((difference) => {
    const limit = (flow: keyof Risks): Risk => (difference[flow] === UNKNOWN && answer[flow] === SAFE ? SAFE : BREAKS);
    return atMost({ consumers: limit("consumers"), producers: limit("producers") }, [difference]);
  });
}

function inOneProgram(relation: Relation, before: Type, after: Type): (Pair<Type> & { checker: Checker }) | undefined {
  const [old, current] = [relation.before.checker, relation.after.checker];
  const carried = old === current ? before : primitiveIn(current, before);
  if (carried) return { checker: current, before: carried, after };
  const carriedBack = primitiveIn(old, after);
  return carriedBack && { checker: old, before, after: carriedBack };
}

const INTRINSICS = [
  [TypeFlags.Any, "getAnyType"],
  [TypeFlags.Unknown, "getUnknownType"],
  [TypeFlags.Never, "getNeverType"],
  [TypeFlags.Void, "getVoidType"],
  [TypeFlags.Undefined, "getUndefinedType"],
  [TypeFlags.Null, "getNullType"],
  [TypeFlags.String, "getStringType"],
  [TypeFlags.Number, "getNumberType"],
  [TypeFlags.Boolean, "getBooleanType"],
  [TypeFlags.BigInt, "getBigIntType"],
  [TypeFlags.ESSymbol, "getESSymbolType"],
  [TypeFlags.NonPrimitive, "getNonPrimitiveType"],
] as const;

/** The same primitive or literal type in another program. */
function primitiveIn(checker: Checker, type: Type): Type | undefined {
  if (type.flags & TypeFlags.EnumLike) return undefined;
  if (type.isStringLiteralType()) return checker.getStringLiteralType(type.value);
  if (type.isNumberLiteralType()) return checker.getNumberLiteralType(type.value);
  if (type.isBigIntLiteralType()) return checker.getBigIntLiteralType(type.value);
  if (type.isBooleanLiteralType()) return type.value ? checker.getTrueType() : checker.getFalseType();
  const [, getter] = INTRINSICS.find(([flag]) => type.flags & flag) ?? [];
  return getter && checker[getter]();
}
