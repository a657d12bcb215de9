import { type Type, TypeFlags } from "typescript/sync";
import {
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
  worse,
  worstOf,
} from "../difference.ts";
import { printType, type Side } from "../side.ts";
import { askChecker } from "./assignability.ts";
import { isObjectLike } from "./objects.ts";
import type { Relation } from "./relation.ts";
import { atomKey } from "./types.ts";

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
  const inside = pairNamesakes(relation, gone, come);
  if (gone.length === 0 && come.length === 0) return inside;

  const coverage = (flow: keyof Risks, strays: Type[], risksOf: (stray: Type) => Iterable<Risks>): Risk =>
    strays.map((stray) => mildest(flow, risksOf(stray))).reduce(worse, SAFE);
  const risks = {
    receivers: coverage("receivers", come, function* (stray) {
      if (isPrimitive(stray)) yield askChecker(relation, wholes.before, stray);
      for (const old of all.before) if (mayOverlap(old, stray)) yield worstOf(relation.relate(old, stray));
    }),
    suppliers: coverage("suppliers", gone, function* (stray) {
      if (isPrimitive(stray)) yield askChecker(relation, stray, wholes.after);
      for (const current of all.after) if (mayOverlap(stray, current)) yield worstOf(relation.relate(stray, current));
    }),
  };
  const types = { before: list(relation.before, all.before), after: list(relation.after, all.after) };
  if (gone.length === all.before.length || come.length === all.after.length) return [retyped(types, risks)];
  const gained = come.length > 0 ? [`now includes ${quote(list(relation.after, come))}`] : [];
  const lost = gone.length > 0 ? [`no longer includes ${quote(list(relation.before, gone))}`] : [];
  return [changed([...gained, ...lost].join(" and "), risks, types), ...inside];
}

/** The members of each list that have no equal in the other. */
export function unmatched(relation: Relation, { before, after }: Pair<readonly Type[]>): Pair<Type[]> {
  const keyOf = (type: Type) => atomKey(type) ?? type;
  const [oldKeys, newKeys] = [new Set(before.map(keyOf)), new Set(after.map(keyOf))];
  const come = after.filter((type) => !oldKeys.has(keyOf(type)));
  const gone = before.filter((old) => {
    if (newKeys.has(keyOf(old))) return false;
    if (atomKey(old) && !come.some((type) => relation.standIns.has(type))) return true;
    const isEqual = (current: Type) => mayOverlap(old, current) && relation.relate(old, current).length === 0;
    const namesake = come.findIndex((current) => tagOf(current) === tagOf(old) && isEqual(current));
    const index =
      namesake >= 0 ? namesake : come.findIndex((current) => tagOf(current) !== tagOf(old) && isEqual(current));
    if (index >= 0) come.splice(index, 1);
    return index < 0;
  });
  return { before: gone, after: come };
}

/** Takes out of both lists the objects that are plainly one alternative in two states, and compares them. */
function pairNamesakes(relation: Relation, gone: Type[], come: Type[]): Difference[] {
  const named = (types: Type[], tag: string) => types.filter((type) => isObjectLike(type) && tagOf(type) === tag);
  return [...new Set(gone.map(tagOf))].flatMap((tag) => {
    const [[old, otherOld], [current, otherNew]] = [named(gone, tag), named(come, tag)];
    if (!old || !current || otherOld || otherNew) return [];
    gone.splice(gone.indexOf(old), 1);
    come.splice(come.indexOf(current), 1);
    return relation.relate(old, current);
  });
}

function tagOf(type: Type): string {
  return (type.getAliasSymbol() ?? type.getSymbol())?.name ?? "";
}

function isPrimitive(type: Type): boolean {
  return atomKey(type) !== undefined;
}

/** Spares the checker from being asked about each pair of two long lists of literals. */
function mayOverlap(before: Type, after: Type): boolean {
  return !(before.flags & TypeFlags.Unit && after.flags & TypeFlags.Unit);
}

function mildest(flow: keyof Risks, candidates: Iterable<Risks>): Risk {
  let risk: Risk = BREAKS;
  for (const candidate of candidates) {
    risk = milder(risk, candidate[flow]);
    if (risk === SAFE) break;
  }
  return risk;
}

/** More alternatives than a reader would go through. */
const MAX_LISTED = 40;

function list(side: Side, types: readonly Type[]): string {
  const isEmpty = (type: Type) => Number((type.flags & TypeFlags.Nullable) !== 0);
  const sorted = types.toSorted((a, b) => isEmpty(a) - isEmpty(b));
  const texts = sorted.slice(0, MAX_LISTED).map((type) => {
    const text = printType(side, type);
    return types.length > 1 && /^(?:new )?[(<].*=>/s.test(text) ? `(${text})` : text;
  });
  const shown = texts.includes("true") && texts.includes("false") ? mergeBooleans(texts) : texts;
  return [...shown, ...(types.length > MAX_LISTED ? ["…"] : [])].join(" | ") || "undefined";
}

function mergeBooleans(texts: string[]): string[] {
  return texts.filter((text) => text !== "true").map((text) => (text === "false" ? "boolean" : text));
}
