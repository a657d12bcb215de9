import { isParameterDeclaration } from "typescript/ast/is";
import {
  CheckFlags,
  ElementFlags,
  type Signature,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
} from "typescript/sync";
import { declarationsOf } from "../../../extract/typescript/program/lookup.ts";
import {
  added,
  BREAKS_ALL,
  BREAKS_CONSUMERS,
  BREAKS_PRODUCERS,
  changed,
  type Difference,
  HARMLESS,
  removed,
  required,
  UNDECIDED,
  within,
} from "../difference.ts";
import type { Side } from "../side.ts";
import type { Step } from "../step.ts";
import type { Relation } from "./relation.ts";
import { sequenceOf } from "./sequences.ts";
import { includesUndefined, relateDefined } from "./unions.ts";

export interface Parameter {
  name: string;
  /** For a rest parameter, the type of each argument; for an open one, of all of them together. */
  type: Type;
  /** An open parameter is a rest parameter whose type is no plain array or tuple, as in `...args: T`. */
  arity: "required" | "optional" | "rest" | "open";
}

/** Compares parameters by position, as callers pass them: their names do not matter. */
export function relateParameters(relation: Relation, before: Signature, after: Signature): Difference[] {
  const [olds, currents] = [parametersOf(relation.before, before), parametersOf(relation.after, after)];
  const differences = relateThis(relation, before, after);
  for (let index = 0; index < Math.max(olds.length, currents.length); index++) {
    const [old, current] = [parameterAt(olds, index), parameterAt(currents, index)];
    // Callers know a parameter by its old name, unless they never had to pass it.
    const isNewToCallers = old?.arity !== "required" && current?.arity === "required";
    const name = (isNewToCallers ? current : (old ?? current))?.name ?? "";
    const step: Step = { kind: "parameter", name, index, type: old?.type, reverses: true };
    differences.push(...within(step, relateParameter(relation, old, current)));
    if (old?.arity === "open" || current?.arity === "open") return differences;
  }
  const last = olds.at(-1);
  if (last?.arity === "rest" && currents.at(-1)?.arity !== "rest" && currents.length >= olds.length) {
    const step: Step = { kind: "parameter", name: last.name, index: currents.length, type: last.type, reverses: true };
    differences.push(...within(step, [removed(BREAKS_ALL, "no longer takes any number of values")]));
  }
  return differences;
}

function parameterAt(parameters: Parameter[], index: number): Parameter | undefined {
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.arity === "rest" ? last : undefined);
}

function relateParameter(relation: Relation, old: Parameter | undefined, current: Parameter | undefined): Difference[] {
  if (!current) return [removed(BREAKS_ALL)];
  if (!old) {
    if (current.arity === "open") return [added(UNDECIDED)];
    return [current.arity === "required" ? required(added(BREAKS_PRODUCERS)) : added(HARMLESS)];
  }
  if ((old.arity === "open") !== (current.arity === "open")) {
    return [changed("is declared in another form", UNDECIDED, relation.print(old.type, current.type))];
  }
  const differences: Difference[] = [];
  if (old.arity !== "required" && current.arity === "required") {
    differences.push(required(changed("is now required", BREAKS_PRODUCERS)));
  } else if (old.arity === "required" && current.arity === "optional") {
    differences.push(changed("is now optional", includesUndefined(old.type) ? HARMLESS : BREAKS_CONSUMERS));
  } else if (old.arity !== "rest" && current.arity === "rest") {
    differences.push(changed("now takes any number of arguments", HARMLESS));
  }
  const mayBeAbsent = old.arity === "optional" || current.arity === "optional";
  const types = mayBeAbsent ? relateDefined(relation, old.type, current.type) : relation.relate(old.type, current.type);
  return [...differences, ...types];
}

function relateThis(relation: Relation, before: Signature, after: Signature): Difference[] {
  const typeOfThis = ({ answers }: Side, signature: Signature) => {
    const parameter = signature.getThisParameter();
    return parameter && answers.typeOf(parameter);
  };
  const [old, current] = [typeOfThis(relation.before, before), typeOfThis(relation.after, after)];
  const step: Step = { kind: "this", type: old, reverses: true };
  if (old && current) return within(step, relation.relate(old, current));
  // Whether a call meets it depends on the object that the function is called on.
  const asksNothing = ((old ?? current)?.flags ?? TypeFlags.Void) & (TypeFlags.Void | TypeFlags.AnyOrUnknown);
  if (asksNothing) return [];
  const difference = current
    ? changed("is now declared", { ...HARMLESS, producers: UNDECIDED.producers })
    : changed("is no longer declared", BREAKS_CONSUMERS);
  return within(step, [difference]);
}

export function parametersOf(side: Side, signature: Signature): Parameter[] {
  const symbols = signature.getParameters();
  side.answers.prefetchTypes(symbols);
  return symbols.flatMap((symbol, index): Parameter[] => {
    const type = side.answers.typeOf(symbol);
    // A destructured parameter has no name of its own.
    const name = symbol.name.startsWith("__") ? `arg${index + 1}` : symbol.name;
    if (signature.hasRestParameter && index === symbols.length - 1) return spread(side, name, type);
    return [{ name, type, arity: isOptional(side, symbol, type) ? "optional" : "required" }];
  });
}

function spread(side: Side, name: string, type: Type): Parameter[] {
  if (type.flags & TypeFlags.Any) return [{ name, type, arity: "rest" }];
  const elements = sequenceOf(side, type)?.elements;
  if (!elements || elements.slice(0, -1).some(({ flags }) => flags & ElementFlags.Variable)) {
    return [{ name, type, arity: "open" }];
  }
  return elements.map((element) => ({ name, type: element.type, arity: arityOf(element.flags) }));
}

function arityOf(flags: ElementFlags): Parameter["arity"] {
  if (flags & ElementFlags.Variable) return flags & ElementFlags.Rest ? "rest" : "open";
  return flags & ElementFlags.Optional ? "optional" : "required";
}

function isOptional({ checker }: Side, parameter: TsSymbol, type: Type): boolean {
  if (parameter.checkFlags & CheckFlags.OptionalParameter || type.flags & TypeFlags.Void) return true;
  const declaration = declarationsOf(parameter).find(isParameterDeclaration);
  if (!declaration) return false;
  if (declaration.getSourceFile().isDeclarationFile) return declaration.questionToken !== undefined;
  return checker.isOptionalParameter(declaration);
}
