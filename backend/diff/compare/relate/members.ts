import {
  getNameOfDeclaration,
  isComputedPropertyName,
  isGetAccessorDeclaration,
  isSetAccessorDeclaration,
  ModifierFlags,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { declarationsOf } from "../../../extract/typescript/program/lookup.ts";
import { isHidden } from "../../../extract/typescript/symbols/comments.ts";
import { lastPartOf } from "../../../extract/typescript/symbols/structure.ts";
import {
  added,
  BREAKS_ALL,
  BREAKS_CONSUMERS,
  BREAKS_PRODUCERS,
  changed,
  type Difference,
  HARMLESS,
  newlyDeprecated,
  type Pair,
  part,
  quote,
  removed,
  required,
  type Step,
  within,
} from "../difference.ts";
import { hasModifier, isDeprecatedSymbol, isPlatform, isPrivate, memberName, type Side } from "../side.ts";
import type { Relation } from "./relation.ts";
import { includesUndefined, relateDefined } from "./unions.ts";

type MemberKind = "member" | "prop" | "event" | "slot";

/** Compares the members that callers can reach. Private and hidden ones are no part of the API. */
export function relateMembers(
  relation: Relation,
  before: Type,
  after: Type,
  kind: MemberKind = "member",
): Difference[] {
  const [olds, currents] = [membersOf(before), membersOf(after)];
  const differences: Difference[] = [];
  const report = (name: string, members: Partial<Pair<TsSymbol>>, found: Difference[]) => {
    if (found.length > 0) differences.push(...within(stepTo(kind, name, members), found));
  };
  const visible = [...olds].filter(([name, old]) => old !== currents.get(name) && isVisible(relation.before, old));
  const kept: (Pair<TsSymbol> & { name: string })[] = [];
  for (const [name, old] of visible) {
    const current = currents.get(name);
    if (!current || isPrivate(current))
      report(name, { before: old }, [removed(hasUnexportedKey(relation, old) ? HARMLESS : BREAKS_ALL)]);
    else if (!isReportedByBase(relation, before, old, current)) kept.push({ name, before: old, after: current });
  }
  const candidates = new Set(kept.filter((pair) => mayDiffer(relation, pair)));
  for (const side of ["before", "after"] as const)
    relation[side].answers.prefetchMembers([...candidates].map((pair) => pair[side]));
  for (const pair of kept) {
    const isNewly = isDeprecatedSymbol(relation.after, pair.after) && !isDeprecatedSymbol(relation.before, pair.before);
    const deprecation = isNewly ? [newlyDeprecated()] : [];
    report(pair.name, pair, [
      ...deprecation,
      ...(candidates.has(pair) ? relateMember(relation, pair.before, pair.after) : []),
    ]);
  }
  for (const [name, current] of currents) {
    const old = olds.get(name);
    if (old === current || (old && isVisible(relation.before, old)) || !isVisible(relation.after, current)) continue;
    report(name, { after: current }, [
      old && !isPrivate(old) ? added(HARMLESS, "is now documented") : addition(current),
    ]);
  }
  return differences;
}

/** The visible members that only one of two types has. */
export function unsharedMembers(relation: Relation, before: Type, after: Type): Pair<TsSymbol[]> {
  const [olds, currents] = [membersOf(before), membersOf(after)];
  const only = (side: Side, members: Map<string, TsSymbol>, others: Map<string, TsSymbol>) =>
    [...members].flatMap(([name, member]) => (!others.has(name) && isVisible(side, member) ? member : []));
  return { before: only(relation.before, olds, currents), after: only(relation.after, currents, olds) };
}

function membersOf(type: Type): Map<string, TsSymbol> {
  const members = type.getProperties().filter((member) => !(member.flags & SymbolFlags.Prototype));
  return new Map(members.map((member) => [memberName(member), member]));
}

function isVisible(side: Side, member: TsSymbol): boolean {
  if (isPlatform(side, member)) return true;
  const declarations = declarationsOf(member);
  return !isPrivate(member) && !(declarations.length > 0 && declarations.every(isHidden));
}

/** Its key is a symbol that is not exported, so no caller can name it. */
function hasUnexportedKey({ before, counterparts }: Relation, member: TsSymbol): boolean {
  const name = member.name.startsWith("__@") ? getNameOfDeclaration(member.declarations[0]?.resolve()) : undefined;
  const key = name && isComputedPropertyName(name) ? before.symbols.targetAt(lastPartOf(name.expression)) : undefined;
  return key !== undefined && (key.flags & SymbolFlags.Variable) !== 0 && !counterparts.of(key);
}

function stepTo(kind: MemberKind, name: string, { before, after }: Partial<Pair<TsSymbol>>): Step {
  const member = after ?? before;
  const isStatic = member !== undefined && hasModifier(member, ModifierFlags.Static);
  const noun = kind === "member" ? nounFor(member?.flags ?? SymbolFlags.None) : kind;
  return {
    kind,
    name,
    isStatic,
    label: `${isStatic ? "static " : ""}${noun} ${quote(name)}`,
    declarations: { before: before && declarationsOf(before), after: after && declarationsOf(after) },
  };
}

function nounFor(flags: SymbolFlags): string {
  if (flags & SymbolFlags.Method) return "method";
  return flags & SymbolFlags.PropertyOrAccessor ? "property" : "member";
}

export function isOptional(member: TsSymbol): boolean {
  return (member.flags & SymbolFlags.Optional) !== 0;
}

function addition(member: TsSymbol): Difference {
  if (isOptional(member)) return added(HARMLESS);
  if (hasModifier(member, ModifierFlags.Abstract))
    return { ...added(BREAKS_ALL, "was added as abstract"), whom: "subclasses" };
  return required(added(BREAKS_PRODUCERS));
}

/** It is inherited from an exported type, in which it changed. Each subtype would only repeat that. */
function isReportedByBase({ counterparts }: Relation, type: Type, old: TsSymbol, current: TsSymbol): boolean {
  const base = old.getParent();
  if (!base || base === type.getSymbol() || !(base.flags & SymbolFlags.Type) || !counterparts.of(base)) return false;
  const currentBase = current.getParent();
  return (
    currentBase !== undefined && counterparts.areOne(base, currentBase) && !counterparts.areUnchanged(old, current)
  );
}

function mayDiffer({ counterparts }: Relation, { before, after }: Pair<TsSymbol>): boolean {
  // A transient symbol was made from its declaration by substitution or mapping, so its text does not tell its type.
  return ((before.flags | after.flags) & SymbolFlags.Transient) !== 0 || !counterparts.areUnchanged(before, after);
}

function relateMember(relation: Relation, old: TsSymbol, current: TsSymbol): Difference[] {
  const differences: Difference[] = [];
  const [before, after] = [relation.before.answers.typeOf(old), relation.after.answers.typeOf(current)];
  if (isOptional(old) && !isOptional(current)) differences.push(required(changed("is now required", BREAKS_PRODUCERS)));
  if (!isOptional(old) && isOptional(current)) {
    differences.push(changed("is now optional", includesUndefined(before) ? HARMLESS : BREAKS_CONSUMERS));
  }
  const mayBeAbsent = isOptional(old) || isOptional(current);
  return [
    ...differences,
    ...relateModifiers(relation, old, current),
    ...(mayBeAbsent ? relateDefined(relation, before, after) : relation.relate(before, after)),
    ...relateSetters(relation, old, current),
  ];
}

/** Compares setters that accept a wider type than their getter returns. */
function relateSetters(relation: Relation, old: TsSymbol, current: TsSymbol): Difference[] {
  if (!(old.flags & SymbolFlags.SetAccessor) || relation.after.answers.isReadonly(current)) return [];
  const assignedIn = (member: TsSymbol) => declarationsOf(member).find(isSetAccessorDeclaration)?.parameters[0];
  const [was, is] = [assignedIn(old), assignedIn(current)];
  const given = declarationsOf(old).find(isGetAccessorDeclaration)?.type;
  if (!was?.type || was.type.getText() === given?.getText()) return [];
  const before = relation.before.checker.getTypeAtLocation(was);
  const after = is ? relation.after.checker.getTypeAtLocation(is) : relation.after.answers.typeOf(current);
  return within(part("the assigned value", { reverses: true }), relation.relate(before, after));
}

function relateModifiers(relation: Relation, old: TsSymbol, current: TsSymbol): Difference[] {
  if (isPlatform(relation.before, old) && isPlatform(relation.after, current)) return [];
  const has = (modifier: ModifierFlags) => (_: Side, member: TsSymbol) => hasModifier(member, modifier);
  const restrictions: [name: string, whom: string, holds: (side: Side, member: TsSymbol) => boolean][] = [
    ["protected", "code outside a subclass that uses it", has(ModifierFlags.Protected)],
    ["abstract", "subclasses", has(ModifierFlags.Abstract)],
    ["read-only", "code that assigns to it", ({ answers }, member) => answers.isReadonly(member)],
  ];
  return restrictions.flatMap(([name, whom, holds]) => {
    const [was, is] = [holds(relation.before, old), holds(relation.after, current)];
    if (was === is) return [];
    return was ? changed(`is no longer ${name}`, HARMLESS) : { ...changed(`is now ${name}`, BREAKS_CONSUMERS), whom };
  });
}
