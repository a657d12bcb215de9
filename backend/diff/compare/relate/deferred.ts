import { isMappedTypeNode } from "typescript/ast/is";
import { type MappedType, type Type, TypeFlags } from "typescript/sync";
import { declarationsOf } from "../../../extract/typescript/program/lookup.ts";
import { type Difference, retyped, UNDECIDED, within } from "../difference.ts";
import { askChecker, recheck } from "./assignability.ts";
import { atomKey } from "./atoms.ts";
import type { Relation } from "./relation.ts";

const COMPUTED =
  TypeFlags.Conditional |
  TypeFlags.IndexedAccess |
  TypeFlags.Index |
  TypeFlags.TemplateLiteral |
  TypeFlags.StringMapping;

/** A conditional, mapped, indexed or template type that cannot be evaluated until its type parameters are known. */
export function isDeferred(type: Type): boolean {
  return (type.flags & COMPUTED) !== 0 || (type.isMappedType() && isOpen(type.getConstraintType()));
}

function isOpen(type: Type): boolean {
  if (type.isUnionType() || type.isIntersectionType() || type.isTemplateLiteralType())
    return type.getTypes().some(isOpen);
  if (type.isStringMappingType()) return isOpen(type.getTarget());
  return (type.flags & TypeFlags.Instantiable) !== 0;
}

/** Two deferred types are equal if their operands are. Otherwise the result is mostly uncertain. */
export function relateDeferred(relation: Relation, before: Type, after: Type): Difference[] {
  const [old, current] = [formOf(before), formOf(after)];
  if (before.isMappedType() && after.isMappedType()) {
    relation.bindings.set(before.getTypeParameter(), after.getTypeParameter());
  }
  const areAlike = (operand: Type, other: Type | undefined) => other && relation.relate(operand, other).length === 0;
  const sameOperands =
    old.operator === current.operator &&
    old.operands.length === current.operands.length &&
    old.operands.every((operand, index) => areAlike(operand, current.operands[index]));
  if (sameOperands) {
    return old.results.flatMap((result, index) =>
      within({ kind: "branch", type: result }, relation.relate(result, current.results[index] ?? result)),
    );
  }
  const types = relation.print(before, after);
  const isKnown = (type: Type) => !isOpen(type) && !isDeferredMapping(type);
  if (isKnown(before) && isKnown(after)) return [retyped(types, askChecker(relation, before, after))];
  // With a type parameter of its own on each side, the checker would search long and find them unrelated.
  const undecided = [retyped(types, UNDECIDED)];
  return atomKey(before) || atomKey(after) ? recheck(relation, before, after, undecided) : undecided;
}

function isDeferredMapping(type: Type): boolean {
  return type.isMappedType() && isDeferred(type);
}

interface Form {
  operator: string;
  operands: readonly Type[];
  /** The parts that reach the result as they are. */
  results: Type[];
}

function formOf(type: Type): Form {
  const form = (operator: string, operands: readonly Type[], ...results: Form["results"]) => ({
    operator,
    operands,
    results,
  });
  if (type.isConditionalType()) {
    const operands = [type.getCheckType(), type.getExtendsType()];
    return form("extends", operands, type.getTrueType(), type.getFalseType());
  }
  if (type.isIndexedAccessType()) return form("[]", [type.getObjectType(), type.getIndexType()]);
  if (type.isIndexType()) return form("keyof", [type.getTarget()]);
  if (type.isTemplateLiteralType()) return form(JSON.stringify(type.texts), type.getTypes());
  if (type.isStringMappingType()) return form(`${type.getSymbol()?.name}<>`, [type.getTarget()]);
  if (!type.isMappedType()) return form("none", []);
  const renamed = type.getNameType();
  const operands = [type.getConstraintType(), ...(renamed ? [renamed] : [])];
  return form(modifiersOf(type), operands, type.getTemplateType());
}

function modifiersOf(type: MappedType): string {
  const symbol = type.getSymbol();
  const node = symbol && declarationsOf(symbol).find(isMappedTypeNode);
  return `mapped ${node?.readonlyToken?.kind} ${node?.questionToken?.kind}`;
}
