import {
  type API,
  type Checker,
  type Signature,
  type Symbol as TsSymbol,
  type Type,
  TypeFormatFlags,
  type TypePredicate,
  type TypeReference,
} from "typescript/sync";
import { getOrInsert } from "../../../shared/collections.ts";
import { each } from "../../extract/typescript/batch.ts";

/** The checker's answers that a comparison needs again and again. Round trips are what it costs. */
export class Answers {
  readonly #api: API;
  readonly #checker: Checker;
  readonly #types = new Map<TsSymbol, Type>();
  readonly #readonly = new Map<TsSymbol, boolean>();
  readonly #arguments = new Map<Type, readonly Type[]>();
  readonly #predicates = new Map<Signature, TypePredicate | undefined>();
  readonly #texts = new Map<Type, string>();

  constructor(api: API, checker: Checker) {
    this.#api = api;
    this.#checker = checker;
  }

  prefetchTypes(symbols: readonly TsSymbol[]): void {
    const unknown = symbols.filter((symbol) => !this.#types.has(symbol));
    const types = unknown.length > 0 ? this.#checker.getTypeOfSymbol(unknown) : [];
    for (const [index, symbol] of unknown.entries()) if (types[index]) this.#types.set(symbol, types[index]);
  }

  prefetchMembers(members: readonly TsSymbol[]): void {
    this.prefetchTypes(members);
    const unknown = members.filter((member) => !this.#readonly.has(member));
    const [answers] = this.#api.batch(each(unknown, (member) => this.#checker.isReadonlySymbol.gen(member)));
    for (const [index, member] of unknown.entries()) this.#readonly.set(member, answers[index] === true);
  }

  typeOf(symbol: TsSymbol): Type {
    return getOrInsert(this.#types, symbol, () => this.#checker.getTypeOfSymbol(symbol));
  }

  isReadonly(member: TsSymbol): boolean {
    return getOrInsert(this.#readonly, member, () => this.#checker.isReadonlySymbol(member));
  }

  argumentsOf(type: TypeReference): readonly Type[] {
    return getOrInsert(this.#arguments, type, () => this.#checker.getTypeArguments(type));
  }

  predicateOf(signature: Signature): TypePredicate | undefined {
    return getOrInsert(this.#predicates, signature, () => this.#checker.getTypePredicateOfSignature(signature));
  }

  print(type: Type): string {
    const flags = TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
    return getOrInsert(this.#texts, type, () => this.#checker.typeToString(type, undefined, flags));
  }
}
