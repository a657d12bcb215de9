import { ModifierFlags, type Node } from "typescript/ast";
import type { Signature, Symbol as TsSymbol, Type } from "typescript/sync";
import { hasModifier } from "./side.ts";

export type MemberKind = "member" | "prop" | "event" | "slot";

/** One step from a symbol towards the place that differs. Its types and symbols are those of the old release. */
export type Step = {
  /** The type that the step leads to. */
  type?: Type;
  declarations?: { before?: readonly Node[]; after?: readonly Node[] };
  /** The position is contravariant, as a parameter is: consumers and producers swap. */
  reverses?: boolean;
} & (
  | { kind: MemberKind; name: string; owner: Type; symbol?: TsSymbol; isStatic?: boolean }
  | { kind: "index"; name: string }
  | { kind: "signature"; signature?: Signature; isConstruct: boolean; isOverload: boolean }
  | { kind: "parameter" | "typeParameter" | "typeArgument"; name: string; index: number }
  /** What a type guard or an assertion says of the parameter at `index`, or else of `this`. */
  | { kind: "guard"; index?: number; asserts: boolean }
  /** Without an index, any element. */
  | { kind: "element"; index?: number }
  | { kind: "result" | "awaited" | "constraint" | "default" | "this" | "assigned" | "branch" | "alias" }
);

export type MemberStep = Extract<Step, { kind: MemberKind }>;
export type SignatureStep = Extract<Step, { kind: "signature" }>;

export function isMemberStep(step: Step | undefined): step is MemberStep {
  return step !== undefined && "owner" in step;
}

export function isProtected(step: Step | undefined): boolean {
  return isMemberStep(step) && step.symbol !== undefined && hasModifier(step.symbol, ModifierFlags.Protected);
}

/** The name under which a page lists what the step leads to, where that is a member. */
export function memberNameOf(step: Step | undefined): string | undefined {
  if (step?.kind === "signature") return step.isConstruct ? "constructor" : undefined;
  return isMemberStep(step) || step?.kind === "index" ? step.name : undefined;
}

export function declarationOf({ declarations }: Step): Node | undefined {
  return declarations?.before?.[0] ?? declarations?.after?.[0];
}

/** Tells a step from its siblings. */
export function keyOf(step: Step): string {
  return `${step.kind} ${"index" in step ? step.index : (memberNameOf(step) ?? "")}`;
}

export function isReversed(path: readonly Step[]): boolean {
  return path.filter(({ reverses }) => reverses).length % 2 === 1;
}
