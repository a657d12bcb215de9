import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { isAssignment } from "../program/syntax.ts";

/** Skips parentheses, `satisfies`, and the inner assignments of `a = b = value`. */
export function unwrap(node: Node): Node {
  if (ast.isParenthesizedExpression(node) || ast.isSatisfiesExpression(node)) return unwrap(node.expression);
  return isAssignment(node) ? unwrap(node.right) : node;
}
