import { type Type, TypeFlags } from "typescript/sync";
import {
  atMost,
  BREAKS,
  changed,
  type Difference,
  milder,
  type Pair,
  quote,
  type Risk,
  type Risks,
  retyped,
  SAFE,
  UNKNOWN,
  worse,
  worstOf,
} from "../difference.ts";
import { type Side, symbolOf } from "../side.ts";
import { askChecker } from "./assignability.ts";
import { atomKey } from "./atoms.ts";
import { isDeferred } from "./deferred.ts";
import { isObjectLike } from "./objects.ts";
import type { Relation } from "./relation.ts";

/** Finding which object became which compares each with each, so longer lists are paired in order. */
const MAX_PAIRED_BY_LIKENESS = 12;
/** More alternatives than a reader would go through. */
const MAX_LISTED = 40;

/** Compares two types as sets of alternatives, in any order. */
export function relateUnions(relation: Relation, before: Type, after: Type): Difference[] {
  const all = { before: alternativesOf(relation, before), after: alternativesOf(relation, after) };
  return relateAlternatives(relation, all, { before, after });
}

/** Compares the types of something optional, whose `undefined` is a matter of its question mark. */
export function relateDefined(relation: Relation, before: Type, after: Type): Difference[] {
  if (before === after || before.isErrorType() || after.isErrorType()) return relation.relate(before, after);
  const defined = (type: Type) => alternativesOf(relation, type).filter(({ flags }) => !(flags & TypeFlags.Undefined));
  const all = { before: defined(before), after: defined(after) };
  const [old, current] = [all.before[0], all.after[0]];
  if (old && current && all.before.length === 1 && all.after.length === 1) return relation.relate(old, current);
  return relateAlternatives(relation, all, { before, after });
}

export function includesUndefined(type: Type): boolean {
  const alternatives = type.isUnionType() ? type.getTypes() : [type];
  return alternatives.some(({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Void | TypeFlags.AnyOrUnknown));
}

function alternativesOf(relation: Relation, type: Type): readonly Type[] {
  const standIn = relation.standIns.get(type);
  if (standIn && !standIn.inferred && standIn.type.isUnionType()) return standIn.type.getTypes();
  return type.isUnionType() ? type.getTypes().flatMap((member) => alternativesOf(relation, member)) : [type];
}

function relateAlternatives(relation: Relation, all: Pair<readonly Type[]>, wholes: Pair<Type>): Difference[] {
  const { before: gone, after: come } = unmatched(relation, all);
  const inside = pairNamesakes(relation, gone, come).flatMap(({ before, after, differences }) => {
    // What one alternative no longer covers, another may.
    const { receivers, suppliers } = worstOf(differences);
    const limit = {
      receivers: receivers === SAFE ? SAFE : riskOfGaining(relation, after, wholes.before, all.before),
      suppliers: suppliers === SAFE ? SAFE : riskOfLosing(relation, before, wholes.after, all.after),
    } as const;
    return atMost(limit, differences);
  });
  if (gone.length === 0 && come.length === 0) return inside;

  const risks = {
    receivers: come.map((stray) => riskOfGaining(relation, stray, wholes.before, all.before)).reduce(worse, SAFE),
    suppliers: gone.map((stray) => riskOfLosing(relation, stray, wholes.after, all.after)).reduce(worse, SAFE),
  };
  const types = () => ({ before: list(relation.before, all.before), after: list(relation.after, all.after) });
  if (gone.length === all.before.length || come.length === all.after.length) return [retyped(types, risks)];
  const predicate = () => {
    const gained = come.length > 0 ? [`now includes ${quote(list(relation.after, come))}`] : [];
    const lost = gone.length > 0 ? [`no longer includes ${quote(list(relation.before, gone))}`] : [];
    return [...gained, ...lost].join(" and ");
  };
  return [changed(predicate, risks, types), ...inside];
}

function riskOfGaining(relation: Relation, stray: Type, whole: Type, olds: readonly Type[]): Risk {
  if (isAskable(stray) && askChecker(relation, whole, stray, "receivers").receivers === SAFE) return SAFE;
  return mildest("receivers", stray, olds, (old) => relation.relate(old, stray));
}

function riskOfLosing(relation: Relation, stray: Type, whole: Type, currents: readonly Type[]): Risk {
  if (isAskable(stray) && askChecker(relation, stray, whole, "suppliers").suppliers === SAFE) return SAFE;
  return mildest("suppliers", stray, currents, (current) => relation.relate(stray, current));
}

/** The checker can place it in the other release's union, as it has no members that could be twins. */
function isAskable(stray: Type): boolean {
  return isPrimitive(stray) || stray.isTypeParameter();
}

/** The least that it risks to let one of `others` stand for an alternative. */
function mildest(flow: keyof Risks, stray: Type, others: readonly Type[], relate: (other: Type) => Difference[]): Risk {
  let risk: Risk = isDeferred(stray) ? UNKNOWN : BREAKS;
  for (const other of others) {
    if (!mayHold(other, stray)) continue;
    risk = milder(risk, worstOf(relate(other))[flow]);
    if (risk === SAFE) break;
  }
  return risk;
}

/** Spares the checker the pairs whose answer is known, or that it has answered for the whole union. */
function mayHold(holder: Type, stray: Type): boolean {
  if (isPrimitive(stray)) return (holder.flags & TypeFlags.Instantiable) !== 0;
  return !isPrimitive(holder) || !(stray.isObjectType() || holder.flags & TypeFlags.Unit);
}

function isPrimitive(type: Type): boolean {
  return (type.flags & TypeFlags.Primitive) !== 0 && atomKey(type) !== undefined;
}

/** The members of each list that have no equal in the other. */
export function unmatched(relation: Relation, { before, after }: Pair<readonly Type[]>): Pair<Type[]> {
  const keyOf = (type: Type) => atomKey(type) ?? type;
  const [oldKeys, newKeys] = [new Set(before.map(keyOf)), new Set(after.map(keyOf))];
  const come = after.filter((type) => !oldKeys.has(keyOf(type)));
  const gone = before.filter((old) => {
    if (newKeys.has(keyOf(old))) return false;
    const mayBeEqual = (current: Type) =>
      relation.standIns.has(current) || (!atomKey(old) && kindOf(old) === kindOf(current));
    const candidates = come.filter(mayBeEqual);
    const namesakes = candidates.filter((current) => tagOf(current) === tagOf(old));
    const equal = (namesakes.length > 0 ? namesakes : candidates).find(
      (current) => relation.relate(old, current).length === 0,
    );
    if (equal) come.splice(come.indexOf(equal), 1);
    return !equal;
  });
  return { before: gone, after: come };
}

function kindOf(type: Type): TypeFlags {
  return isObjectLike(type) ? TypeFlags.Object : type.flags;
}

/** Takes out of both lists the objects that are plainly one alternative in two states, and compares them. */
function pairNamesakes(relation: Relation, gone: Type[], come: Type[]): (Pair<Type> & { differences: Difference[] })[] {
  const named = (types: Type[], tag: string) => types.filter((type) => isObjectLike(type) && tagOf(type) === tag);
  return [...new Set(gone.filter(isObjectLike).map(tagOf))].flatMap((tag) => {
    const [olds, currents] = [named(gone, tag), named(come, tag)];
    if (olds.length !== currents.length) return [];
    return olds.flatMap((old) => {
      const left = named(come, tag).slice(0, olds.length > MAX_PAIRED_BY_LIKENESS ? 1 : undefined);
      const [closest] = left
        .map((current) => ({ current, differences: relation.relate(old, current) }))
        .sort((a, b) => weightOf(a.differences) - weightOf(b.differences));
      // Objects that break both ways, as two with different tags do, are different alternatives.
      if (!closest || (olds.length > 1 && closest.differences.some(isUnrelated))) return [];
      gone.splice(gone.indexOf(old), 1);
      come.splice(come.indexOf(closest.current), 1);
      return { before: old, after: closest.current, differences: closest.differences };
    });
  });
}

function weightOf(differences: Difference[]): number {
  return differences.reduce((sum, { receivers, suppliers }) => sum + 1 + receivers * suppliers, 0);
}

function isUnrelated({ change, path, receivers, suppliers }: Difference): boolean {
  return change === "changed" && path.length === 1 && milder(receivers, suppliers) > UNKNOWN;
}

function tagOf(type: Type): string {
  return symbolOf(type)?.name ?? "";
}

function list({ answers }: Side, types: readonly Type[]): string {
  const isEmpty = (type: Type) => Number((type.flags & TypeFlags.Nullable) !== 0);
  const sorted = types.toSorted((a, b) => isEmpty(a) - isEmpty(b));
  const texts = sorted.slice(0, MAX_LISTED).map((type) => {
    const text = answers.print(type);
    return types.length > 1 && /^(?:new )?[(<].*=>/s.test(text) ? `(${text})` : text;
  });
  const shown = texts.includes("true") && texts.includes("false") ? mergeBooleans(texts) : texts;
  return [...shown, ...(types.length > MAX_LISTED ? ["…"] : [])].join(" | ") || "undefined";
}

function mergeBooleans(texts: string[]): string[] {
  return texts.filter((text) => text !== "true").map((text) => (text === "false" ? "boolean" : text));
}
