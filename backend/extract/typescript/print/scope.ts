import {
  type ImportTypeNode,
  isClassLikeDeclaration,
  isInterfaceDeclaration,
  isModuleBlock,
  isSignatureDeclaration,
  isSourceFile,
  isTypeAliasDeclaration,
  type Node,
  type TypeParameterDeclaration,
} from "typescript/ast";
import { merge } from "../../../../shared/merge.ts";
import type { Doc } from "./layout.ts";

/** How tightly a type binds, which decides where it needs parentheses. */
export const Precedence = { function: 0, union: 1, intersection: 2, operator: 3, primary: 4 } as const;

/** What a type parameter prints as: its own name, or the argument that a derived type gives it. */
interface Binding {
  doc: Doc;
  precedence: number;
  /** Set for an argument. */
  argument?: string;
}

/** Where a piece of syntax stands. */
export interface PrintScope {
  bindings: Map<string, Binding>;
  /** The file or namespace body around it. */
  container: Node;
  /** Set for syntax that the checker made up: the declaration that it was made for. */
  anchor?: Node;
  depth: number;
  /** Called where a type is cut short. */
  onTooDeep(): void;
  /** The name that the target of an `import()` type is declared with. */
  declaredNameOf(type: ImportTypeNode): string | undefined;
}

/** The scope inside a declaration, with its own type parameters and those around it. */
export function scopeInside(node: Node, hooks: Pick<PrintScope, "onTooDeep" | "declaredNameOf">): PrintScope {
  const bindings = new Map<string, Binding>();
  let container = node;
  for (; !isSourceFile(container) && !isModuleBlock(container); container = container.parent) {
    for (const { name } of typeParametersOf(container)) bindings.set(name.text, nameBinding(name.text));
  }
  return { bindings, container, depth: 0, onTooDeep: hooks.onTooDeep, declaredNameOf: hooks.declaredNameOf };
}

export function typeParametersOf(node: Node): readonly TypeParameterDeclaration[] {
  const isGeneric =
    isSignatureDeclaration(node) ||
    isClassLikeDeclaration(node) ||
    isInterfaceDeclaration(node) ||
    isTypeAliasDeclaration(node);
  return (isGeneric && node.typeParameters) || [];
}

/** A scope in which these type parameters are declared. One is renamed where an argument would be mistaken for it. */
export function declaring(scope: PrintScope, parameters: readonly TypeParameterDeclaration[] | undefined): PrintScope {
  if (!parameters?.length) return scope;
  const bindings = new Map(scope.bindings);
  const taken = new Set([...bindings.values()].flatMap((binding) => binding.argument?.match(/[\w$]+/g) ?? []));
  for (const { name } of parameters) {
    bindings.set(name.text, nameBinding(taken.has(name.text) ? `${name.text}_1` : name.text));
  }
  return merge(scope, { bindings });
}

export function nameBinding(name: string): Binding {
  return { doc: name, precedence: Precedence.primary };
}
