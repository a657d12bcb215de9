import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { SymbolKind } from "../../../../shared/symbols.ts";
import { withoutNumber } from "../print/reference-name.ts";
import { isAssignment } from "../program/syntax.ts";
import { unwrap } from "./assignments.ts";
import { prototypeOf } from "./prototypes.ts";

/** The declarations of one kind that a name has. A merged name has several facets. */
export interface Facet {
  kind: SymbolKind;
  nodes: [Node, ...Node[]];
}

/** What a variable, a property or an assignment says about its value. */
export interface Value {
  type?: Node;
  initializer?: Node;
}

export function facetsOf(declarations: readonly Node[]): Facet[] {
  const facets: Facet[] = [];
  for (const node of declarations) {
    const kind = kindOf(node);
    const facet = facets.find((candidate) => candidate.kind === kind);
    if (facet) facet.nodes.push(node);
    else facets.push({ kind, nodes: [node] });
  }
  return facets;
}

function kindOf(node: Node): Facet["kind"] {
  if (ast.isInterfaceDeclaration(node)) return "interface";
  if (ast.isTypeAliasDeclaration(node)) return "type";
  if (ast.isEnumDeclaration(node)) return "enum";
  if (ast.isModuleDeclaration(node) || (ast.isSourceFile(node) && !node.fileName.endsWith(".json"))) return "namespace";
  if (classOf(node)) return "class";
  if (signaturesOf(node).length === 0) return "constant";
  return prototypeOf(node) ? "class" : "function";
}

export function valueIn(node: Node): Value {
  if (ast.isExportAssignment(node)) return withCast(node.type, node.expression);
  if (ast.isBinaryExpression(node)) return withCast(node.type, node.right);
  if (ast.isGetAccessorDeclaration(node)) return { type: node.type };
  if (ast.isSetAccessorDeclaration(node)) return { type: node.parameters[0]?.type };
  if (ast.isParameterDeclaration(node)) return { type: node.type };
  const holdsValue =
    ast.isVariableOrPropertyDeclaration(node) ||
    ast.isPropertySignatureDeclaration(node) ||
    ast.isPropertyAssignment(node);
  return holdsValue ? withCast(node.type, node.initializer) : {};
}

/** `value as Type` says as much as an annotation. */
function withCast(type: Node | undefined, value: Node | undefined): Value {
  const initializer = value && unwrap(value);
  const isCast = initializer && ast.isAsExpression(initializer) && !ast.isConstTypeReference(initializer.type);
  return { type: type ?? (isCast ? initializer.type : undefined), initializer };
}

export function classOf(node: Node): ast.ClassLikeDeclaration | undefined {
  if (ast.isClassLikeDeclaration(node)) return node;
  const { type, initializer } = valueIn(node);
  return !type && initializer && ast.isClassExpression(initializer) ? initializer : undefined;
}

/**
 * The signatures of a declaration that is a function: one that is declared so, or whose value is a function literal.
 * A declaration file spells the latter as a constant with a function type.
 */
export function signaturesOf(node: Node): ast.SignatureDeclaration[] {
  if (ast.isSignatureDeclaration(node)) return ast.isAccessorDeclaration(node) ? [] : [node];
  const { type, initializer } = valueIn(node);
  if (type && ast.isFunctionTypeNode(type)) return [type];
  if (type && ast.isTypeLiteralNode(type)) {
    const calls = type.members.filter(ast.isCallSignatureDeclaration);
    if (calls.length > 0 && calls.length === type.members.length) return calls;
  }
  return initializer && isFunctionLiteral(initializer) ? [initializer] : [];
}

export function isFunctionLiteral(node: Node): node is ast.ArrowFunction | ast.FunctionExpression {
  return ast.isArrowFunction(node) || ast.isFunctionExpression(node);
}

export function isGenerator(node: Node): boolean {
  return signaturesOf(node).some((signature) => "asteriskToken" in signature && signature.asteriskToken !== undefined);
}

/** The name that a declaration gives itself. */
export function declaredName(node: Node): string | undefined {
  const { initializer } = valueIn(node);
  const isAnonymous = ast.isExportAssignment(node) || ast.isBinaryExpression(node);
  const isLiteral = initializer && (ast.isFunctionExpression(initializer) || ast.isClassExpression(initializer));
  const name = isAnonymous ? isLiteral && initializer.name : nameNodeOf(node);
  return name && ast.isIdentifier(name) ? name.text : undefined;
}

/** The name that a declaration gives itself, less the number that a bundler added. */
export function readableName(node: Node): string | undefined {
  const name = declaredName(node);
  return name && withoutNumber(name, node);
}

/** The name of any kind of declaration, an assignment to a property included. */
export function nameNodeOf(node: Node): Node | undefined {
  if (isAssignment(node)) return ast.isPropertyAccessExpression(node.left) ? node.left.name : undefined;
  return (node as { name?: Node }).name;
}

/** Whether a declaration only passes on something that is declared elsewhere. */
export function isAliasDeclaration(node: Node): boolean {
  return (
    ast.isImportOrExportSpecifier(node) ||
    ast.isImportClause(node) ||
    ast.isNamespaceImport(node) ||
    ast.isNamespaceExport(node) ||
    ast.isImportEqualsDeclaration(node)
  );
}
