import type * as ESTree from "estree";
import type { AST } from "svelte/compiler";

// Svelte's parser adds offsets and TypeScript's nodes to ESTree, but its declarations leave them out.
declare module "estree" {
  interface BaseNodeWithoutComments {
    start: number;
    end: number;
  }
  interface BasePattern {
    typeAnnotation?: TypeAnnotation;
    optional?: boolean;
  }
  interface BaseFunction {
    typeParameters?: Span;
    returnType?: TypeAnnotation;
  }
  interface BaseCallExpression {
    typeArguments?: TypeArguments;
  }
  interface ExportNamedDeclaration {
    exportKind?: "type" | "value";
  }
}

export interface Span {
  start: number;
  end: number;
}

interface TypeAnnotation {
  typeAnnotation: TypeNode;
}

interface TypeArguments {
  params: TypeNode[];
}

export interface TypeMember extends Span {
  type: "TSPropertySignature" | "TSMethodSignature" | "TSIndexSignature";
  key?: ESTree.Expression;
  optional?: boolean;
  parameters?: ESTree.Pattern[];
  typeAnnotation?: TypeAnnotation;
}

/** The kinds of type that are read apart. Any other is only ever shown as text. */
export type TypeNode = Span &
  (
    | { type: "TSTypeLiteral"; members: TypeMember[] }
    | { type: "TSIntersectionType" | "TSUnionType"; types: TypeNode[] }
    | { type: "TSParenthesizedType"; typeAnnotation: TypeNode }
    | { type: "TSTypeReference"; typeName: Span; typeArguments?: TypeArguments }
    | { type: "TSExpressionWithTypeArguments"; expression: Span }
  );

interface TypeParameterNode extends Span {
  name: string | ESTree.Identifier;
  constraint?: TypeNode;
  default?: TypeNode;
}

export type TypeDeclaration = Span & { id: ESTree.Identifier; typeParameters?: { params: TypeParameterNode[] } } & (
    | { type: "TSTypeAliasDeclaration"; typeAnnotation: TypeNode }
    | { type: "TSInterfaceDeclaration"; extends?: TypeNode[]; body: { body: TypeMember[] } }
  );

interface TypeAssertion extends Span {
  type: "TSAsExpression" | "TSSatisfiesExpression" | "TSNonNullExpression";
  expression: ESTree.Expression;
  typeAnnotation?: TypeNode;
}

interface OtherDeclaration extends Span {
  type: "TSEnumDeclaration" | "TSDeclareFunction";
  id: ESTree.Identifier;
}

export type Node = ESTree.Node | AST.TemplateNode | TypeDeclaration | TypeAssertion | OtherDeclaration;
type NodeOf<Type extends Node["type"]> = Node & { type: Type };

const NOT_CHILDREN = new Set(["loc", "name_loc", "leadingComments", "trailingComments", "metadata", "parent"]);

/** Every node at or under `root`, in the order of the source. */
export function descendants(root: object): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("type" in next && "start" in next) found.push(next as Node);
    for (const key in next) {
      const child: unknown = Reflect.get(next, key);
      if (typeof child === "object" && child !== null && !NOT_CHILDREN.has(key)) pending.push(child);
    }
  }
  return found.sort((a, b) => a.start - b.start);
}

export function ofType<Type extends Node["type"]>(nodes: readonly Node[], ...types: Type[]): NodeOf<Type>[] {
  return nodes.filter((node): node is NodeOf<Type> => types.some((type) => type === node.type));
}

export function withoutAssertions(node: Node): Node {
  const isAssertion =
    node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression" || node.type === "TSNonNullExpression";
  return isAssertion ? withoutAssertions(node.expression) : node;
}

/** The call in `node`, if it calls one of `names`, which may be dotted: `$derived.by`. */
export function callTo(node: Node | null | undefined, ...names: string[]): ESTree.SimpleCallExpression | undefined {
  const call = node && withoutAssertions(node);
  return call?.type === "CallExpression" && names.includes(dottedName(call.callee) ?? "") ? call : undefined;
}

export function dottedName(node: Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type === "ThisExpression") return "this";
  if (node.type !== "MemberExpression" || node.computed) return undefined;
  const owner = dottedName(node.object);
  return owner && `${owner}.${dottedName(node.property)}`;
}

/** The name that a property key or an export's name spells. */
export function keyName(key: Node): string | undefined {
  if (key.type === "Identifier") return key.name;
  return key.type === "Literal" ? String(key.value) : undefined;
}

export function stringValue(node: Node | null | undefined): string | undefined {
  const value = node && withoutAssertions(node);
  if (value?.type === "Literal") return typeof value.value === "string" ? value.value : undefined;
  const isPlainTemplate = value?.type === "TemplateLiteral" && value.expressions.length === 0;
  return isPlainTemplate ? (value.quasis[0]?.value.cooked ?? undefined) : undefined;
}

export function isFunction(node: Node | null | undefined): node is ESTree.Function {
  const type = node?.type;
  return type === "FunctionDeclaration" || type === "FunctionExpression" || type === "ArrowFunctionExpression";
}

/** The variables that a pattern declares or assigns to. */
export function boundNames(pattern: ESTree.Pattern | null): ESTree.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => boundNames(part.type === "Property" ? part.value : part));
    default:
      return [];
  }
}

/** The outer variables that an expression reads, in order. */
export function mentionedNames(root: Node): string[] {
  const nodes = descendants(root);
  const labels = new Set<Node>();
  const locals = new Set<string>();
  for (const node of nodes) {
    if (node.type === "MemberExpression" && !node.computed) labels.add(node.property);
    if (node.type === "Property" && !node.computed && !node.shorthand) labels.add(node.key);
    const patterns = isFunction(node) ? node.params : node.type === "VariableDeclarator" ? [node.id] : [];
    for (const { name } of patterns.flatMap(boundNames)) locals.add(name);
  }
  const read = ofType(nodes, "Identifier").filter((node) => !labels.has(node) && !locals.has(node.name));
  return [...new Set(read.map((node) => node.name))];
}

/** The type that a value plainly has, with no checker to ask. */
export function evidentType(node: Node | null | undefined): string | undefined {
  switch (node?.type) {
    case "Literal":
      if ("regex" in node) return "RegExp";
      return node.value === null ? undefined : typeof node.value;
    case "TemplateLiteral":
      return "string";
    case "UnaryExpression":
      return node.operator === "!" ? "boolean" : node.operator === "-" ? evidentType(node.argument) : undefined;
    case "ArrayExpression":
      return "any[]";
    case "ObjectExpression":
      return "object";
    default:
      return isFunction(node) ? "Function" : undefined;
  }
}
