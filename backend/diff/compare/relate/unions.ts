import { type Type, TypeFlags } from "typescript/sync";
import {
  atMost,
  BREAKS,
  changed,
  type Difference,
  lower,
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
import { isBuiltIn, isObjectLike } from "./objects.ts";
import type { Relation } from "./relation.ts";

/** Pairing old and new objects by similarity is quadratic, so longer lists are paired in order. */
const MAX_PAIRED_BY_LIKENESS = 12;
/** A union is printed up to this many members. */
const MAX_LISTED = 40;

/** Compares two types as sets of union members, in any order. */
export function relateUnions(relation: Relation, before: Type, after: Type): Difference[] {
  const all = { before: alternativesOf(relation, before), after: alternativesOf(relation, after) };
  return relateAlternatives(relation, all, { before, after });
}

/** Compares two types without their `undefined`, for something whose optionality is reported separately. */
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
  const substitute = relation.substitutes.get(type);
  if (substitute && !substitute.inferred && substitute.type.isUnionType()) return substitute.type.getTypes();
  return type.isUnionType() ? type.getTypes().flatMap((member) => alternativesOf(relation, member)) : [type];
}

function relateAlternatives(relation: Relation, all: Pair<readonly Type[]>, wholes: Pair<Type>): Difference[] {
  const { before: lost, after: gained } = unmatched(relation, all);
  const inside = [...pairByName(relation, lost, gained), ...pairOnlyObjects(relation, all, lost, gained)].flatMap(
    ({ before, after, differences }) => {
      // A change inside one member is harmless if another member of the union covers the difference.
      const { consumers, producers } = worstOf(differences);
      const limit = {
        consumers: consumers === SAFE ? SAFE : riskOfGaining(relation, after, wholes.before, all.before),
        producers: producers === SAFE ? SAFE : riskOfLosing(relation, before, wholes.after, all.after),
      } as const;
      return atMost(limit, differences);
    },
  );
  if (lost.length === 0 && gained.length === 0) return inside;

  const wasAny = all.before.some(({ flags }) => flags & TypeFlags.Any);
  const risks: Risks = {
    consumers: wasAny
      ? BREAKS
      : gained.map((member) => riskOfGaining(relation, member, wholes.before, all.before)).reduce(worse, SAFE),
    producers: lost.map((member) => riskOfLosing(relation, member, wholes.after, all.after)).reduce(worse, SAFE),
  };
  const types = () => ({ before: list(relation.before, all.before), after: list(relation.after, all.after) });
  const alternatives = { before: lost, after: gained };
  if (lost.length === all.before.length || gained.length === all.after.length) {
    return [{ ...retyped(types, risks), alternatives }];
  }
  const predicate = (isSupplied: boolean) => {
    const [gains, loses] = isSupplied ? ["now accepts", "no longer accepts"] : ["can now be", "can no longer be"];
    const more = gained.length > 0 ? [`${gains} ${quote(list(relation.after, gained))}`] : [];
    const less = lost.length > 0 ? [`${loses} ${quote(list(relation.before, lost))}`] : [];
    return [...less, ...more].join(", and ");
  };
  return [{ ...changed(predicate, risks, types), alternatives }, ...inside];
}

function riskOfGaining(relation: Relation, member: Type, whole: Type, olds: readonly Type[]): Risk {
  if (isCheckable(member) && askChecker(relation, whole, member, "consumers").consumers === SAFE) return SAFE;
  return lowestRisk("consumers", member, olds, (old) => relation.relate(old, member));
}

function riskOfLosing(relation: Relation, member: Type, whole: Type, currents: readonly Type[]): Risk {
  if (isCheckable(member) && askChecker(relation, member, whole, "producers").producers === SAFE) return SAFE;
  return lowestRisk("producers", member, currents, (current) => relation.relate(member, current));
}

/** The checker's answer can be trusted across releases: the type has no members that each release declares anew. */
function isCheckable(member: Type): boolean {
  return isPrimitive(member) || member.isTypeParameter();
}

/** The risk of adding or removing a union member: the lowest found by comparing it with each of `others`. */
function lowestRisk(
  flow: keyof Risks,
  member: Type,
  others: readonly Type[],
  relate: (other: Type) => Difference[],
): Risk {
  let risk: Risk = isDeferred(member) ? UNKNOWN : BREAKS;
  for (const other of others) {
    if (!mayContain(other, member)) continue;
    risk = lower(risk, worstOf(relate(other))[flow]);
    if (risk === SAFE) break;
  }
  return risk;
}

/** Whether `container` could be a supertype of `member`. Primitives were already checked against the whole union. */
function mayContain(container: Type, member: Type): boolean {
  if (isPrimitive(member)) return (container.flags & TypeFlags.Instantiable) !== 0;
  return !isPrimitive(container) || !(member.isObjectType() || container.flags & TypeFlags.Unit);
}

function isPrimitive(type: Type): boolean {
  return (type.flags & TypeFlags.Primitive) !== 0 && atomKey(type) !== undefined;
}

/** The members of each list that have no equal in the other. */
export function unmatched(relation: Relation, { before, after }: Pair<readonly Type[]>): Pair<Type[]> {
  const keyOf = (type: Type) => atomKey(type) ?? type;
  const [oldKeys, newKeys] = [new Set(before.map(keyOf)), new Set(after.map(keyOf))];
  const gained = after.filter((type) => !oldKeys.has(keyOf(type)));
  const lost = before.filter((old) => {
    if (newKeys.has(keyOf(old))) return false;
    const mayBeEqual = (current: Type) =>
      relation.substitutes.has(current) || (!atomKey(old) && kindOf(old) === kindOf(current));
    const candidates = gained.filter(mayBeEqual);
    const sameName = candidates.filter((current) => tagOf(current) === tagOf(old));
    const equal = (sameName.length > 0 ? sameName : candidates).find(
      (current) => relation.relate(old, current).length === 0,
    );
    if (equal) gained.splice(gained.indexOf(equal), 1);
    return !equal;
  });
  return { before: lost, after: gained };
}

function kindOf(type: Type): TypeFlags {
  return isObjectLike(type) ? TypeFlags.Object : type.flags;
}

/** Pairs old and new object types of the same name, removes them from both lists, and compares each pair. */
function pairByName(relation: Relation, lost: Type[], gained: Type[]): (Pair<Type> & { differences: Difference[] })[] {
  const named = (types: Type[], tag: string) => types.filter((type) => isObjectLike(type) && tagOf(type) === tag);
  return [...new Set(lost.filter(isObjectLike).map(tagOf))].flatMap((tag) => {
    const [olds, currents] = [named(lost, tag), named(gained, tag)];
    if (olds.length !== currents.length) return [];
    return olds.flatMap((old) => {
      const left = named(gained, tag).slice(0, olds.length > MAX_PAIRED_BY_LIKENESS ? 1 : undefined);
      const [closest] = left
        .map((current) => ({ current, differences: relation.relate(old, current) }))
        .sort((a, b) => weightOf(a.differences) - weightOf(b.differences));
      // Two objects with different discriminants are different members, not one member that changed.
      if (!closest || (olds.length > 1 && closest.differences.some(isUnrelated))) return [];
      lost.splice(lost.indexOf(old), 1);
      gained.splice(gained.indexOf(closest.current), 1);
      return { before: old, after: closest.current, differences: closest.differences };
    });
  });
}

/** Where each union has just one object, such as its options, the two are one whatever they are called. */
function pairOnlyObjects(relation: Relation, all: Pair<readonly Type[]>, lost: Type[], gained: Type[]) {
  const onlyObjectOf = (side: Side, types: readonly Type[]) => {
    const [only, another] = types.filter(isObjectLike);
    return only && !another && !isBuiltIn(side, only) && only.getProperties().length > 0 ? only : undefined;
  };
  const [before, after] = [onlyObjectOf(relation.before, all.before), onlyObjectOf(relation.after, all.after)];
  if (!before || !after || !lost.includes(before) || !gained.includes(after)) return [];
  lost.splice(lost.indexOf(before), 1);
  gained.splice(gained.indexOf(after), 1);
  return [{ before, after, differences: relation.relate(before, after) }];
}

function weightOf(differences: Difference[]): number {
  return differences.reduce((sum, { consumers, producers }) => sum + 1 + consumers * producers, 0);
}

function isUnrelated({ change, path, consumers, producers }: Difference): boolean {
  return change === "changed" && path.length === 1 && lower(consumers, producers) > UNKNOWN;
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
