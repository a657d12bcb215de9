import {
  ObjectFlags,
  SignatureKind,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
} from "typescript/sync";
import { MAX_VALUES } from "../../limits.ts";
import { type CompilerQuery, each } from "../batch.ts";
import type { Describer } from "../describe/context.ts";
import { isOnlyNamed } from "../describe/platform.ts";
import { intersectionMembers, unionMembers } from "../type-members.ts";

/**
 * An `argument` is what a caller writes. A `result` is what the page's own function returns, which is opened even where
 * it is an instance. Any other type is a `detail`: that of a property, of a field or of a method's result.
 */
export type Role = "argument" | "result" | "detail";

/** An object type whose properties are worth listing. */
export interface Branch {
  type: Type;
  properties: readonly TsSymbol[];
  /** The same for types that list the same fields. */
  key: string;
}

/** What a value of some type can be. */
export interface TypeParts {
  /** The union that `branches` come from. */
  whole: Type;
  branches: Branch[];
  /** Its literals, as code. */
  values: string[];
}

const NULLISH = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;

/**
 * Takes a type apart. A type parameter stands for its constraint, and a list or a record for what it holds.
 */
export function* partsOf(describer: Describer, type: Type, role: Role): CompilerQuery<TypeParts> {
  const outer = yield* unionOf(describer, type, role);
  const objects = outer.members.filter(isObject);
  const elements = yield* each(objects, (object) => elementOf(describer, object));
  const inner = yield* each([...new Set(elements.flatMap((element) => element ?? []))], (each) =>
    unionOf(describer, each, role),
  );
  const members = [...new Set([outer, ...inner].flatMap((union) => union.members))].filter(
    (member) => !elements[objects.indexOf(member)],
  );
  const branches = yield* each(members.filter(isObject), (object) => toBranch(describer, object, role === "result"));
  return {
    whole: (outer.members.length === 1 && inner[0]?.whole) || outer.whole,
    branches: branches.flat(),
    values: yield* valuesOf(describer, members),
  };
}

function isObject({ flags }: Type): boolean {
  return (flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
}

function* unionOf(
  { checker }: Describer,
  type: Type,
  role: Role,
): CompilerQuery<{ whole: Type; members: readonly Type[] }> {
  const own = yield* unionMembers(type);
  // The constraint of a conditional type is all of its branches, which for a `DeepPartial<T>` is noise.
  const resolved = role === "detail" ? TypeFlags.TypeParameter : TypeFlags.InstantiableNonPrimitive;
  const isGeneric = own.some(({ flags }) => flags & resolved);
  const constraint = isGeneric ? yield* checker.getBaseConstraintOfType.gen(type) : undefined;
  const known = constraint && !(constraint.flags & TypeFlags.AnyOrUnknown) ? constraint : type;
  const all = known === type ? own : yield* unionMembers(known);
  const members = all.filter(({ flags }) => !(flags & NULLISH));
  const needsUnion = members.length < all.length && members.filter(isObject).length > 1;
  return { whole: needsUnion ? yield* checker.getNonNullableType.gen(known) : known, members };
}

/** What an array or a record holds. */
function* elementOf(describer: Describer, type: Type): CompilerQuery<Type | undefined> {
  const { checker } = describer;
  if (type.isTupleType() || !type.isObjectType()) return undefined;
  if (type.isTypeReference())
    return (yield* checker.isArrayType.gen(type)) ? (yield* checker.getTypeArguments.gen(type))[0] : undefined;
  const [index] = yield* checker.getIndexInfosOfType.gen(type);
  return index && (yield* checker.getPropertiesOfType.gen(type)).length === 0 ? index.valueType : undefined;
}

function* toBranch(describer: Describer, type: Type, takesInstances: boolean): CompilerQuery<Branch[]> {
  const { checker } = describer;
  const parts = yield* intersectionMembers(type);
  if (parts.some((part) => part.flags & TypeFlags.Primitive || part.isTupleType())) return [];
  const isNamed = (part: Type) =>
    part.isObjectType() && part.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
  const symbols = yield* each(parts.filter(isNamed), (part) => part.getSymbol.gen());
  const isBuiltIn = (symbol: TsSymbol | undefined) => isOnlyNamed(describer, symbol?.declarations[0]?.path ?? "");
  if (symbols.length === parts.length && symbols.every(isBuiltIn)) return [];
  if (!takesInstances && symbols.some((symbol) => symbol && symbol.flags & SymbolFlags.Class)) return [];

  const properties = yield* checker.getPropertiesOfType.gen(type);
  if (!takesInstances && !(yield* isWrittenByHand(describer, type, properties))) return [];
  // Each generic method has a copy of its own of `Options<T>`.
  const text = mayHaveArguments(type) ? yield* checker.typeToString.gen(type) : undefined;
  const first = properties[0]?.declarations[0];
  const key = text && first && !text.includes("...") ? `${text} ${first.path} ${first.index}` : String(type.id);
  return [{ type, properties, key }];
}

function mayHaveArguments(type: Type): boolean {
  return !type.isObjectType() || (type.objectFlags & (ObjectFlags.Reference | ObjectFlags.Instantiated)) !== 0;
}

/** What callers write has optional fields or only data. Anything else is an object that they were given. */
function* isWrittenByHand({ checker }: Describer, type: Type, properties: readonly TsSymbol[]): CompilerQuery<boolean> {
  const methods = properties.filter(({ flags }) => flags & SymbolFlags.Method && !(flags & SymbolFlags.Optional));
  const isOpaque = properties.every(({ name }) => name === "_" || name.startsWith("~"));
  if (isOpaque || (methods.length > FEW_METHODS && methods.length * 2 > properties.length)) return false;
  return (yield* checker.getSignaturesOfType.gen(type, SignatureKind.Call)).length === 0;
}

/** As many as a handler or an adapter has, which callers do write. */
const FEW_METHODS = 3;

/** The literals among the members of a union. */
export function* valuesOf({ checker }: Describer, union: readonly Type[]): CompilerQuery<string[]> {
  const members = union.filter(({ flags }) => !(flags & NULLISH));
  const isValue = (member: Type) =>
    (member.flags & (TypeFlags.Literal | TypeFlags.Enum) & ~TypeFlags.BooleanLiteral) !== 0;
  if (!members.some(isValue)) return [];
  const others = members.filter((member) => !isValue(member) && (member.isIntrinsicType() || member.isLiteralType()));
  const codes = yield* each([...members.filter(isValue), ...others].slice(0, MAX_VALUES), function* (member) {
    const isPlain = member.isLiteralType() && !(member.flags & (TypeFlags.EnumLiteral | TypeFlags.BigIntLiteral));
    return isPlain ? JSON.stringify(member.value) : yield* checker.typeToString.gen(member);
  });
  return codes.length < members.length ? [...codes, "…"] : codes;
}
