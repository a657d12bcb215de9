import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";

/** Whether an expression is `exports` or `module.exports`. */
export function isExportsObject(node: Node): boolean {
  return ["exports", "module.exports"].includes(dottedName(node));
}

/** The text of `a.b.c`, however it is spaced. Empty for any other expression. */
export function dottedName(node: Node): string {
  return (
    nameParts(node)
      ?.map(({ text }) => text)
      .join(".") ?? ""
  );
}

/** The variables that a module declares as it loads. */
export function variablesOf(file: ast.SourceFile): ast.VariableDeclaration[] {
  return runningStatements(file.statements)
    .filter(ast.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);
}

/** The expressions that a module runs as statements as it loads. */
export function expressionsOf(statements: readonly Node[]): Node[] {
  return runningStatements(statements)
    .filter(ast.isExpressionStatement)
    .map(({ expression }) => expression);
}

/** Every node below one that passes a test, in the order of the text. */
export function findNodes<T extends Node>(root: Node, test: (node: Node) => node is T): T[] {
  const found: T[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (test(node)) found.push(node);
    node.forEachChild((child) => void pending.push(child));
  }
  return found.sort((a, b) => a.pos - b.pos);
}

/** The statements that run when a module loads: those at its top, and those in its blocks and conditions. */
function runningStatements(statements: readonly (Node | undefined)[]): Node[] {
  return statements.flatMap((node) => {
    if (node && ast.isBlock(node)) return runningStatements(node.statements);
    if (node && ast.isIfStatement(node)) return runningStatements([node.thenStatement, node.elseStatement]);
    return node && ast.isTryStatement(node) ? runningStatements([node.tryBlock]) : (node ?? []);
  });
}

export function isAssignment(node: Node): node is ast.BinaryExpression {
  return ast.isBinaryExpression(node) && node.operatorToken.kind === ast.SyntaxKind.EqualsToken;
}

/** The parts of `a.b.c`. Undefined for any other expression. */
export function nameParts(node: Node): (ast.Identifier | ast.PrivateIdentifier)[] | undefined {
  if (ast.isIdentifier(node)) return [node];
  const [left, right] = ast.isQualifiedName(node)
    ? [node.left, node.right]
    : ast.isPropertyAccessExpression(node)
      ? [node.expression, node.name]
      : [];
  const parts = left && nameParts(left);
  return parts && right && [...parts, right];
}
