import * as ast from "typescript/ast";
import { ModifierFlags, type Node } from "typescript/ast";
import { type Doc, group, list } from "./layout.ts";
import { isCut, isElision, printExpression, printName } from "./names.ts";
import { declaring, type PrintScope } from "./scope.ts";
import { after, type PrintedType, printAnnotation, printed, printType } from "./types.ts";

/** The modifiers that matter to a caller, in the order in which they are written. */
const SHOWN_MODIFIERS = [
  [ModifierFlags.Protected, "protected"],
  [ModifierFlags.Static, "static"],
  [ModifierFlags.Abstract, "abstract"],
  [ModifierFlags.Readonly, "readonly"],
  [ModifierFlags.Async, "async"],
  [ModifierFlags.Const, "const"],
  [ModifierFlags.In, "in"],
  [ModifierFlags.Out, "out"],
] as const;

export function modifiersOf(node: Node): ModifierFlags {
  return "modifierFlags" in node && typeof node.modifierFlags === "number" ? node.modifierFlags : ModifierFlags.None;
}

/** Each modifier is followed by a space. */
export function printModifiers(flags: ModifierFlags): string {
  return flags ? SHOWN_MODIFIERS.map(([flag, word]) => (flags & flag ? `${word} ` : "")).join("") : "";
}

export function isOptionalMember(node: Node): boolean {
  if (ast.isParameterDeclaration(node)) return node.questionToken !== undefined;
  const mayBe =
    ast.isPropertySignatureDeclaration(node) ||
    ast.isPropertyDeclaration(node) ||
    ast.isMethodSignatureDeclaration(node) ||
    ast.isMethodDeclaration(node);
  return mayBe && node.postfixToken?.kind === ast.SyntaxKind.QuestionToken;
}

export function printTypeParameters(
  nodes: readonly ast.TypeParameterDeclaration[] | undefined,
  scope: PrintScope,
): Doc {
  if (!nodes?.length) return "";
  const docs = nodes.map(({ name, constraint, defaultType, modifierFlags }) => [
    printModifiers(modifierFlags),
    scope.bindings.get(name.text)?.doc ?? name.text,
    constraint ? [" extends ", printType(constraint, scope)] : "",
    defaultType ? [" = ", printType(defaultType, scope)] : "",
  ]);
  return group(list("<", docs, ">"));
}

export function printParameter(node: ast.ParameterDeclaration, type: PrintedType | undefined, optional = false): Doc {
  const { dotDotDotToken, name, questionToken, initializer } = node;
  const value = initializer && printExpression(initializer);
  const showsValue = value !== undefined && !isCut(value);
  return [
    dotDotDotToken ? "..." : "",
    printName(name),
    (questionToken || optional) && !showsValue ? "?" : "",
    after(":", type),
    showsValue ? ` = ${value}` : "",
  ];
}

/** The parameters break before anything in the result does. */
export function printCall(typeParameters: Doc, parameters: Doc[], result: Doc): Doc {
  return group(typeParameters, list("(", parameters, ")"), result);
}

function printWrittenCall(node: ast.SignatureDeclaration, outer: PrintScope, arrow: boolean): Doc {
  const scope = declaring(outer, node.typeParameters);
  const parameters = printWrittenParameters(node, scope);
  const { type } = node;
  const result = arrow ? [" => ", type ? printType(type, scope) : "any"] : printAnnotation(type, scope);
  return printCall(printTypeParameters(node.typeParameters, scope), parameters, result);
}

function printWrittenParameters(node: ast.SignatureDeclaration, scope: PrintScope): Doc[] {
  return node.parameters.map((parameter) =>
    printParameter(parameter, parameter.type && printed(parameter.type, scope)),
  );
}

export function printFunctionType(node: ast.SignatureDeclaration, scope: PrintScope): Doc {
  const keyword = ast.isConstructorTypeNode(node) ? `${printModifiers(node.modifierFlags)}new ` : "";
  return [keyword, printWrittenCall(node, scope, true)];
}

/** A member of an object type that is written in place. */
export function printTypeMember(node: Node, scope: PrintScope): Doc {
  const modifiers = printModifiers(modifiersOf(node));
  if (ast.isCallSignatureDeclaration(node)) return printWrittenCall(node, scope, false);
  if (ast.isConstructSignatureDeclaration(node)) return ["new ", printWrittenCall(node, scope, false)];
  if (ast.isIndexSignatureDeclaration(node)) {
    const value = printAnnotation(node.type, scope);
    return [modifiers, "[", printWrittenParameters(node, scope), "]", value];
  }
  if (ast.isAccessorDeclaration(node)) {
    const keyword = ast.isGetAccessorDeclaration(node) ? "get " : "set ";
    return [keyword, printName(node.name), printWrittenCall(node, scope, false)];
  }
  if (!ast.isMethodSignatureDeclaration(node) && !ast.isPropertySignatureDeclaration(node)) return "/* ... */";
  if (isElision(printName(node.name))) return `/* ${printName(node.name)} */`;
  const head = modifiers + printName(node.name) + (node.postfixToken ? "?" : "");
  if (ast.isMethodSignatureDeclaration(node)) return [head, printWrittenCall(node, scope, false)];
  return [head, printAnnotation(node.type, scope)];
}
