import * as ast from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";

/** Skips parentheses, `satisfies`, and the inner assignments of `a = b = value`. */
export function unwrap(node: Node): Node {
  if (ast.isParenthesizedExpression(node) || ast.isSatisfiesExpression(node)) return unwrap(node.expression);
  return isAssignment(node) ? unwrap(node.right) : node;
}

export function isAssignment(node: Node): node is ast.BinaryExpression {
  return ast.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.EqualsToken;
}
