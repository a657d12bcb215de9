import { SyntaxKind } from "typescript/ast";
import type { IndexInfo, Symbol as TsSymbol, Type } from "typescript/sync";
import {
  added,
  BREAKS,
  BREAKS_ALL,
  type Difference,
  HARMLESS,
  type Risk,
  type Risks,
  removed,
  retyped,
  SAFE,
  within,
  worstOf,
} from "../difference.ts";
import { isPlatform, type Side, symbolOf } from "../side.ts";
import type { Step } from "../step.ts";
import { askChecker, assignability } from "./assignability.ts";
import { isDeferred } from "./deferred.ts";
import { isOptional, relateMembers, unsharedMembers } from "./members.ts";
import { declaredNameOf, type Named } from "./named.ts";
import { relateOverloads } from "./overloads.ts";
import type { Relation } from "./relation.ts";
import { sequenceOf } from "./sequences.ts";

const PLAIN_FUNCTIONS = new Set([SyntaxKind.MethodDeclaration, SyntaxKind.MethodSignature, SyntaxKind.FunctionType]);
/** A renamed type that gained or lost no more members than this is still compared one member at a time. */
const MAX_UNSHARED_MEMBERS = 8;

export function isObjectLike(type: Type): boolean {
  return type.isIntersectionType() ? type.getTypes().every(isObjectLike) : type.isObjectType() && !isDeferred(type);
}

/** Compares two object types: member by member, or as wholes where one named type replaced another. */
export function relateObjects(relation: Relation, before: Type, after: Type): Difference[] {
  if (isPlainFunction(before) && isPlainFunction(after)) return relateOverloads(relation, { before, after }, "call");
  const [old, current] = [declaredNameOf(relation.before, before), declaredNameOf(relation.after, after)];
  const builtIns = [isBuiltIn(relation.before, before), isBuiltIn(relation.after, after)];
  const successor = old && current && successorAmongExports(relation, old, current);
  const isReplaced = successor || builtIns.includes(true) || areUnrelated(relation, before, after);
  if (!isReplaced) return relateStructures(relation, before, after);

  // The checker's "not assignable" is reliable only between types of one release.
  const { checker } = relation.after;
  const isPlain = old?.args.length === 0 && current?.args.length === 0;
  const lacks = () => unsharedMembers(relation, before, after).before[0]?.name;
  const replaced = (risks: Risks) => [{ ...retyped(relation.print(before, after), risks), lacks }];
  if (isPlain && successor) {
    return replaced(assignability(checker, { before: checker.getDeclaredTypeOfSymbol(successor), after }));
  }
  const areBuiltIn = isPlain && !builtIns.includes(false) && relation.before.checker === checker;
  return replaced(areBuiltIn ? askChecker(relation, before, after) : risksOfReplacing(relation, before, after));
}

/** A method or a function type, which can have nothing but call signatures. */
function isPlainFunction(type: Type): boolean {
  const declarations = type.getSymbol()?.declarations ?? [];
  return declarations.length > 0 && declarations.every(({ kind }) => PLAIN_FUNCTIONS.has(kind));
}

/** Two types of different names that have little in common: a list of their differences would say nothing. */
function areUnrelated(relation: Relation, before: Type, after: Type): boolean {
  const [old, current] = [symbolOf(before), symbolOf(after)];
  if (old && current && (old.name === current.name || relation.counterparts.areOne(old, current))) return false;
  const { before: lost, after: gained } = unsharedMembers(relation, before, after);
  return lost.length + gained.length > Math.max(MAX_UNSHARED_MEMBERS, before.getProperties().length / 2);
}

export function isBuiltIn(side: Side, type: Type): boolean {
  const name = declaredNameOf(side, type);
  return name ? isPlatform(side, name.symbol) : sequenceOf(side, type) !== undefined;
}

/** Where one exported type replaced another and both releases export both: the new declaration of the old one. */
function successorAmongExports({ counterparts }: Relation, old: Named, current: Named): TsSymbol | undefined {
  const areOthers = !old.isValue && !current.isValue && !counterparts.areOne(old.symbol, current.symbol);
  return areOthers && counterparts.hasPredecessor(current.symbol) ? counterparts.of(old.symbol) : undefined;
}

function risksOfReplacing(relation: Relation, before: Type, after: Type): Risks {
  const unshared = unsharedMembers(relation, before, after);
  const lacks = { consumers: unshared.before.length > 0, producers: !unshared.after.every(isOptional) };
  if (lacks.consumers && lacks.producers) return BREAKS_ALL;
  // A value of a named type may have more members than are asked of it, unlike an object literal.
  const isExcess = ({ change, path }: Difference) => change === "removed" && path.length === 1;
  const found = worstOf(
    relateStructures(relation, before, after).map((one) => (isExcess(one) ? { ...one, producers: SAFE } : one)),
  );
  const riskFor = (flow: keyof Risks): Risk => {
    if (lacks[flow]) return BREAKS;
    // Between two generic types of the package, the checker would search long and find two copies unrelated.
    if (!isBuiltIn(relation.before, before) && !isBuiltIn(relation.after, after)) return found[flow];
    return found[flow] === SAFE || askChecker(relation, before, after, flow)[flow] === SAFE ? SAFE : found[flow];
  };
  return { consumers: riskFor("consumers"), producers: riskFor("producers") };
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
      kind: "index",
      name: `[${key}]`,
      type: old?.valueType,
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
