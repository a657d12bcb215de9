import { ModifierFlags } from "typescript/ast";
import type { Type, TypeParameter } from "typescript/sync";
import {
  added,
  BREAKS_ALL,
  BREAKS_CONSUMERS,
  changed,
  type Difference,
  HARMLESS,
  type Pair,
  removed,
  within,
} from "../difference.ts";
import { hasModifier, type Side } from "../side.ts";
import type { Step } from "../step.ts";
import type { Relation } from "./relation.ts";

/** A signature's type arguments are mostly inferred; a type's must be written out by all who name it. */
type Owner = "signature" | "type";

/** Pairs two lists of type parameters for the comparisons that follow, and compares them. */
export function relateTypeParameters(
  relation: Relation,
  lists: Pair<readonly TypeParameter[]>,
  owner: Owner,
): Difference[] {
  const pairs = pairParameters(lists);
  for (const [old, current] of pairs) relation.bindings.set(old, current);
  const paired = new Set(pairs.values());
  for (const current of lists.after) {
    if (paired.has(current)) relation.substitutes.delete(current);
    else relation.substitutes.set(current, substituteFor(relation.after, current, owner));
  }
  const breaksUsers = owner === "type" ? BREAKS_ALL : BREAKS_CONSUMERS;
  const explicit = (difference: Difference): Difference => ({ ...difference, use: "instantiate" });
  const differences = lists.before.flatMap((old, index) => {
    const current = pairs.get(old);
    if (!current) return within(stepTo(old, index), [explicit(removed(breaksUsers))]);
    const moved = lists.after[index] === current ? [] : [explicit(changed("moved to another position", breaksUsers))];
    return within(stepTo(current, index), [...moved, ...relateBounds(relation, old, current, owner)]);
  });
  for (const current of lists.after.filter((parameter) => !paired.has(parameter))) {
    const mustBeGiven = !current.getDefault() && (owner === "type" || lists.before.length > 0);
    const difference = mustBeGiven ? explicit(added(breaksUsers, "was added with no default")) : added(HARMLESS);
    differences.push(...within(stepTo(current, lists.after.indexOf(current)), [difference]));
  }
  return differences;
}

/** By position. Where their number changed, those that kept their names are paired first. */
function pairParameters({ before, after }: Pair<readonly TypeParameter[]>): Map<TypeParameter, TypeParameter> {
  const pairs = new Map<TypeParameter, TypeParameter>();
  for (const old of before.length === after.length ? [] : before) {
    const sameName = after.find((current) => nameOf(current) === nameOf(old));
    if (sameName) pairs.set(old, sameName);
  }
  const free = after.filter((current) => ![...pairs.values()].includes(current));
  for (const [index, old] of before.filter((one) => !pairs.has(one)).entries()) {
    if (free[index]) pairs.set(old, free[index]);
  }
  return pairs;
}

function substituteFor(side: Side, parameter: TypeParameter, owner: Owner): { type: Type; inferred: boolean } {
  if (owner === "signature") return { type: boundOf(side, parameter), inferred: true };
  return { type: parameter.getDefault() ?? boundOf(side, parameter), inferred: false };
}

function boundOf({ checker }: Side, parameter: TypeParameter): Type {
  return parameter.getConstraint() ?? checker.getUnknownType();
}

function relateBounds(relation: Relation, old: TypeParameter, current: TypeParameter, owner: Owner): Difference[] {
  const bounds = relation.relate(boundOf(relation.before, old), boundOf(relation.after, current));
  const step: Step = { kind: "constraint", type: boundOf(relation.before, old), reverses: true };
  const constraint: Difference[] = within(step, bounds.map(withoutExcessCheck)).map((difference) => ({
    ...difference,
    producers: owner === "type" ? difference.consumers : HARMLESS.producers,
  }));
  if (owner === "signature" && isConst(old) && !isConst(current)) {
    constraint.push({ ...changed("is no longer `const`, so literals are widened", BREAKS_CONSUMERS), use: "infer" });
  }
  const [was, is] = [old.getDefault(), current.getDefault()];
  if (was && is) return [...constraint, ...within({ kind: "default", type: was }, relation.relate(was, is))];
  if (was) return [...constraint, changed("no longer has a default", owner === "type" ? BREAKS_ALL : BREAKS_CONSUMERS)];
  return is ? [...constraint, changed("now has a default", HARMLESS)] : constraint;
}

/** A type argument may have more members than its constraint. */
function withoutExcessCheck(difference: Difference): Difference {
  const isExcess =
    difference.change === "removed" && difference.path.every(({ kind }) => kind === "member" || kind === "alias");
  return isExcess ? { ...difference, ...BREAKS_CONSUMERS } : difference;
}

function isConst(parameter: TypeParameter): boolean {
  const symbol = parameter.getSymbol();
  return symbol !== undefined && hasModifier(symbol, ModifierFlags.Const);
}

function nameOf(parameter: TypeParameter): string {
  return parameter.getSymbol()?.name ?? "";
}

function stepTo(parameter: TypeParameter, index: number): Step {
  return { kind: "typeParameter", name: nameOf(parameter), index };
}
