import { isParameterDeclaration, isTypeNode, type Node } from "typescript/ast";
import type { Pair } from "../difference.ts";
import type { Found } from "../found.ts";
import { nodesOf } from "../match.ts";
import { declarationOf } from "../step.ts";
import { printDeclaration } from "./print-declaration.ts";

/** Longer code is cut: nobody reads a whole generated union to find one word. */
const MAX_SHOWN_LENGTH = 2000;

/** The innermost declarations on the way to a difference, or the two types where those read alike. */
export function show({ match, difference }: Found): Partial<Pair<string>> {
  const own = { before: nodesOf(match.before), after: nodesOf(match.after ?? match.successor) };
  const declarations = difference.path.findLast(declarationOf)?.declarations ?? own;
  const before = printAll(declarations.before);
  const after = printAll(declarations.after);
  if (before?.replace(/\s+/g, "") !== after?.replace(/\s+/g, "")) return { before, after };
  const types = difference.types?.();
  return types && types.before !== types.after ? types : {};
}

function printAll(declarations: readonly Node[] | undefined): string | undefined {
  const text = [...new Set(declarations?.map((node) => printDeclaration(holderOf(node))))].filter(Boolean).join("\n");
  return (text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH).toWellFormed()}…` : text) || undefined;
}

/** A function type says little without the member or the function that it is written in. */
function holderOf(node: Node): Node {
  const isPart = isTypeNode(node) || (isParameterDeclaration(node) && !node.modifiers);
  return isPart ? holderOf(node.parent) : node;
}
