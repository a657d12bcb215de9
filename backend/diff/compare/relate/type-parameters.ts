import type { Type, TypeParameter } from "typescript/sync";
import {
  added,
  BREAKS_ALL,
  BREAKS_RECEIVERS,
  changed,
  type Difference,
  HARMLESS,
  type Pair,
  part,
  quote,
  removed,
  within,
} from "../difference.ts";
import type { Side } from "../side.ts";
import type { Relation } from "./relation.ts";

/** A signature's type arguments are mostly inferred; a type's must be written out by all who name it. */
type Owner = "signature" | "type";

/** Pairs two lists of type parameters for the comparisons that follow, and compares them. */
export function relateTypeParameters(
  relation: Relation,
  lists: Pair<readonly TypeParameter[]>,
  owner: Owner,
): Difference[] {
  const partners = partnersOf(lists);
  for (const [old, current] of partners) relation.bindings.set(old, current);
  const paired = new Set(partners.values());
  for (const current of lists.after) {
    if (paired.has(current)) relation.standIns.delete(current);
    else relation.standIns.set(current, standInFor(relation.after, current, owner));
  }
  const breaksUsers = owner === "type" ? BREAKS_ALL : BREAKS_RECEIVERS;
  const explicit = (difference: Difference) => ({
    ...difference,
    victims: owner === "type" ? "code that names the type" : "calls that write out their type arguments",
  });
  const differences = lists.before.flatMap((old, index) => {
    const current = partners.get(old);
    if (!current) return within(part(labelOf(old)), [explicit(removed(breaksUsers))]);
    const moved = lists.after[index] === current ? [] : [explicit(changed("moved to another position", breaksUsers))];
    return within(part(labelOf(current)), [...moved, ...relateBounds(relation, old, current, owner)]);
  });
  for (const current of lists.after.filter((parameter) => !paired.has(parameter))) {
    const mustBeGiven = !current.getDefault() && (owner === "type" || lists.before.length > 0);
    const difference = mustBeGiven ? explicit(added(breaksUsers, "was added with no default")) : added(HARMLESS);
    differences.push(...within(part(labelOf(current)), [difference]));
  }
  return differences;
}

/** By position. Where their number changed, those that kept their names are paired first. */
function partnersOf({ before, after }: Pair<readonly TypeParameter[]>): Map<TypeParameter, TypeParameter> {
  const partners = new Map<TypeParameter, TypeParameter>();
  for (const old of before.length === after.length ? [] : before) {
    const namesake = after.find((current) => nameOf(current) === nameOf(old));
    if (namesake) partners.set(old, namesake);
  }
  const free = after.filter((current) => ![...partners.values()].includes(current));
  for (const [index, old] of before.filter((one) => !partners.has(one)).entries()) {
    if (free[index]) partners.set(old, free[index]);
  }
  return partners;
}

function standInFor(side: Side, parameter: TypeParameter, owner: Owner): { type: Type; inferred: boolean } {
  if (owner === "signature") return { type: boundOf(side, parameter), inferred: true };
  return { type: parameter.getDefault() ?? boundOf(side, parameter), inferred: false };
}

function boundOf({ checker }: Side, parameter: TypeParameter): Type {
  return parameter.getConstraint() ?? checker.getUnknownType();
}

function relateBounds(relation: Relation, old: TypeParameter, current: TypeParameter, owner: Owner): Difference[] {
  const bounds = relation.relate(boundOf(relation.before, old), boundOf(relation.after, current));
  const constraint = within(part("the constraint", { reverses: true }), bounds).map((difference) => ({
    ...difference,
    suppliers: owner === "type" ? difference.receivers : HARMLESS.suppliers,
  }));
  const [was, is] = [old.getDefault(), current.getDefault()];
  if (was && is) return [...constraint, ...within(part("the default"), relation.relate(was, is))];
  if (was) return [...constraint, changed("no longer has a default", owner === "type" ? BREAKS_ALL : BREAKS_RECEIVERS)];
  return is ? [...constraint, changed("now has a default", HARMLESS)] : constraint;
}

function nameOf(parameter: TypeParameter): string {
  return parameter.getSymbol()?.name ?? "";
}

function labelOf(parameter: TypeParameter): string {
  return `type parameter ${quote(nameOf(parameter))}`;
}
