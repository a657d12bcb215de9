import { ModifierFlags } from "typescript/ast";
import type { Signature, Type } from "typescript/sync";
import { modifiersOf } from "../../../extract/typescript/print/signatures.ts";
import { isHidden } from "../../../extract/typescript/symbols/comments.ts";
import {
  added,
  BREAKS_CONSUMERS,
  BREAKS_PRODUCERS,
  changed,
  type Difference,
  HARMLESS,
  newlyDeprecated,
  type Pair,
  type Risk,
  removed,
  SAFE,
  suspected,
  within,
} from "../difference.ts";
import { isMethod } from "../flow.ts";
import { isDeprecated } from "../side.ts";
import type { Step } from "../step.ts";
import { recheck } from "./assignability.ts";
import { pairOverloads } from "./pair-overloads.ts";
import type { Relation } from "./relation.ts";

type Kind = "call" | "construct";

/** Compares two types' call or construct signatures. Each old one needs a new one that serves its callers. */
export function relateOverloads(relation: Relation, types: Pair<Type>, kind: Kind): Difference[] {
  const olds = signaturesOf(types.before, kind);
  const currents = signaturesOf(types.after, kind);
  const isOverloaded = olds.length > 1 || currents.length > 1;
  const report = (signatures: Partial<Pair<Signature>>, found: Difference[]) =>
    found.length > 0 ? within(stepTo(kind, signatures, isOverloaded), found) : [];

  const differences: Difference[] = [];
  const { pairs, lost, gained } = pairOverloads(relation, olds, currents);
  for (const { before, after, differences: inside } of pairs) {
    // The checker infers type arguments when it relates whole functions, but is lax about a method's parameters.
    const mayInfer = !isOverloaded && !before.typeParameters?.length && !isMethod(after.declaration);
    const found =
      mayInfer && after.typeParameters?.length ? recheck(relation, types.before, types.after, inside) : inside;
    const deprecation = isOverloaded && isNewlyDeprecated(before, after) ? [newlyDeprecated()] : [];
    differences.push(...report({ before, after }, [...found, ...deprecation, ...relateAccess(before, after)]));
    // The first overload that fits takes a call, so one that now stands earlier may take this one's.
    const wasEarlier = (current: Signature) =>
      pairs.some((pair) => pair.after === current && olds.indexOf(pair.before) < olds.indexOf(before));
    const newcomer = currents.slice(0, currents.indexOf(after)).find((current) => !wasEarlier(current));
    if (newcomer && kind === "call" && found.length === 0) {
      const overtaken = within({ kind: "result", type: before.getReturnType() }, [
        suspected("now comes from another overload"),
      ]);
      differences.push(...report({ before, after: newcomer }, overtaken));
    }
  }
  for (const { before, risk } of lost) differences.push(...report({ before }, removal(risk, currents.length === 0)));
  for (const after of gained)
    differences.push(...report({ after }, [added(olds.length > 0 ? HARMLESS : BREAKS_PRODUCERS)]));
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

function removal(risk: Risk, isLast: boolean): Difference[] {
  if (risk !== SAFE) return [removed({ consumers: risk, producers: isLast ? risk : SAFE })];
  return [
    removed(HARMLESS, "was removed, but another takes the same calls"),
    { ...suspected("was removed"), change: "removed" },
  ];
}

function relateAccess(before: Signature, after: Signature): Difference[] {
  if (!after.isConstruct) return [];
  const restriction = (signature: Signature) => {
    const declaration = signature.declaration?.resolve();
    if (signature.isAbstract) return "abstract";
    return declaration && modifiersOf(declaration) & ModifierFlags.Protected ? "protected" : undefined;
  };
  const [was, is] = [restriction(before), restriction(after)];
  if (is && !was) return [changed(`is now ${is}`, BREAKS_CONSUMERS)];
  return was && !is ? [changed(`is no longer ${was}`, BREAKS_PRODUCERS)] : [];
}

function isNewlyDeprecated(before: Signature, after: Signature): boolean {
  const [old, current] = [before.declaration?.resolve(), after.declaration?.resolve()];
  return Boolean(old && current && isDeprecated(current) && !isDeprecated(old));
}

function stepTo(kind: Kind, { before, after }: Partial<Pair<Signature>>, isOverload: boolean): Step {
  const nodesOf = (signature?: Signature) => signature && [signature.declaration?.resolve() ?? []].flat();
  const declarations = { before: nodesOf(before), after: nodesOf(after) };
  return { kind: "signature", signature: before, isConstruct: kind === "construct", isOverload, declarations };
}
