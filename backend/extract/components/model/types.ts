import { type Checker, SignatureKind, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";

/** The types of these properties. */
export function typesOf(
  checker: Checker,
  owner: Type | undefined,
  names: string[],
): CompilerQuery<(Type | undefined)[]> {
  return each(names, function* (name) {
    const property = owner && (yield* checker.getPropertyOfType.gen(owner, name));
    return property && (yield* checker.getTypeOfSymbol.gen(property));
  });
}

export function* propertiesOf(checker: Checker, type: Type | undefined): CompilerQuery<readonly TsSymbol[]> {
  return type ? yield* checker.getPropertiesOfType.gen(type) : [];
}

const knownProperties = memoize((type: Type, checker: Checker) => checker.getPropertiesOfType(type));

/** For types that many components share. It asks at once, or all the components of a batch would ask for the same. */
export function sharedPropertiesOf(checker: Checker, type: Type): readonly TsSymbol[] {
  return knownProperties(type, checker);
}

/** The type of a callback's first parameter, without `undefined`. */
export function* firstParameterOf(checker: Checker, callback: Type | undefined): CompilerQuery<Type | undefined> {
  const defined = callback && (yield* checker.getNonNullableType.gen(callback));
  const [signature] = defined ? yield* checker.getSignaturesOfType.gen(defined, SignatureKind.Call) : [];
  if (!signature?.parameters.length) return undefined;
  return yield* checker.getNonNullableType.gen(yield* checker.getParameterType.gen(signature, 0));
}
