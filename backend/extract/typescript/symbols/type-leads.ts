import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { classOf, valueIn } from "./facets.ts";
import { baseTypesOf, expressionNames, nameIn } from "./structure.ts";

/** How far names are still followed. Going into a member, a parameter or a result is a step; all else is free. */
export interface Reach {
  /** The steps that are left. */
  levels: number;
  /** Further steps, into types that are inspected. */
  looks: number;
  /** Another type is computed from this one, and so from the types of its members, this many steps deep. */
  inspected?: number;
  /** A step has been taken. */
  nested?: boolean;
  /** A value's type is inferred from it, so what it returns counts too. */
  infers?: boolean;
}

/** A name to follow. */
export interface Lead {
  name: Node;
  reach: Reach;
  /** Followed once it is known what the name is. */
  typeArguments?: readonly Node[];
}

/** Adds the names in a declaration that are within reach. */
export function declarationLeads(node: Node, reach: Reach, leads: Lead[]): void {
  const shape = ast.isInterfaceDeclaration(node) ? node : classOf(node);
  if (shape) {
    for (const base of baseTypesOf(node)) typeLeads(base, reach, leads);
    stepInto([...(shape.typeParameters ?? []), ...shape.members], reach, leads);
  } else if (ast.isTypeAliasDeclaration(node)) {
    for (const type of [node.type, ...(node.typeParameters ?? [])]) typeLeads(type, reach, leads);
  } else if (ast.isSignatureDeclaration(node)) typeLeads(node, reach, leads);
  else {
    const { type, initializer } = valueIn(node);
    const written = type ?? (initializer && ast.isSignatureDeclaration(initializer) ? initializer : undefined);
    if (written) typeLeads(written, reach, leads);
  }
}

/** Adds the names in a type that are within reach. */
export function typeLeads(type: Node, reach: Reach, leads: Lead[]): void {
  const pending = [type];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const name = nameIn(node);
    const inspected = name ? undefined : inspectedBy(node);
    if (name) {
      leads.push({ name, reach, typeArguments: (node as { typeArguments?: readonly Node[] }).typeArguments });
      // In `typeof a.b`, the checker may make `b` up from the type of `a`.
      const owner = ast.isTypeQueryNode(node) && ast.isQualifiedName(name) ? name.left : undefined;
      if (owner) leads.push({ name: owner, reach: inspect(reach) });
    } else if (ast.isExpressionWithTypeArguments(node)) {
      for (const part of expressionNames(node.expression))
        leads.push({ name: part, reach: { ...reach, infers: true } });
    } else if (ast.isTypeLiteralNode(node)) stepInto(node.members, reach, leads);
    else if (ast.isArrayTypeNode(node) && reach.levels === 0) stepInto([node.elementType], reach, leads);
    else if (ast.isSignatureDeclaration(node)) stepInto([node], reach, leads);
    else {
      if (inspected) typeLeads(inspected.type, inspect(reach, inspected.steps), leads);
      node.forEachChild((child) => void (child !== inspected?.type && pending.push(child)));
    }
  }
}

export function inspect(reach: Reach, steps = 1): Reach {
  // Each index of `A["b"]["c"]` is written out, so the chain is followed to its end.
  const looks = steps > 1 ? Math.max(reach.looks, steps) : reach.looks;
  return { ...reach, looks, inspected: Math.max(reach.inspected ?? 0, steps) };
}

function inspectedBy(node: Node): { type: Node; steps: number } | undefined {
  if (ast.isConditionalTypeNode(node)) return { type: node.checkType, steps: 1 };
  if (!ast.isIndexedAccessTypeNode(node)) return undefined;
  let steps = 0;
  for (let inner: Node = node; ast.isIndexedAccessTypeNode(inner); inner = inner.objectType) steps++;
  return { type: node.objectType, steps };
}

function stepInto(parts: readonly Node[], reach: Reach, leads: Lead[]): void {
  const { levels, looks, inspected = 0 } = reach;
  const looksInto = inspected > 0 && looks > 0;
  if (!looksInto && levels === 0) return;
  const inner = looksInto
    ? { levels, looks: looks - 1, inspected: inspected - 1, nested: true }
    : { levels: levels - 1, looks, nested: true };
  for (const type of parts.flatMap(typesIn)) typeLeads(type, inner, leads);
}

/** The written types of a member or a signature. Any other node stands for itself. */
function typesIn(part: Node): Node[] {
  if (ast.isSignatureDeclaration(part)) {
    const types = [...(part.typeParameters ?? []), ...part.parameters.map(({ type }) => type), part.type];
    return types.filter((type) => type !== undefined);
  }
  if (!ast.isClassElement(part) && !ast.isTypeElement(part)) return [part];
  const { type, initializer } = valueIn(part);
  return type ? [type] : initializer && ast.isSignatureDeclaration(initializer) ? typesIn(initializer) : [];
}
