// Reads from a declaration's syntax what can be written after its name. Asking the checker for the properties of every
// type would cost as much as describing them.
import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { classOf, isFunctionLiteral, valueIn } from "../typescript/symbols/facets.ts";
import { declaredMembers } from "../typescript/symbols/member-groups.ts";
import { baseTypesOf, nameIn } from "../typescript/symbols/structure.ts";

/** How a part belongs to a declaration: it has all of a base's members, leads to a type or a result, and takes a parameter. */
export type Relation = "bases" | "leads" | "takes";

export interface Parts {
  /** `variable` is the name of the parameter that has this type. */
  names: { node: Node; relation: Relation; variable?: string }[];
  /** `isArgument` marks those written in a type argument, which may be a library's bookkeeping. */
  members: { nodes: Node[]; relation: Relation; isArgument: boolean }[];
  /** Types and values whose members only the checker knows. */
  computed: { node: Node; relation: Relation }[];
  givesThis: boolean;
}

/** The platform's types that keep all the members of their argument. */
const KEEPS_MEMBERS = new Set(["Partial", "Required", "Readonly"]);

/** @param relation That of the declaration's own type. */
export function partsOf(declarations: readonly Node[], relation: Relation): Parts {
  const parts: Parts = { names: [], members: [], computed: [], givesThis: false };
  const pending: { node: Node; relation: Relation; isArgument: boolean }[] = [];
  const add = (node: Node | undefined, relation: Relation, isArgument = false) => {
    if (node) pending.push({ node, relation, isArgument });
  };

  for (const declaration of declarations) {
    const isShape = ast.isInterfaceDeclaration(declaration) || ast.isEnumDeclaration(declaration);
    const shape = isShape ? declaration : classOf(declaration);
    const { type, initializer } = valueIn(declaration);
    if (shape) {
      parts.members.push({ nodes: declaredMembers(shape), relation, isArgument: false });
      for (const base of baseTypesOf(shape)) add(base, relation);
      // JavaScript declares members by assigning to them.
      if (shape.flags & ast.NodeFlags.JavaScriptFile) parts.computed.push({ node: shape, relation });
    } else if (ast.isTypeAliasDeclaration(declaration)) add(declaration.type, relation);
    else if (type) add(type, relation);
    else if (ast.isSignatureDeclaration(declaration)) add(declaration, relation);
    else if (initializer && isFunctionLiteral(initializer)) add(initializer, relation);
    else if (mayBeInferred(declaration)) parts.computed.push({ node: declaration, relation });
  }

  for (const { node, relation, isArgument } of pending) {
    const looser = relation === "bases" ? "leads" : relation;
    const name = nameIn(node);
    if (name) {
      const { parent } = node;
      const variable =
        ast.isParameterDeclaration(parent) && ast.isIdentifier(parent.name) ? parent.name.text : undefined;
      const text = ast.isIdentifier(name) ? name.text : "";
      const given = (node as { typeArguments?: readonly Node[] }).typeArguments ?? [];
      // `typeof Class` has its static members, which a page that names it does not list.
      parts.names.push({ node: name, relation: ast.isTypeQueryNode(node) ? looser : relation, variable });
      for (const type of given)
        add(type, KEEPS_MEMBERS.has(text) ? relation : looser, isArgument || !KEEPS_MEMBERS.has(text));
      if (text === "Record" && given[0] && !ast.isKeywordTypeNode(given[0])) parts.computed.push({ node, relation });
      else if (relation === "bases" && given.some(isKeyList)) parts.computed.push({ node, relation });
    } else if (ast.isTypeLiteralNode(node)) parts.members.push({ nodes: declaredMembers(node), relation, isArgument });
    else if (ast.isSignatureDeclaration(node)) {
      for (const { type } of node.parameters) add(type, "takes", isArgument);
      for (const { constraint } of node.typeParameters ?? []) add(constraint, "takes", true);
      add(node.type, looser, isArgument);
      if (!node.type && mayBeInferred(node)) parts.computed.push({ node, relation: looser });
    } else if (ast.isMappedTypeNode(node)) {
      const mapped = node.nameType ? undefined : keyedType(node.typeParameter.constraint);
      if (mapped) add(mapped, relation, isArgument);
      else if (!isArgument) parts.computed.push({ node, relation });
    } else if (ast.isExpressionWithTypeArguments(node) || ast.isIndexedAccessTypeNode(node)) {
      if (!isArgument && relation !== "takes") parts.computed.push({ node, relation });
    } else if (ast.isConditionalTypeNode(node)) {
      for (const branch of [node.trueType, node.falseType]) add(branch, looser, isArgument);
    } else if (node.kind === ast.SyntaxKind.ThisType) parts.givesThis ||= relation !== "takes";
    else if (!ast.isLiteralTypeNode(node) && !keyedType(node)) {
      const keeps = ast.isIntersectionTypeNode(node) || ast.isParenthesizedTypeNode(node);
      node.forEachChild((child) => void (ast.isIdentifier(child) || add(child, keeps ? relation : looser, isArgument)));
    }
  }
  return parts;
}

function mayBeInferred(node: Node): boolean {
  if (node.getSourceFile().isDeclarationFile || ast.isSourceFile(node) || ast.isModuleDeclaration(node)) return false;
  const { initializer } = valueIn(node);
  return (
    !ast.isConstructorDeclaration(node) &&
    !ast.isEnumMember(node) &&
    !(initializer && ast.isLiteralExpression(initializer))
  );
}

/** `Hooks<"open" | "close">` may make a member of each. */
function isKeyList(type: Node): boolean {
  const callee = nameIn(type.parent);
  const isFilter = callee && ast.isIdentifier(callee) && /Omit|Pick/.test(callee.text);
  return !isFilter && ast.isUnionTypeNode(type) && type.types.every(ast.isLiteralTypeNode);
}

/** The `T` of `keyof T`. */
function keyedType(node: Node | undefined): Node | undefined {
  return node && ast.isTypeOperatorNode(node) && node.operator === ast.SyntaxKind.KeyOfKeyword ? node.type : undefined;
}
