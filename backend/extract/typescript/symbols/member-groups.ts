import * as ast from "typescript/ast";
import { ModifierFlags, type Node } from "typescript/ast";
import type { Program, Symbol as TsSymbol } from "typescript/sync";
import { groupBy } from "../../../../shared/collections.ts";
import type { MemberKind } from "../../../../shared/manifest/parts.ts";
import { merge } from "../../../../shared/merge.ts";
import { memberName, printName } from "../print/names.ts";
import { modifiersOf } from "../print/signatures.ts";
import { declarationsOf } from "../program/lookup.ts";
import { isFunctionLiteral, nameNodeOf, valueIn } from "./facets.ts";
import { withoutHidden } from "./list-exports.ts";

/** The declarations of one member: its overloads, or its getter and setter. */
export interface MemberGroup {
  name: string;
  kind: MemberKind;
  static: boolean;
  nodes: [Node, ...Node[]];
}

const groupsByContainer = new WeakMap<Node, Map<string, Node[]>>();

/** The members that a class, an interface, an enum or an object type declares, hidden ones too. */
export function declaredMembers(container: Node): Node[] {
  const members: readonly Node[] =
    ast.isObjectTypeDeclaration(container) || ast.isEnumDeclaration(container) ? container.members : [];
  return members.flatMap((member) => {
    if (ast.isSemicolonClassElement(member) || ast.isClassStaticBlockDeclaration(member)) return [];
    const parameters = ast.isConstructorDeclaration(member) ? member.parameters : [];
    return [
      member,
      ...parameters.filter(({ modifierFlags }) => modifierFlags & ModifierFlags.ParameterPropertyModifier),
    ];
  });
}

export function membersByName(container: Node): ReadonlyMap<string, Node[]> {
  let byName = groupsByContainer.get(container);
  if (!byName) {
    byName = groupBy(declaredMembers(container), nameOfMember);
    groupsByContainer.set(container, byName);
  }
  return byName;
}

/** The members that `name`, `#name` or `this.name` means in the comment of a type or of one of its members. */
export function siblingsNamed(node: Node, path: string): Node[] {
  const owner = [node, node.parent].find(
    (each) => each && (ast.isObjectTypeDeclaration(each) || ast.isEnumDeclaration(each)),
  );
  return (owner && membersByName(owner).get(path.replace(/^(?:this)?[.#]/, ""))) ?? [];
}

/** Groups declarations into visible members, in the order in which they first appear. */
export function groupMembers(declarations: readonly Node[]): MemberGroup[] {
  const groups = new Map<string, MemberGroup>();
  for (const node of declarations) {
    const member = { name: nameOfMember(node), kind: kindOfMember(node), static: isStatic(node) };
    const key = `${member.static} ${member.kind} ${member.name}`;
    const group = groups.get(key);
    if (group) group.nodes.push(node);
    else groups.set(key, merge(member, { nodes: [node] satisfies MemberGroup["nodes"] }));
  }
  return [...groups.values()].flatMap((group) => {
    const [first, ...rest] = withoutHidden(group.nodes);
    // One comment serves a getter and its setter.
    const isPartlyHidden = group.kind === "accessor" && first !== group.nodes[0];
    return first && !isPartlyHidden ? [merge(group, { nodes: [first, ...rest] })] : [];
  });
}

export function isStatic(node: Node): boolean {
  return (modifiersOf(node) & ModifierFlags.Static) !== 0;
}

export function nameOfMember(node: Node): string {
  if (ast.isConstructorDeclaration(node)) return "constructor";
  if (ast.isCallSignatureDeclaration(node)) return "()";
  if (ast.isConstructSignatureDeclaration(node)) return "new()";
  if (ast.isIndexSignatureDeclaration(node)) {
    return `[${node.parameters.map(({ name, type }) => `${printName(name)}: ${type?.getText() ?? "any"}`).join(", ")}]`;
  }
  const name = nameNodeOf(node);
  return name ? memberName(name) : "";
}

function kindOfMember(node: Node): MemberKind {
  if (ast.isConstructorDeclaration(node)) return "constructor";
  if (ast.isCallSignatureDeclaration(node)) return "call";
  if (ast.isConstructSignatureDeclaration(node)) return "construct";
  if (ast.isIndexSignatureDeclaration(node)) return "index";
  if (ast.isAccessorDeclaration(node)) return "accessor";
  if (ast.isEnumMember(node)) return "enum-member";
  const { type, initializer } = valueIn(node);
  return ast.isSignatureDeclaration(node) || (!type && initializer && isFunctionLiteral(initializer))
    ? "method"
    : "property";
}

const propertiesByProgram = new WeakMap<Program, Map<string, { nodes: Node[]; group?: MemberGroup }>>();

/** A property's declarations, and the member that they make unless it is hidden. Each subtype has its own copy of the symbol. */
export function groupOfProperty(program: Program, symbol: TsSymbol): { nodes: Node[]; group?: MemberGroup } {
  const known = propertiesByProgram.get(program) ?? new Map<string, { nodes: Node[]; group?: MemberGroup }>();
  propertiesByProgram.set(program, known);
  const key = symbol.declarations.map(({ index, sourceFileId }) => `${index}:${sourceFileId}`).join();
  let property = known.get(key);
  if (!property) {
    const nodes = declarationsOf(symbol);
    const [group] = groupMembers(
      nodes.filter((node) => !ast.isModuleDeclaration(node) && !ast.isInterfaceDeclaration(node)),
    );
    property = { nodes, group };
    known.set(key, property);
  }
  return property;
}
