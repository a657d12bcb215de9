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
  type Step,
  within,
} from "../difference.ts";
import { isMethod } from "../flow.ts";
import { isDeprecated } from "../side.ts";
import { recheck } from "./assignability.ts";
import { pairOverloads } from "./pair-overloads.ts";
import type { Relation } from "./relation.ts";

type Kind = "call" | "construct";

/** Compares two types' call or construct signatures. Each old one needs a new one that serves its callers. */
export function relateOverloads(relation: Relation, types: Pair<Type>, kind: Kind): Difference[] {
  const olds = signaturesOf(types.before, kind);
  const currents = signaturesOf(types.after, kind);
  const isOverloaded = olds.length > 1 || currents.length > 1;
  const report = (signatures: Partial<Pair<Signature>>, found: Difference[]) => {
    const { before, after } = signatures;
    const position = after ? currents.indexOf(after) : before ? olds.indexOf(before) : 0;
    return found.length > 0 ? within(stepTo(kind, signatures, isOverloaded ? position + 1 : undefined), found) : [];
  };

  const differences: Difference[] = [];
  const { pairs, lost, gained } = pairOverloads(relation, olds, currents);
  for (const { before, after, differences: inside } of pairs) {
    // The checker infers type arguments when it relates whole functions, but is lax about a method's parameters.
    const mayInfer = !isOverloaded && !before.typeParameters?.length && !isMethod(after.declaration);
    const found =
      mayInfer && after.typeParameters?.length ? recheck(relation, types.before, types.after, inside) : inside;
    const deprecation = isOverloaded && isNewlyDeprecated(before, after) ? [newlyDeprecated()] : [];
    const qualified = currents.length > 1 ? found.map(amongOverloads) : found;
    differences.push(...report({ before, after }, [...qualified, ...deprecation, ...relateAccess(before, after)]));
  }
  for (const { before, risk } of lost) differences.push(...report({ before }, [removal(risk, currents.length === 0)]));
  for (const after of gained)
    differences.push(...report({ after }, [added(olds.length > 0 ? HARMLESS : BREAKS_PRODUCERS)]));
  return differences;
}

function amongOverloads(difference: Difference): Difference {
  return difference.path[0]?.reverses ? { ...difference, whom: "a call that no other overload takes" } : difference;
}

function signaturesOf(type: Type, kind: Kind): Signature[] {
  const signatures = kind === "call" ? type.getCallSignatures() : type.getConstructSignatures();
  return signatures.filter((signature) => {
    const declaration = signature.declaration?.resolve();
    if (!declaration) return true;
    return !(modifiersOf(declaration) & ModifierFlags.Private) && !(signatures.length > 1 && isHidden(declaration));
  });
}

function removal(risk: Risk, isLast: boolean): Difference {
  if (risk === SAFE) return removed(HARMLESS, "was removed, but another takes the same calls");
  return removed({ consumers: risk, producers: isLast ? risk : SAFE });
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
