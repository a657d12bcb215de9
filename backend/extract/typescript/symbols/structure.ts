import * as ast from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { nameParts } from "../program/syntax.ts";
import { classOf, isFunctionLiteral, signaturesOf, valueIn } from "./facets.ts";
import { requiredBy } from "./import-origin.ts";

/** The types that a class or an interface extends. */
export function baseTypesOf(node: Node, token = SyntaxKind.ExtendsKeyword): Node[] {
  const shape = ast.isInterfaceDeclaration(node) ? node : classOf(node);
  return (
    shape?.heritageClauses?.filter((clause) => clause.token === token).flatMap((clause) => [...clause.types]) ?? []
  );
}

/** The name in a reference to a type or a value. An `import()` type stands for its own. */
export function nameIn(node: Node): Node | undefined {
  if (ast.isTypeReferenceNode(node)) return node.typeName;
  if (ast.isTypeQueryNode(node)) return node.exprName;
  if (ast.isExpressionWithTypeArguments(node)) return nameParts(node.expression) && node.expression;
  return ast.isImportTypeNode(node) ? node : undefined;
}

/** The node to ask the checker about, for a name or an `import()` type. */
export function lastPartOf(name: Node): Node {
  const whole = ast.isImportTypeNode(name) ? (name.qualifier ?? name) : name;
  return ast.isPropertyAccessExpression(whole) ? whole.name : ast.isQualifiedName(whole) ? whole.right : whole;
}

/** The names in a type that decide which members it has. Those inside members and signatures are only printed. */
export function shapingNames(type: Node): Node[] {
  const names: Node[] = [];
  const pending = [type];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ast.isTypeLiteralNode(node) || ast.isFunctionOrConstructorTypeNode(node) || ast.isArrayTypeNode(node)) continue;
    const name = nameIn(node);
    if (name) names.push(name);
    else if (ast.isExpressionWithTypeArguments(node)) names.push(...expressionNames(node.expression));
    node.forEachChild((child) => void pending.push(child));
  }
  return names;
}

/** The names that the unwritten types of a declaration are inferred from. */
export function inferenceNames(node: Node): Node[] {
  if (node.getSourceFile().isDeclarationFile) return [];
  const shape = classOf(node);
  if (shape) return shape.members.flatMap(inferenceNames);
  const { type, initializer } = valueIn(ast.isBindingElement(node) ? rootDeclarationOf(node) : node);
  const [signature] = ast.isGetAccessorDeclaration(node) ? [node] : signaturesOf(node);
  if (!signature) return !type && initializer ? expressionNames(initializer) : [];
  // The parameters of a function literal get their types from the annotation around it.
  return [
    ...(type && initializer && isFunctionLiteral(initializer) ? shapingNames(type) : []),
    ...resultNames(signature),
  ];
}

export function rootDeclarationOf(node: Node): Node {
  return ast.isBindingElement(node) ? rootDeclarationOf(node.parent.parent) : node;
}

function resultNames(signature: ast.SignatureDeclaration): Node[] {
  const defaults = signature.parameters.flatMap(({ type, initializer }) => (!type && initializer ? [initializer] : []));
  const body = ast.isFunctionLikeDeclaration(signature) && !signature.type ? signature.body : undefined;
  const results = body && ast.isBlock(body) ? returnedBy(body) : body ? [body] : [];
  return [...defaults, ...results].flatMap(expressionNames);
}

function returnedBy(body: Node): Node[] {
  const results: Node[] = [];
  const pending = [body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ((ast.isReturnStatement(node) || ast.isYieldExpression(node)) && node.expression) results.push(node.expression);
    else if (!ast.isFunctionLike(node)) node.forEachChild((child) => void pending.push(child));
  }
  return results;
}

/** Also holds the specifiers of `require` and `import()`, and JSX elements, which imply an import. */
export function expressionNames(expression: Node): Node[] {
  const names: Node[] = [];
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const specifier = requiredBy(node) ?? dynamicImportOf(node);
    if (specifier) names.push(specifier);
    else if (ast.isIdentifier(node) || isJsx(node)) names.push(node);
    else if (ast.isFunctionLikeDeclaration(node)) names.push(...resultNames(node));
    else if (ast.isPropertyAssignment(node)) pending.push(node.initializer);
    else if (!ast.isTemplateExpression(node)) node.forEachChild((child) => void pending.push(child));
  }
  return names;
}

function dynamicImportOf(node: Node): Node | undefined {
  const isImport = ast.isCallExpression(node) && node.expression.kind === SyntaxKind.ImportKeyword;
  return isImport ? node.arguments.find(ast.isStringLiteralLikeNode) : undefined;
}

export function isJsx(node: Node): boolean {
  return ast.isJsxElement(node) || ast.isJsxSelfClosingElement(node) || ast.isJsxFragment(node);
}
