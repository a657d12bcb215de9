import {
  isBindingElement,
  isBindingPattern,
  isCallExpression,
  isComputedPropertyName,
  isIdentifier,
  isNumericLiteral,
  isObjectBindingPattern,
  isPrefixUnaryExpression,
  isPrivateIdentifier,
  isStringLiteralLikeNode,
  type Node,
  SyntaxKind,
  tokenToString,
} from "typescript/ast";
import { isBindable } from "../../../../shared/imports.ts";
import { nameParts } from "../program/syntax.ts";

/** In characters. A longer default value is an implementation, not a value to read in a signature. */
const MAX_EXPRESSION_LENGTH = 120;

/** A name or a literal as code. */
export function printName(node: Node): string {
  if (isIdentifier(node) || isPrivateIdentifier(node)) return node.text;
  if (isComputedPropertyName(node)) return `[${printName(node.expression)}]`;
  if (isBindingPattern(node)) {
    const elements = node.elements.map(printBindingElement).join(", ");
    return isObjectBindingPattern(node) ? `{ ${elements} }`.replace("{  }", "{}") : `[${elements}]`;
  }
  const parts = nameParts(node);
  if (parts) return parts.map(printName).join(".");
  if (isPrefixUnaryExpression(node)) return `${tokenToString(node.operator)}${printName(node.operand)}`;
  if (isWritten(node)) return node.getText();
  if (isStringLiteralLikeNode(node)) return JSON.stringify(node.text);
  return tokenToString(node.kind) ?? ("text" in node ? String(node.text) : "");
}

/** A member's name as it is looked up: with no quotes. */
export function memberName(node: Node): string {
  const key = isComputedPropertyName(node) ? node.expression : node;
  return isStringLiteralLikeNode(key) || isNumericLiteral(key) ? key.text : printName(node);
}

/** A key as code, quoted where it is no identifier. */
export function printKey(name: string): string {
  return /^(?:[\p{ID_Start}$_][\p{ID_Continue}$]*|\d+|\[.*\])$/u.test(name) ? name : JSON.stringify(name);
}

/** A default value or an initializer, on one line and without comments. */
export function printExpression(node: Node): string {
  // regex-safe: the text is cut to a few thousand characters first.
  const tokens = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`|\\.)|(?:\s|\/\/[^\n]*|\/\*.*?\*\/)+/gs;
  const source = node.getText();
  const text = source.slice(0, MAX_EXPRESSION_LENGTH * 10).replace(tokens, (_, literal?: string) => literal ?? " ");
  return text.length > MAX_EXPRESSION_LENGTH ? `${text.slice(0, MAX_EXPRESSION_LENGTH)}…` : text;
}

/** Whether `printExpression` had to cut an expression short, after which it is no longer code. */
export function isCut(printed: string): boolean {
  return printed.length > MAX_EXPRESSION_LENGTH;
}

/** What a class extends. A long call keeps only its name. */
export function printBaseExpression(node: Node): string {
  const text = printExpression(node);
  if (!isCut(text)) return text;
  return isCallExpression(node) ? `${printBaseExpression(node.expression)}(/* ... */)` : "Base /* ... */";
}

/** The checker's `...` or `... 5 more ...`, in the place of a type or of members. */
export function isElision(name: string): boolean {
  return name.startsWith("...");
}

/** Whether a node comes from a file, and not from the checker. */
export function isWritten(node: Node): boolean {
  return node.pos >= 0 && node.getSourceFile()?.kind === SyntaxKind.SourceFile;
}

function printBindingElement(element: Node): string {
  if (!isBindingElement(element) || !element.name) return "";
  const key = printName(element.propertyName ?? element.name);
  if (element.propertyName && !isBindable(key)) return `${key}: ${printName(element.name)}`;
  return `${element.dotDotDotToken ? "..." : ""}${key}`;
}
