import type { Type } from "typescript/sync";
import type { CompilerQuery } from "./batch.ts";

/** The members of a union, or else the type itself. */
export function* unionMembers(type: Type | undefined): CompilerQuery<readonly Type[]> {
  if (!type) return [];
  return type.isUnionType() ? yield* type.getTypes.gen() : [type];
}

/** The members of an intersection, or else the type itself. */
export function* intersectionMembers(type: Type): CompilerQuery<readonly Type[]> {
  return type.isIntersectionType() ? yield* type.getTypes.gen() : [type];
}
