import { isSignatureDeclaration, SyntaxKind } from "typescript/ast";
import { type Signature, TypeFlags, type TypePredicate, TypePredicateKind } from "typescript/sync";
import {
  atMost,
  BREAKS_ALL,
  BREAKS_CONSUMERS,
  BREAKS_PRODUCERS,
  changed,
  type Difference,
  HARMLESS,
  retyped,
  SAFE,
  within,
} from "../difference.ts";
import { isMethod } from "../flow.ts";
import type { Side } from "../side.ts";
import { relateParameters } from "./parameters.ts";
import type { Relation } from "./relation.ts";
import { relateTypeParameters } from "./type-parameters.ts";

/** Compares two signatures. Their consumers are those who call them; their producers, those who implement them. */
export function relateSignatures(relation: Relation, before: Signature, after: Signature): Difference[] {
  if (before === after || areWrittenAlike(relation, before, after)) return [];
  const lists = { before: before.getTypeParameters(), after: after.getTypeParameters() };
  const typeParameters = relateTypeParameters(relation, lists, "signature");
  const parameters = relateParameters(relation, before, after);
  return [
    ...(isMethod(after.declaration) ? parameters.map(bivariant) : parameters),
    ...(isOfClass(before) && isOfClass(after) ? [] : relateResults(relation, before, after)),
    // A class's type parameters are its constructor's too, and are reported on the class.
    ...(isOfClass(before) || isOfClass(after) ? [] : typeParameters),
  ];
}

/** Of the dozens of overloads that some functions have, most do not change. One that was instantiated may read alike and differ. */
function areWrittenAlike({ counterparts }: Relation, before: Signature, after: Signature): boolean {
  if (before.isConstruct || before.target !== undefined || after.target !== undefined) return false;
  const [old, current] = [before.declaration?.resolve(), after.declaration?.resolve()];
  return old !== undefined && current !== undefined && counterparts.areWrittenAlike([old], [current]);
}

function isOfClass(signature: Signature): boolean {
  return signature.isConstruct && (!signature.declaration || isMethod(signature.declaration));
}

/** The checker accepts an implementation of a method whose parameter is merely narrower than it should be. */
function bivariant(difference: Difference): Difference {
  return difference.consumers === SAFE ? { ...difference, producers: SAFE } : difference;
}

function relateResults(relation: Relation, before: Signature, after: Signature): Difference[] {
  const predicateOf = ({ answers }: Side, signature: Signature) =>
    signature.getReturnType().flags & (TypeFlags.BooleanLike | TypeFlags.Void)
      ? answers.predicateOf(signature)
      : undefined;
  const [was, is] = [predicateOf(relation.before, before), predicateOf(relation.after, after)];
  if (!was) {
    const gained = is ? [changed(`is now ${nounFor(is)}`, BREAKS_PRODUCERS)] : [];
    return within({ kind: "result", type: before.getReturnType() }, [
      ...gained,
      ...relateReturnTypes(relation, before, after),
    ]);
  }
  const asserts = nounFor(was) === "an assertion";
  return within({ kind: "guard", index: was.parameterIndex, asserts, type: was.type }, relateGuards(relation, was, is));
}

function relateGuards(relation: Relation, was: TypePredicate, is: TypePredicate | undefined): Difference[] {
  if (!is) return [changed(`is no longer ${nounFor(was)}`, BREAKS_CONSUMERS)];
  if (was.kind !== is.kind || was.parameterIndex !== is.parameterIndex || !was.type !== !is.type) {
    return [changed(`is now ${nounFor(is)} of something else`, BREAKS_ALL)];
  }
  return was.type && is.type ? relation.relate(was.type, is.type) : [];
}

function nounFor({ kind }: TypePredicate): string {
  return kind === TypePredicateKind.This || kind === TypePredicateKind.Identifier ? "a type guard" : "an assertion";
}

function relateReturnTypes(relation: Relation, before: Signature, after: Signature): Difference[] {
  const differences = relation.relate(before.getReturnType(), after.getReturnType());
  // Any function will do where one that returns `void` is asked for.
  if (after.getReturnType().flags & TypeFlags.Void) return atMost(BREAKS_CONSUMERS, differences);
  if (before.getReturnType().flags & TypeFlags.Void && !(after.getReturnType().flags & TypeFlags.AnyOrUnknown)) {
    const types = relation.print(before.getReturnType(), after.getReturnType());
    return [{ ...retyped(types, BREAKS_PRODUCERS), use: "return" }];
  }
  const [was, is] = [returnsThis(before), returnsThis(after)];
  if (differences.length > 0 || was === is || was === undefined || is === undefined) return differences;
  if (is) return [changed("is now `this`", HARMLESS)];
  return [{ ...changed("is no longer `this`", BREAKS_CONSUMERS), use: "extend" }];
}

/** Seen from its own class, `this` is that class, so only the declaration tells them apart. */
function returnsThis(signature: Signature): boolean | undefined {
  const declaration = signature.declaration?.resolve();
  const written = declaration && isSignatureDeclaration(declaration) ? declaration.type : undefined;
  return written && written.kind === SyntaxKind.ThisType;
}
