import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";

/** The call of a class's or a member's decorator that has one of these names. */
export function decoratorCall(node: Node, ...names: string[]): ast.CallExpression | undefined {
  const isDecorable =
    ast.isClassDeclaration(node) || ast.isPropertyDeclaration(node) || ast.isAccessorDeclaration(node);
  return ((isDecorable && node.modifiers) || [])
    .flatMap((modifier: Node) => (ast.isDecorator(modifier) ? modifier.expression : []))
    .filter(ast.isCallExpression)
    .find(({ expression }) => names.includes(expression.getText()));
}

/** The value of an option, where the options are written in place. */
export function optionIn(options: Node | undefined, key: string): Node | undefined {
  const properties = options && ast.isObjectLiteralExpression(options) ? options.properties : [];
  return [...properties].filter(ast.isPropertyAssignment).find(({ name }) => name.getText() === key)?.initializer;
}

export function stringValue(node: Node | undefined): string | undefined {
  return node && ast.isStringLiteralLikeNode(node) ? node.text : undefined;
}
