import { type Signature, type Type, TypeFlags, TypePredicateKind } from "typescript/sync";
import {
  atMost,
  BREAKS,
  BREAKS_RECEIVERS,
  BREAKS_SUPPLIERS,
  changed,
  type Difference,
  part,
  SAFE,
  within,
} from "../difference.ts";
import { isMethod } from "../flow.ts";
import { relateParameters } from "./parameters.ts";
import type { Relation } from "./relation.ts";
import { relateTypeParameters } from "./type-parameters.ts";

/** Compares two signatures. Their receivers are those who call them; their suppliers, those who implement them. */
export function relateSignatures(relation: Relation, before: Signature, after: Signature): Difference[] {
  if (before === after) return [];
  const lists = { before: before.getTypeParameters(), after: after.getTypeParameters() };
  const typeParameters = relateTypeParameters(relation, lists, "signature");
  const parameters = relateParameters(relation, before, after);
  return [
    // A class's type parameters are its constructor's too, and are reported on the class.
    ...(isOfClass(after) ? [] : typeParameters),
    ...(isMethod(after.declaration) ? parameters.map(bivariant) : parameters),
    ...(isOfClass(before) && isOfClass(after)
      ? []
      : within(part("the return type"), relateResults(relation, before, after))),
  ];
}

function isOfClass(signature: Signature): boolean {
  return signature.isConstruct && (!signature.declaration || isMethod(signature.declaration));
}

/** The checker accepts an implementation of a method whose parameter is merely narrower than it should be. */
function bivariant(difference: Difference): Difference {
  return difference.receivers === SAFE ? { ...difference, suppliers: SAFE } : difference;
}

function relateResults(relation: Relation, before: Signature, after: Signature): Difference[] {
  const was = relation.before.checker.getTypePredicateOfSignature(before);
  const is = relation.after.checker.getTypePredicateOfSignature(after);
  if (!was && !is) return relateReturnTypes(relation, before.getReturnType(), after.getReturnType());
  if (was && is && was.kind === is.kind && was.parameterIndex === is.parameterIndex) {
    if (was.type && is.type) return relation.relate(was.type, is.type);
    if (!was.type && !is.type) return [];
  }
  const noun = (kind?: TypePredicateKind) =>
    kind === TypePredicateKind.This || kind === TypePredicateKind.Identifier ? "type guard" : "assertion";
  if (was) return [changed(`is no longer ${is ? "the same" : "a working"} ${noun(was.kind)}`, BREAKS_RECEIVERS)];
  const gained = changed(
    `now serves as ${noun(is?.kind) === "assertion" ? "an assertion" : "a type guard"}`,
    BREAKS_SUPPLIERS,
  );
  return [gained, ...relateReturnTypes(relation, before.getReturnType(), after.getReturnType())];
}

/** Nobody uses a `void` result, and any function will do where one that returns `void` is asked for. */
function relateReturnTypes(relation: Relation, before: Type, after: Type): Difference[] {
  const unlessVoid = (type: Type) => (type.flags & TypeFlags.Void ? SAFE : BREAKS);
  return atMost({ receivers: unlessVoid(before), suppliers: unlessVoid(after) }, relation.relate(before, after));
}
