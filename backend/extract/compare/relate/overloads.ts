import { ModifierFlags } from "typescript/ast";
import type { Signature, Type } from "typescript/sync";
import { modifiersOf } from "../../typescript/print/signatures.ts";
import { isHidden } from "../../typescript/symbols/comments.ts";
import {
  added,
  BREAKS_ALL,
  BREAKS_RECEIVERS,
  BREAKS_SUPPLIERS,
  changed,
  type Difference,
  HARMLESS,
  newlyDeprecated,
  type Pair,
  removed,
  SAFE,
  type Step,
  UNDECIDED,
  UNKNOWN,
  within,
  worstOf,
} from "../difference.ts";
import { isMethod } from "../flow.ts";
import { isDeprecated } from "../side.ts";
import { confirmed } from "./assignability.ts";
import type { Relation } from "./relation.ts";
import { relateSignatures } from "./signatures.ts";

type Kind = "call" | "construct";

/** Compares two types' call or construct signatures. Each old one needs a new one that serves its callers. */
export function relateOverloads(relation: Relation, types: Pair<Type>, kind: Kind): Difference[] {
  const olds = signaturesOf(types.before, kind);
  const currents = signaturesOf(types.after, kind);
  const isOverloaded = olds.length > 1 || currents.length > 1;
  const report = (signatures: Partial<Pair<Signature>>, found: Difference[]) => {
    const position = signatures.after
      ? currents.indexOf(signatures.after)
      : olds.findIndex((old) => old === signatures.before);
    return found.length > 0 ? within(stepTo(kind, signatures, isOverloaded ? position + 1 : undefined), found) : [];
  };

  const differences: Difference[] = [];
  const { pairs, gone, come } = pairUp(relation, olds, currents);
  for (const { before, after } of pairs) {
    let found = relateSignatures(relation, before, after);
    // The checker infers type arguments when it relates whole functions, but is lax about a method's parameters.
    if (!isOverloaded && !isMethod(after.declaration)) found = confirmed(relation, types.before, types.after, found);
    if (isOverloaded && isNewlyDeprecated(before, after)) found = [...found, newlyDeprecated()];
    differences.push(...report({ before, after }, [...found, ...relateAccess(before, after)]));
  }
  for (const before of gone) differences.push(...report({ before }, [removal(relation, before, currents)]));
  for (const after of come)
    differences.push(...report({ after }, [added(olds.length > 0 ? HARMLESS : BREAKS_SUPPLIERS)]));
  return differences;
}

function signaturesOf(type: Type, kind: Kind): Signature[] {
  const signatures = kind === "call" ? type.getCallSignatures() : type.getConstructSignatures();
  return signatures.filter((signature) => {
    const declaration = signature.declaration?.resolve();
    if (!declaration) return true;
    return !(modifiersOf(declaration) & ModifierFlags.Private) && !(signatures.length > 1 && isHidden(declaration));
  });
}

/** Pairs equal signatures first, then each old one with the new one that is least of a change. */
function pairUp(relation: Relation, olds: Signature[], currents: Signature[]) {
  const pairs: Pair<Signature>[] = [];
  let [gone, come] = [olds, currents];
  const pairBy = (choose: (old: Signature) => Signature | undefined) => {
    gone = gone.filter((before) => {
      const after = choose(before);
      if (after) pairs.push({ before, after });
      come = come.filter((signature) => signature !== after);
      return !after;
    });
  };
  const closest = (old: Signature, worstAllowed: number) =>
    come
      .map((current) => ({ current, found: relateSignatures(relation, old, current) }))
      .map(({ current, found }) => ({ current, risk: worstOf(found).receivers, size: found.length }))
      .filter(({ risk }) => risk <= worstAllowed)
      .sort((a, b) => a.risk - b.risk || a.size - b.size)[0]?.current;

  if (olds.length > 1 || currents.length > 1) {
    pairBy((old) =>
      come.find((current) => haveSameArity(old, current) && relateSignatures(relation, old, current).length === 0),
    );
    pairBy((old) => closest(old, SAFE));
    pairBy((old) => (isServed(relation, old, currents) ? undefined : closest(old, Number.POSITIVE_INFINITY)));
  } else pairBy(() => come[0]);
  return { pairs, gone, come };
}

function haveSameArity(old: Signature, current: Signature): boolean {
  return old.parameters.length === current.parameters.length;
}

function risksOfCalling(relation: Relation, old: Signature, currents: Signature[]) {
  return currents.map((current) => worstOf(relateSignatures(relation, old, current)).receivers);
}

function isServed(relation: Relation, old: Signature, currents: Signature[]): boolean {
  return risksOfCalling(relation, old, currents).includes(SAFE);
}

function removal(relation: Relation, old: Signature, currents: Signature[]): Difference {
  const risks = risksOfCalling(relation, old, currents);
  if (risks.includes(SAFE)) return { ...removed(HARMLESS), predicate: "was removed, but another takes the same calls" };
  return removed(risks.includes(UNKNOWN) ? UNDECIDED : currents.length > 0 ? BREAKS_RECEIVERS : BREAKS_ALL);
}

function relateAccess(before: Signature, after: Signature): Difference[] {
  if (!after.isConstruct) return [];
  const restriction = (signature: Signature) => {
    const declaration = signature.declaration?.resolve();
    if (signature.isAbstract) return "abstract";
    return declaration && modifiersOf(declaration) & ModifierFlags.Protected ? "protected" : undefined;
  };
  const [was, is] = [restriction(before), restriction(after)];
  if (is && !was) return [changed(`is now ${is}`, BREAKS_RECEIVERS)];
  return was && !is ? [changed(`is no longer ${was}`, BREAKS_SUPPLIERS)] : [];
}

function isNewlyDeprecated(before: Signature, after: Signature): boolean {
  const [old, current] = [before.declaration?.resolve(), after.declaration?.resolve()];
  return Boolean(old && current && isDeprecated(current) && !isDeprecated(old));
}

function stepTo(kind: Kind, { before, after }: Partial<Pair<Signature>>, ordinal: number | undefined): Step {
  const nodesOf = (signature?: Signature) => signature && [signature.declaration?.resolve() ?? []].flat();
  const declarations = { before: nodesOf(before), after: nodesOf(after) };
  if (kind === "construct") {
    const label = ordinal ? `constructor overload ${ordinal}` : "the constructor";
    return { kind: ordinal ? "overload" : "member", name: "constructor", label, declarations };
  }
  if (ordinal) return { kind: "overload", label: `overload ${ordinal}`, declarations };
  return { kind: "part", label: before && after ? "" : "the call signature", declarations };
}
