import {
  getNameOfDeclaration,
  isComputedPropertyName,
  isGetAccessorDeclaration,
  isSetAccessorDeclaration,
  ModifierFlags,
  SyntaxKind,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { declarationsOf } from "../../../extract/typescript/program/lookup.ts";
import { isHidden } from "../../../extract/typescript/symbols/comments.ts";
import { lastPartOf } from "../../../extract/typescript/symbols/structure.ts";
import {
  added,
  BREAKS,
  BREAKS_ALL,
  BREAKS_CONSUMERS,
  BREAKS_PRODUCERS,
  changed,
  type Difference,
  HARMLESS,
  newlyDeprecated,
  type Pair,
  removed,
  renamed,
  required,
  SAFE,
  type Use,
  within,
} from "../difference.ts";
import { findRenames } from "../renames.ts";
import { hasModifier, isDeprecatedSymbol, isPlatform, isPrivate, memberName, type Side } from "../side.ts";
import type { MemberKind, Step } from "../step.ts";
import type { Relation } from "./relation.ts";
import { includesUndefined, relateDefined } from "./unions.ts";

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
    if (found.length > 0) differences.push(...within(stepTo(relation, { kind, name, owner: before }, members), found));
  };
  const visible = [...olds].filter(
    ([name, old]) => old !== currents.get(name) && relation.isAskedAbout(name) && isVisible(relation.before, old),
  );
  const kept: (Pair<TsSymbol> & { name: string })[] = [];
  const renames = renamedMembers(relation, before, after);
  for (const [name, old] of visible) {
    const [current, successor] = [currents.get(name), renames.get(old)];
    if (successor) report(name, { before: old, after: successor }, [renamed(successor.name)]);
    else if (!current || isPrivate(current)) {
      const risks = hasUnexportedKey(relation, old) ? HARMLESS : BREAKS_ALL;
      report(name, { before: old }, [removed(risks, current && "is now private")]);
    } else if (!isReportedByBase(relation, before, old, current)) kept.push({ name, before: old, after: current });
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
    if ([...renames.values()].includes(current)) continue;
    report(name, { after: current }, [
      old && !isPrivate(old) ? added(HARMLESS, "is now documented") : addition(relation, before, current),
    ]);
  }
  return differences;
}

function renamedMembers(relation: Relation, before: Type, after: Type): Map<TsSymbol, TsSymbol> {
  const unshared = unsharedMembers(relation, before, after);
  if (unshared.before.length === 0 || unshared.after.length === 0) return new Map();
  const candidates = (end: keyof Pair<Side>) =>
    unshared[end]
      .filter((symbol) => memberName(symbol) === symbol.name && !isPlatform(relation[end], symbol))
      .map((symbol) => {
        const { answers } = relation[end];
        const shape = answers.print(answers.typeOf(symbol));
        return { symbol, name: symbol.name, shape, declaration: declarationsOf(symbol)[0] };
      });
  const renames = findRenames(candidates("before"), candidates("after"));
  return new Map([...renames].map(([old, current]) => [old.symbol, current.symbol]));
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

function stepTo(
  relation: Relation,
  place: { kind: MemberKind; name: string; owner: Type },
  { before, after }: Partial<Pair<TsSymbol>>,
): Step {
  const symbol = before ?? after;
  return {
    ...place,
    symbol,
    type: before && relation.before.answers.typeOf(before),
    isStatic: symbol !== undefined && hasModifier(symbol, ModifierFlags.Static),
    declarations: { before: before && declarationsOf(before), after: after && declarationsOf(after) },
  };
}

export function isOptional(member: TsSymbol): boolean {
  return (member.flags & SymbolFlags.Optional) !== 0;
}

function addition(relation: Relation, owner: Type, member: TsSymbol): Difference {
  if (isOptional(member)) return added(HARMLESS);
  if (hasModifier(member, ModifierFlags.Abstract))
    return { ...added(BREAKS_ALL, "was added as abstract"), use: "extend" };
  // Only the package can make a value that has a brand.
  const isBranded = owner.getProperties().some((one) => !isOptional(one) && hasUnexportedKey(relation, one));
  return isBranded ? added(HARMLESS) : required(added(BREAKS_PRODUCERS));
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
  const types = mayBeAbsent ? relateDefined(relation, before, after) : relation.relate(before, after);
  return [
    ...differences,
    ...relateModifiers(relation, old, current),
    ...(isWritableField(relation.before, old) ? types.map(asAssigned) : types),
    ...relateSetters(relation, old, current),
  ];
}

function isWritableField({ answers }: Side, member: TsSymbol): boolean {
  return member.declarations[0]?.kind === SyntaxKind.PropertyDeclaration && !answers.isReadonly(member);
}

/** Whoever is handed an instance may assign to its fields, and so supplies their values too. */
function asAssigned(difference: Difference): Difference {
  const isNarrowed = difference.consumers === SAFE && difference.producers === BREAKS;
  const isOfField = difference.path.every(({ kind }) => kind === "alias");
  return isNarrowed && isOfField ? { ...difference, ...BREAKS_ALL, use: "assign" } : difference;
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
  return within({ kind: "assigned", type: before, reverses: true }, relation.relate(before, after));
}

function relateModifiers(relation: Relation, old: TsSymbol, current: TsSymbol): Difference[] {
  if (isPlatform(relation.before, old) && isPlatform(relation.after, current)) return [];
  const has = (modifier: ModifierFlags) => (_: Side, member: TsSymbol) => hasModifier(member, modifier);
  const restrictions: [name: string, use: Use | undefined, holds: (side: Side, member: TsSymbol) => boolean][] = [
    ["protected", undefined, has(ModifierFlags.Protected)],
    ["abstract", "extend", has(ModifierFlags.Abstract)],
    ["read-only", "assign", ({ answers }, member) => answers.isReadonly(member)],
  ];
  const differences = restrictions.flatMap(([name, use, holds]) => {
    const [was, is] = [holds(relation.before, old), holds(relation.after, current)];
    if (was === is) return [];
    return was ? changed(`is no longer ${name}`, HARMLESS) : { ...changed(`is now ${name}`, BREAKS_CONSUMERS), use };
  });
  const [was, is] = [old.declarations[0]?.kind, current.declarations[0]?.kind];
  if (
    was === SyntaxKind.MethodDeclaration &&
    is === SyntaxKind.PropertyDeclaration &&
    !hasModifier(old, ModifierFlags.Static)
  ) {
    differences.push({
      ...changed("is now a property and not a method", BREAKS_CONSUMERS),
      use: "extend",
    });
  }
  return differences;
}
