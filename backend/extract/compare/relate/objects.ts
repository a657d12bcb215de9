import { type IndexInfo, SymbolFlags, type Type } from "typescript/sync";
import {
  added,
  BREAKS_ALL,
  type Difference,
  HARMLESS,
  quote,
  type Risks,
  removed,
  retyped,
  SAFE,
  type Step,
  within,
  worstOf,
} from "../difference.ts";
import { isPlatform, printType, type Side } from "../side.ts";
import { askChecker, successorOf } from "./assignability.ts";
import { isDeferred } from "./deferred.ts";
import { relateMembers } from "./members.ts";
import { declaredNameOf, type Named } from "./named.ts";
import { relateOverloads } from "./overloads.ts";
import type { Relation } from "./relation.ts";
import { sequenceOf } from "./sequences.ts";

export function isObjectLike(type: Type): boolean {
  return type.isIntersectionType() ? type.getTypes().every(isObjectLike) : type.isObjectType() && !isDeferred(type);
}

/** Compares two object types: member by member, or as wholes where one well-known type took another's place. */
export function relateObjects(relation: Relation, before: Type, after: Type): Difference[] {
  const [old, current] = [declaredNameOf(relation.before, before), declaredNameOf(relation.after, after)];
  const isBuiltIn = (side: Side, type: Type, name?: Named) =>
    name ? isPlatform(side, name.symbol) : sequenceOf(side, type);
  const builtIns = [isBuiltIn(relation.before, before, old), isBuiltIn(relation.after, after, current)].filter(Boolean);
  if (builtIns.length === 0 && !isOtherExport(relation, old, current)) return relateStructures(relation, before, after);

  const answer = askChecker(relation, before, after);
  const takeNoArguments = old?.args.length === 0 && current?.args.length === 0;
  const inOneRelease = builtIns.length === 2 || successorOf(relation, before) !== undefined;
  const isFinal = takeNoArguments && inOneRelease && relation.before.checker === relation.after.checker;
  const risks = isFinal ? answer : overall(answer, relateStructures(relation, before, after));
  return [retyped(relation.print(before, after), risks)];
}

function isOtherExport({ counterparts }: Relation, old: Named | undefined, current: Named | undefined): boolean {
  if (!old || !current || counterparts.areOne(old.symbol, current.symbol)) return false;
  const areTypes = old.symbol.flags & SymbolFlags.Type && current.symbol.flags & SymbolFlags.Type;
  return Boolean(areTypes && counterparts.of(old.symbol) && counterparts.hasPredecessor(current.symbol));
}

function overall(answer: Risks, differences: Difference[]): Risks {
  // A value of a named type may have more members than are asked of it, unlike an object literal.
  const isSpare = ({ change, path }: Difference) => change === "removed" && path.length === 1;
  const found = worstOf(differences.map((one) => (isSpare(one) ? { ...one, suppliers: SAFE } : one)));
  const pick = (flow: keyof Risks) => (answer[flow] === SAFE ? SAFE : found[flow]);
  return { receivers: pick("receivers"), suppliers: pick("suppliers") };
}

function relateStructures(relation: Relation, before: Type, after: Type): Difference[] {
  return [
    ...relateOverloads(relation, { before, after }, "call"),
    ...relateOverloads(relation, { before, after }, "construct"),
    ...relateMembers(relation, before, after),
    ...relateIndexSignatures(relation, before, after),
  ];
}

function relateIndexSignatures(relation: Relation, before: Type, after: Type): Difference[] {
  const byKey = (side: Side, type: Type) =>
    new Map(type.getIndexInfos().map((info) => [printType(side, info.keyType), info]));
  const [olds, currents] = [byKey(relation.before, before), byKey(relation.after, after)];
  return [...new Set([...olds.keys(), ...currents.keys()])].flatMap((key) => {
    const [old, current] = [olds.get(key), currents.get(key)];
    const nodesOf = (info?: IndexInfo) => info && [info.declaration?.resolve() ?? []].flat();
    const step: Step = {
      kind: "member",
      name: `[${key}]`,
      label: `the index signature for ${quote(key)}`,
      declarations: { before: nodesOf(old), after: nodesOf(current) },
    };
    if (!old || !current) return within(step, [old ? removed(BREAKS_ALL) : added(HARMLESS)]);
    return within(step, relation.relate(old.valueType, current.valueType));
  });
}
