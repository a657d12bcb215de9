import { type Signature, type Type, TypeFlags } from "typescript/sync";
import { isOptional } from "../relate/members.ts";
import { type Parameter, parametersOf } from "../relate/parameters.ts";
import { sequenceOf } from "../relate/sequences.ts";
import { memberName } from "../side.ts";
import { type Caller, propertyKey } from "./caller.ts";

/** An object with more required members than this is not one that callers write out. */
const MAX_WRITTEN_MEMBERS = 40;
/** A sample of an object with more than these is declared by its type. */
const MAX_SAMPLED_MEMBERS = 4;

const LITERALS: [TypeFlags, string][] = [
  [TypeFlags.String, '"text"'],
  [TypeFlags.Number, "1"],
  [TypeFlags.Boolean, "true"],
  [TypeFlags.BigInt, "1n"],
  [TypeFlags.Null, "null"],
  [TypeFlags.Undefined | TypeFlags.Void, "undefined"],
];

export function alternativesOf(type: Type): readonly Type[] {
  const all = type.isUnionType() ? type.getTypes() : [type];
  const defined = all.filter(({ flags }) => !(flags & TypeFlags.Nullable));
  return defined.length > 0 ? defined : all;
}

export function literalOf({ side }: Caller, type: Type): string | undefined {
  if (type.flags & TypeFlags.EnumLike) return undefined;
  if (type.isStringLiteralType()) return JSON.stringify(type.value);
  return type.isLiteralType() ? side.answers.print(type) : LITERALS.find(([flags]) => type.flags & flags)?.[1];
}

/** A value for a place that the caller must fill, but that is not what it is about. */
export function filler(caller: Caller, type: Type, hint: string): string {
  const literals = alternativesOf(type).flatMap((one) => literalOf(caller, one) ?? []);
  return literals[0] ?? caller.declare(hint, "any");
}

/** A value of the type as a caller would write it, and never `any`, which every overload would take. */
export function sample(caller: Caller, whole: Type, hint: string): string {
  const [type = whole] = alternativesOf(whole);
  const literal = literalOf(caller, type);
  if (literal) {
    caller.isExact &&= (type.flags & TypeFlags.Unit) !== 0;
    return literal;
  }
  caller.isExact = false;
  if (type.flags & TypeFlags.AnyOrUnknown) return "Symbol()";
  if (type.isTypeParameter() && !caller.isExplicit) {
    const constraint = type.getConstraint();
    return constraint && !constraint.isTypeParameter() ? sample(caller, constraint, hint) : '"text"';
  }
  const elements = sequenceOf(caller.side, type)?.elements;
  if (elements) return `[${elements.map((element) => filler(caller, element.type, "item")).join(", ")}]`;
  const [signature] = type.getCallSignatures();
  if (signature && type.getProperties().length === 0) return `() => ${resultOf(caller, signature)}`;
  const isObject = type.isObjectType() || type.isIntersectionType();
  const written = isObject && !signature && objectOf(caller, type, {}, MAX_SAMPLED_MEMBERS);
  return written || caller.declare(hint, caller.type(type));
}

/** An object with all that its type requires, and the members given. One that is given as `undefined` is left out. */
export function objectOf(
  caller: Caller,
  type: Type,
  given: Record<string, string | undefined>,
  limit = MAX_WRITTEN_MEMBERS,
): string | undefined {
  const others = type
    .getProperties()
    .filter((member) => !isOptional(member) && !Object.hasOwn(given, memberName(member)));
  if (others.length > limit) return undefined;
  const { answers } = caller.side;
  answers.prefetchTypes(others);
  const filled = others.map((member) => [memberName(member), filler(caller, answers.typeOf(member), "other")]);
  const members = [...filled, ...Object.entries(given)].flatMap(([name = "", value]) =>
    value === undefined ? [] : `${propertyKey(name)}: ${value}`,
  );
  return members.length > 0 ? `{ ${members.join(", ")} }` : "{}";
}

/** What a callback returns, as the body of an arrow function. */
export function resultOf(caller: Caller, signature: Signature): string {
  const type = signature.getReturnType();
  const mayBeNothing = (type.isUnionType() ? type.getTypes() : [type]).some(
    ({ flags }) => flags & (TypeFlags.Void | TypeFlags.AnyOrUnknown),
  );
  return mayBeNothing ? "{}" : filler(caller, type, "result");
}

/** The first `count` parameters of a signature, and any further ones that it requires. */
export function parametersUpTo({ side }: Caller, signature: Signature, count: number): Parameter[] {
  const all = parametersOf(side, signature);
  const length = Math.max(count, all.findLastIndex(({ arity }) => arity === "required") + 1);
  const rest = all.at(-1)?.arity === "rest" ? all.at(-1) : undefined;
  return Array.from(
    { length: Number.isFinite(length) ? length : all.length },
    (_, index) => all[index] ?? rest ?? [],
  ).flat();
}
