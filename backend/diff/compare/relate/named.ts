import { ObjectFlags, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { typeParametersOf } from "../../../extract/typescript/print/scope.ts";
import { declarationsOf } from "../../../extract/typescript/program/lookup.ts";
import { REQUIRES_EVERY_KEY } from "../counterparts.ts";
import { atMost, type Difference, type Pair, reversed, UNDECIDED, within, worstOf } from "../difference.ts";
import { BOTH_WAYS, INPUT } from "../flow.ts";
import { isPlatform, type Side, symbolOf } from "../side.ts";
import type { Step } from "../step.ts";
import { isDeferred } from "./deferred.ts";
import type { Relation } from "./relation.ts";

/** A type as a declared name and its arguments. */
export interface Named {
  symbol: TsSymbol;
  args: readonly Type[];
  /** It is the type of the value of that name, as `typeof Class` is. */
  isValue?: boolean;
}

const ARGUMENT_KINDS = new Map<string, "element" | "awaited">([
  ["Array", "element"],
  ["ReadonlyArray", "element"],
  ["Promise", "awaited"],
]);

/** A generic type that computes its members from its arguments is compared member by member, up to this many. */
const MAX_UNFOLDED_MEMBERS = 8;

const NAMED = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.Function | SymbolFlags.Module;

/**
 * Compares two uses of one named type by their arguments alone, where the type itself is unchanged or is reported
 * under its own name. Gives nothing where they must be compared by shape.
 */
export function relateByName(
  relation: Relation,
  before: Type,
  after: Type,
  opening: TsSymbol | undefined,
): Difference[] | undefined {
  for (const nameOf of [aliasOf, declaredNameOf]) {
    const [old, current] = [nameOf(relation.before, before), nameOf(relation.after, after)];
    if (!old || !current || old.symbol === opening) continue;
    // A generic type itself is compared from within one of its instances, which is no sign of unfolding.
    const isGeneric = before.isTypeReference() && before.getTarget() === before;
    const isReported = standForEachOther(relation, old, current, !isGeneric);
    const generics =
      isReported || nameOf === aliasOf
        ? undefined
        : genericsOf(relation, { before, after }, { before: old, after: current });
    if (!isReported && !generics) continue;
    const byArgument = old.args.map((arg, index) => relation.relate(arg, current.args[index] ?? arg));
    const isAlias = nameOf === aliasOf;
    if (isAlias && mapsChangedType(relation, before, { before: old, after: current })) return undefined;
    if (
      generics &&
      byArgument.some((found, index) => found.length > 0 && relation.flows.varianceOf(old.symbol, index).computed)
    )
      continue;
    const declared = generics ? relation.relate(generics.before, generics.after) : [];
    if (byArgument.every((differences) => differences.length === 0)) return declared;
    // An alias has been replaced by what it stands for, whose shape says more than its arguments do.
    if (isAlias && !isDeferred(before) && !isDeferred(after)) continue;
    if (!isAlias && isWorthUnfolding(relation, before, { before: old, after: current }, byArgument)) continue;
    const differences = byArgument.flatMap((found, index) => asArgument(relation, old, index, found));
    return isAlias ? undecided(differences) : [...declared, ...differences];
  }
  return undefined;
}

/**
 * The generic types behind two instances of an unexported one that changed. Those are compared once, and then each
 * instance by its arguments: a router has the same handler type in hundreds of places.
 */
function genericsOf(
  relation: Relation,
  types: Pair<Type>,
  { before: old, after: current }: Pair<Named>,
): Pair<Type> | undefined {
  const isSame = old.symbol.name === current.symbol.name && old.args.length === current.args.length;
  if (!isSame || old.args.length === 0 || !types.before.isTypeReference() || !types.after.isTypeReference())
    return undefined;
  const [before, after] = [types.before.getTarget(), types.after.getTarget()];
  if (before === types.before || after === types.after) return undefined;
  const parameters = after.getTypeParameters();
  for (const [index, parameter] of before.getTypeParameters().entries()) {
    if (parameters[index]) relation.bindings.set(parameter, parameters[index]);
  }
  return { before, after };
}

/** What is harmless in an exported type may not be in `Required<Options>` or `Record<Kind, Handler>`. */
function mapsChangedType({ counterparts, before }: Relation, type: Type, names: Pair<Named>): boolean {
  if (!isPlatform(before, names.before.symbol) || !REQUIRES_EVERY_KEY.has(names.before.symbol.name)) return false;
  const [old, current] = [names.before.args[0], names.after.args[0]].map((arg) => arg && symbolOf(arg));
  return !!old && !!current && old !== current && !isDeferred(type) && !counterparts.areUnchanged(old, current);
}

function isWorthUnfolding(relation: Relation, type: Type, names: Pair<Named>, byArgument: Difference[][]): boolean {
  const [old, current] = [names.before.symbol, names.after.symbol];
  const isComputed = (found: Difference[], index: number) =>
    found.length > 0 && relation.flows.varianceOf(old, index).computed;
  if (!byArgument.some(isComputed) || type.getProperties().length > MAX_UNFOLDED_MEMBERS) return false;
  // One that has changed itself would repeat its own changes at each use.
  return old === current || relation.counterparts.areUnchanged(old, current);
}

function standForEachOther(relation: Relation, old: Named, current: Named, mayUnfold: boolean): boolean {
  const { counterparts } = relation;
  if (Boolean(old.isValue) !== Boolean(current.isValue)) return false;
  if (mayUnfold && relation.isUnfolding(old.symbol, current.symbol)) return true;
  if (counterparts.areOne(old.symbol, current.symbol)) return true;
  if (old.symbol.flags & SymbolFlags.Module) return false;
  return old.symbol.name === current.symbol.name && counterparts.areUnchanged(old.symbol, current.symbol);
}

function asArgument(relation: Relation, generic: Named, index: number, differences: Difference[]): Difference[] {
  if (differences.length === 0) return [];
  const { flow, computed } = relation.flows.varianceOf(generic.symbol, index);
  const found = within({ ...stepInto(generic, index), reverses: flow === INPUT }, differences);
  if (computed) return undecided(found);
  return flow === BOTH_WAYS ? found.map((one) => ({ ...one, ...worstOf([one, reversed(one)]) })) : found;
}

function stepInto({ symbol, args }: Named, index: number): Step {
  const [kind, type] = [ARGUMENT_KINDS.get(symbol.name), args[index]];
  if (kind) return { kind, type };
  const name = declarationsOf(symbol).flatMap((node) => typeParametersOf(node))[index]?.name.text ?? symbol.name;
  return { kind: "typeArgument", name, index, type };
}

function undecided(differences: Difference[]): Difference[] {
  return atMost(
    UNDECIDED,
    differences.map((one) => ({ ...one, ...worstOf([one, reversed(one)]) })),
  );
}

function aliasOf(_side: Side, type: Type): Named | undefined {
  const symbol = type.getAliasSymbol();
  return symbol && { symbol, args: type.getAliasTypeArguments() };
}

export function declaredNameOf({ answers }: Side, type: Type): Named | undefined {
  if (!(type.flags & (TypeFlags.Object | TypeFlags.EnumLike))) return undefined;
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & NAMED)) return undefined;
  if (type.isObjectType() && type.objectFlags & ObjectFlags.Instantiated) return undefined;
  if (!type.isTypeReference()) {
    return { symbol, args: [], isValue: type.isObjectType() && (type.objectFlags & ObjectFlags.Anonymous) !== 0 };
  }
  // A reference may carry the type of `this` as a further argument.
  const count = type.getTarget().getTypeParameters().length;
  return { symbol, args: count === 0 ? [] : answers.argumentsOf(type).slice(0, count) };
}
