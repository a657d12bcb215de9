import type { IndexInfo, Symbol as TsSymbol, Type } from "typescript/sync";
import {
  added,
  BREAKS,
  BREAKS_ALL,
  type Difference,
  HARMLESS,
  quote,
  type Risk,
  type Risks,
  removed,
  retyped,
  SAFE,
  type Step,
  within,
  worstOf,
} from "../difference.ts";
import { isPlatform, type Side } from "../side.ts";
import { askChecker, assignability } from "./assignability.ts";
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
  const builtIns = [isBuiltIn(relation.before, before, old), isBuiltIn(relation.after, after, current)];
  const successor = old && current && successorAmongExports(relation, old, current);
  if (!successor && !builtIns.includes(true)) return relateStructures(relation, before, after);

  // The checker's "no" holds only where both types are of one release, and so have no twins in them.
  const { checker } = relation.after;
  const isPlain = old?.args.length === 0 && current?.args.length === 0;
  const types = relation.print(before, after);
  if (isPlain && successor) {
    return [retyped(types, assignability(checker, { before: checker.getDeclaredTypeOfSymbol(successor), after }))];
  }
  const areBuiltIn = isPlain && !builtIns.includes(false) && relation.before.checker === checker;
  return [retyped(types, areBuiltIn ? askChecker(relation, before, after) : risksOfReplacing(relation, before, after))];
}

function isBuiltIn(side: Side, type: Type, name: Named | undefined): boolean {
  return name ? isPlatform(side, name.symbol) : sequenceOf(side, type) !== undefined;
}

/** Where one exported type gave way to another, and both releases have both: what the old one is now. */
function successorAmongExports({ counterparts }: Relation, old: Named, current: Named): TsSymbol | undefined {
  const areOthers = !old.isValue && !current.isValue && !counterparts.areOne(old.symbol, current.symbol);
  return areOthers && counterparts.hasPredecessor(current.symbol) ? counterparts.of(old.symbol) : undefined;
}

function risksOfReplacing(relation: Relation, before: Type, after: Type): Risks {
  const differences = relateStructures(relation, before, after);
  const riskFor = (flow: keyof Risks, lacking: Difference["change"]): Risk => {
    // A value of a named type may have more members than are asked of it, unlike an object literal.
    const ofMembers = differences.filter(({ change, path }) => change !== "changed" && path.length === 1);

    if (ofMembers.some((one) => one.change === lacking && one[flow] === BREAKS)) return BREAKS;
    const risk = worstOf(differences.filter((one) => !ofMembers.includes(one)))[flow];
    return risk === SAFE || askChecker(relation, before, after, flow)[flow] === SAFE ? SAFE : risk;
  };
  return { receivers: riskFor("receivers", "removed"), suppliers: riskFor("suppliers", "added") };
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
    new Map(type.getIndexInfos().map((info) => [side.answers.print(primitiveOf(info.keyType)), info]));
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

/** `string & {}` is a way to write `string` that keeps an editor's suggestions. */
function primitiveOf(key: Type): Type {
  const isEmpty = (type: Type) => type.isObjectType() && type.getProperties().length === 0;
  const [only, ...others] = key.isIntersectionType() ? key.getTypes().filter((type) => !isEmpty(type)) : [];
  return only && others.length === 0 ? only : key;
}
