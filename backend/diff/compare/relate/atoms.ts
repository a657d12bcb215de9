import { type Type, TypeFlags } from "typescript/sync";
import type { Relation } from "./relation.ts";

/** Whether two types that have no parts are the same. */
export function areSameAtom(relation: Relation, before: Type, after: Type): boolean {
  if (before.isTypeParameter() && after.isTypeParameter()) {
    if (before.isThisType || after.isThisType) return before.isThisType === after.isThisType;
    // Those of `infer` are in no list, so they are paired where they first meet.
    if (!relation.bindings.has(before)) relation.bindings.set(before, after);
    return relation.bindings.get(before) === after;
  }
  if (before.isErrorType() && after.isErrorType()) {
    return relation.before.answers.print(before) === relation.after.answers.print(after);
  }
  const key = atomKey(before);
  return key !== undefined && key === atomKey(after);
}

/** Names a primitive, a literal, an enum member or a unique symbol in a way that holds in both releases. */
export function atomKey(type: Type): string | undefined {
  if (type.isUnionType()) return undefined;
  if (type.flags & TypeFlags.EnumLike) return `enum ${type.getSymbol()?.name} ${enumValueOf(type)}`;
  if (type.isUniqueESSymbolType()) return `unique ${type.getSymbol()?.name}`;
  if (type.isLiteralType()) return `${typeof type.value} ${type.value}`;
  return type.isIntrinsicType() && !type.isErrorType() ? `intrinsic ${type.flags}` : undefined;
}

export function enumValueOf(member: Type): string {
  return member.isLiteralType() ? JSON.stringify(member.value) : "number";
}
