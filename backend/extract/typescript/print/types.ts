import * as ast from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { declarationComment } from "../../comments/locate.ts";
import { MAX_TYPE_DEPTH } from "../../limits.ts";
import { nameParts } from "../program/syntax.ts";
import { type Doc, group, ifBroken, indent, join, line, list, softLine } from "./layout.ts";
import { isElision, isWritten, printBaseExpression, printName } from "./names.ts";
import { mayBeGenerated, printReferenceName } from "./reference-name.ts";
import { declaring, nameBinding, Precedence, type PrintScope } from "./scope.ts";
import { printFunctionType, printTypeMember } from "./signatures.ts";

/** Prints a type as it is written, without comments. JSDoc's own forms become TypeScript's. */
export function printType(node: Node, scope: PrintScope): Doc {
  if (scope.depth >= MAX_TYPE_DEPTH) {
    scope.onTooDeep();
    return "unknown /* … */";
  }
  scope.depth++;
  const doc = printNamed(node, scope) ?? printComposite(node, scope) ?? printOperation(node, scope) ?? printAtom(node);
  scope.depth--;
  return doc;
}

/** A type with its syntax, which decides how it is laid out. */
export interface PrintedType {
  node?: Node;
  doc: Doc;
}

export function printed(node: Node, scope: PrintScope): PrintedType {
  return { node, doc: printType(node, scope) };
}

/** A type after a colon or an equals sign. A union too long for the line starts on the next one. */
export function after(sign: ":" | " =", type: PrintedType | undefined): Doc {
  if (!type) return "";
  const { node, doc } = type;
  const hangs = node && (ast.isConditionalTypeNode(node) || (ast.isUnionTypeNode(node) && !isHugged(node.types)));
  return hangs ? [sign, group(indent(line, doc))] : [sign, " ", doc];
}

export function printAnnotation(node: Node | undefined, scope: PrintScope): Doc {
  return after(":", node && printed(node, scope));
}

export function precedenceOf(node: Node, scope: PrintScope): number {
  if (ast.isFunctionOrConstructorTypeNode(node) || ast.isConditionalTypeNode(node)) return Precedence.function;
  if (ast.isUnionTypeNode(node) || ast.isJSDocNullableType(node)) return Precedence.union;
  if (ast.isIntersectionTypeNode(node)) return Precedence.intersection;
  if (ast.isTypeOperatorNode(node) || ast.isInferTypeNode(node) || ast.isTypeQueryNode(node))
    return Precedence.operator;
  const isName = ast.isTypeReferenceNode(node) && ast.isIdentifier(node.typeName);
  return (isName ? scope.bindings.get(printName(node.typeName))?.precedence : undefined) ?? Precedence.primary;
}

function operand(node: Node, scope: PrintScope, atLeast: number): Doc {
  const doc = printType(node, scope);
  return precedenceOf(node, scope) < atLeast ? ["(", doc, ")"] : doc;
}

function printNamed(node: Node, scope: PrintScope): Doc | undefined {
  if (ast.isTypeReferenceNode(node)) return printReference(node.typeName, node.typeArguments, scope);
  if (ast.isExpressionWithTypeArguments(node)) return printReference(node.expression, node.typeArguments, scope);
  if (ast.isTypeQueryNode(node)) {
    const shown = printReferenceName(node.exprName, scope.container);
    const reference = { text: printName(node.exprName), shown, node: node.exprName, anchor: scope.anchor };
    return ["typeof ", { kind: "name", reference }, printTypeArguments(node.typeArguments, scope)];
  }
  return ast.isImportTypeNode(node) ? printImportType(node, scope) : undefined;
}

function printReference(name: Node, typeArguments: readonly Node[] | undefined, scope: PrintScope): Doc {
  if (!nameParts(name)) return [printBaseExpression(name), printTypeArguments(typeArguments, scope)];
  const text = printName(name);
  if (isElision(text)) return `unknown /* ${text} */`;
  if (text.endsWith("(Anonymous class)")) return "object /* anonymous class */";
  const bound = scope.bindings.get(text);
  if (bound) return bound.doc;
  const shown = printReferenceName(name, scope.container);
  const reference = { text, shown, node: name, container: scope.container, anchor: scope.anchor };
  return [{ kind: "name", reference }, printTypeArguments(typeArguments, scope)];
}

function printImportType(node: ast.ImportTypeNode, scope: PrintScope): Doc {
  const specifier = importTypeSpecifier(node)?.text ?? "";
  // A path means nothing to a reader, and the link says where the name is from.
  const isPath = isRelative(specifier) || specifier.startsWith("/");
  const shown = scope.anchor && isPath ? specifier.replace(/^(?:.*?\/[\da-f]{12}\/package)\//, "./") : specifier;
  const module = `import(${JSON.stringify(shown)})`;
  const prefix = node.isTypeOf ? "typeof " : "";
  const text = node.qualifier ? printName(node.qualifier) : module;
  const declared = isPath && mayBeGenerated(text) ? scope.declaredNameOf(node) : undefined;
  const reference = { text, shown: declared, node, anchor: scope.anchor };
  // Without its module, `type Name = import("./other").Name` would seem to refer to itself.
  const showsModule =
    node.qualifier && !scope.anchor && (!isPath || (ast.isTypeAliasDeclaration(node.parent) && !declared));
  return [
    prefix,
    showsModule ? `${module}.` : "",
    { kind: "name", reference },
    printTypeArguments(node.typeArguments, scope),
  ];
}

export function importTypeSpecifier(node: ast.ImportTypeNode): ast.StringLiteral | undefined {
  const { argument } = node;
  return ast.isLiteralTypeNode(argument) && ast.isStringLiteral(argument.literal) ? argument.literal : undefined;
}

function printTypeArguments(nodes: readonly Node[] | undefined, scope: PrintScope): Doc {
  const [first] = nodes ?? [];
  if (!nodes || !first) return "";
  const docs = nodes.map((node) => printType(node, scope));
  const isSimple = ast.isTypeLiteralNode(first) || ast.isKeywordTypeNode(first) || isBareName(first);
  return docs.length === 1 && isSimple ? ["<", docs, ">"] : group(list("<", docs, ">"));
}

function isBareName(node: Node): boolean {
  return ast.isTypeReferenceNode(node) && !node.typeArguments;
}

function printComposite(node: Node, scope: PrintScope): Doc | undefined {
  if (ast.isUnionTypeNode(node)) return printUnion(node.types, scope);
  if (ast.isIntersectionTypeNode(node)) {
    const parts = node.types.map((type) => operand(type, scope, Precedence.intersection));
    return node.types.some(ast.isTypeLiteralNode) ? join(" & ", parts) : group(indent(join([" &", line], parts)));
  }
  if (ast.isTypeLiteralNode(node)) {
    const shown = scope.anchor ? node.members : node.members.filter((member) => !hasHidingTag(member));
    return printBraces(shown.map((member) => printTypeMember(member, scope)));
  }
  if (ast.isMappedTypeNode(node)) return printMapped(node, scope);
  if (ast.isFunctionOrConstructorTypeNode(node)) return printFunctionType(node, scope);
  if (ast.isConditionalTypeNode(node)) return group(printConditional(node, scope));
  if (ast.isTupleTypeNode(node)) {
    const elements = node.elements.map((element) => printType(element, scope));
    return group(list("[", elements, "]"));
  }
  if (ast.isNamedTupleMember(node)) {
    const name = `${node.dotDotDotToken ? "..." : ""}${node.name.text}${node.questionToken ? "?" : ""}`;
    return [name, ": ", printType(node.type, scope)];
  }
  if (!ast.isTemplateLiteralTypeNode(node)) return undefined;
  const spans = node.templateSpans.map((span) => ["${", printType(span.type, scope), "}", templateText(span.literal)]);
  return ["`", templateText(node.head), spans, "`"];
}

function hasHidingTag(member: Node): boolean {
  const { text } = member.getSourceFile();
  return text.slice(member.pos, member.end).includes("@") && declarationComment(text, member.pos).hidden;
}

function templateText(node: ast.TemplateHead | ast.TemplateMiddleOrTail): string {
  return JSON.stringify(node.text)
    .slice(1, -1)
    .replace(/\\"/g, '"')
    .replace(/`|\$\{/g, "\\$&");
}

export function printUnion(types: readonly Node[], scope: PrintScope): Doc {
  const parts = types.map((type) => operand(type, scope, Precedence.union));
  if (isHugged(types)) return join(" | ", parts);
  const indented = parts.map((part) => indent(part));
  return group(ifBroken("| "), join([line, "| "], indented));
}

/** `Something | undefined` reads best with the break inside `Something`. */
function isHugged(types: readonly Node[]): boolean {
  return types.length <= 3 && types.filter((type) => !isNullish(type)).length <= 1;
}

function isNullish(node: Node): boolean {
  const kind = ast.isLiteralTypeNode(node) ? node.literal.kind : node.kind;
  return kind === SyntaxKind.UndefinedKeyword || kind === SyntaxKind.NullKeyword || kind === SyntaxKind.VoidKeyword;
}

function printBraces(members: Doc[]): Doc {
  if (members.length === 0) return "{}";
  // A comment that stands for members takes no semicolon.
  const parts = members.map((member, index) => {
    const isComment = typeof member === "string" && member.startsWith("/*");
    return isComment ? member : [member, index < members.length - 1 ? ";" : ifBroken(";")];
  });
  return group("{", indent(line, join(line, parts)), line, "}");
}

function printMapped(node: ast.MappedTypeNode, outer: PrintScope): Doc {
  const { typeParameter, readonlyToken, questionToken, nameType, type } = node;
  const scope = declaring(outer, [typeParameter]);
  const modifier = (token: Node | undefined, word: string) => {
    if (!token) return "";
    return token.kind === SyntaxKind.MinusToken || token.kind === SyntaxKind.PlusToken ? printName(token) + word : word;
  };
  const key = [
    scope.bindings.get(typeParameter.name.text)?.doc ?? "",
    typeParameter.constraint ? [" in ", printType(typeParameter.constraint, outer)] : "",
    nameType ? [" as ", printType(nameType, scope)] : "",
  ];
  const value = printAnnotation(type, scope);
  return printBraces([[modifier(readonlyToken, "readonly "), "[", key, "]", modifier(questionToken, "?"), value]]);
}

/** The branches of a chain of conditions all break together. */
function printConditional(node: ast.ConditionalTypeNode, outer: PrintScope): Doc {
  // Each `infer` adds its name to this copy.
  const scope = { ...outer, bindings: new Map(outer.bindings) };
  const { checkType, extendsType, trueType, falseType } = node;
  const needsParentheses = !ast.isFunctionOrConstructorTypeNode(extendsType);
  const condition = [
    operand(checkType, outer, Precedence.union),
    " extends ",
    operand(extendsType, scope, needsParentheses ? Precedence.union : Precedence.function),
  ];
  const whenTrue = [line, "? ", indent(printType(trueType, scope))];
  const isChain = ast.isConditionalTypeNode(falseType) && outer.depth < MAX_TYPE_DEPTH;
  const whenFalse = isChain
    ? printConditional(falseType, { ...outer, depth: outer.depth + 1 })
    : indent(indent(printType(falseType, outer)));
  return [condition, indent(whenTrue, line, ": "), whenFalse];
}

function printOperation(node: Node, scope: PrintScope): Doc | undefined {
  if (ast.isArrayTypeNode(node)) return [operand(node.elementType, scope, Precedence.primary), "[]"];
  if (ast.isJSDocVariadicType(node)) return [operand(node.type, scope, Precedence.primary), "[]"];
  if (ast.isIndexedAccessTypeNode(node)) {
    return [operand(node.objectType, scope, Precedence.primary), "[", printType(node.indexType, scope), "]"];
  }
  if (ast.isTypeOperatorNode(node)) {
    return [`${ast.tokenToString(node.operator)} `, operand(node.type, scope, Precedence.operator)];
  }
  if (ast.isParenthesizedTypeNode(node)) {
    const inner = printType(node.type, scope);
    return ast.isUnionTypeNode(node.type) ? group("(", indent(softLine, inner), softLine, ")") : ["(", inner, ")"];
  }
  if (ast.isOptionalTypeNode(node)) return [operand(node.type, scope, Precedence.primary), "?"];
  if (ast.isRestTypeNode(node)) return ["...", printType(node.type, scope)];
  if (ast.isJSDocNullableType(node)) return [operand(node.type, scope, Precedence.union), " | null"];
  if (ast.isJSDocNonNullableType(node) || ast.isJSDocOptionalType(node) || ast.isJSDocTypeExpression(node)) {
    return printType(node.type, scope);
  }
  if (ast.isTypePredicateNode(node)) {
    const subject = ast.isIdentifier(node.parameterName) ? node.parameterName.text : "this";
    return [node.assertsModifier ? "asserts " : "", subject, node.type ? [" is ", printType(node.type, scope)] : ""];
  }
  if (!ast.isInferTypeNode(node)) return undefined;
  const { name, constraint } = node.typeParameter;
  const binding = declaring(scope, [node.typeParameter]).bindings.get(name.text) ?? nameBinding(name.text);
  scope.bindings.set(name.text, binding);
  return ["infer ", binding.doc, constraint ? [" extends ", printType(constraint, scope)] : ""];
}

function printAtom(node: Node): string {
  if (ast.isLiteralTypeNode(node)) return printName(node.literal);
  if (ast.isThisTypeNode(node)) return "this";
  if (ast.isJSDocAllType(node)) return "any";
  return ast.tokenToString(node.kind) ?? (isWritten(node) ? node.getText() : "unknown");
}
