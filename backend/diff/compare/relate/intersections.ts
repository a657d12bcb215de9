import type { Type } from "typescript/sync";
import { BREAKS, type Difference, milder, type Risk, retyped, SAFE, worse, worstOf } from "../difference.ts";

import { isBuiltIn, isObjectLike } from "./objects.ts";
import type { Relation } from "./relation.ts";
import { unmatched } from "./unions.ts";

/** Compares intersections part by part. Gives nothing where they are better compared by their members. */
export function relateIntersections(relation: Relation, before: Type, after: Type): Difference[] | undefined {
  if (!before.isIntersectionType() && !after.isIntersectionType()) return undefined;
  const all = { before: partsOf(before), after: partsOf(after) };
  const { before: gone, after: come } = unmatched(relation, all);
  if (gone.length === 0 && come.length === 0) return [];
  const areObjects = isObjectLike(before) && isObjectLike(after);
  const [old, current] = gone.length === 1 && come.length === 1 ? [gone[0], come[0]] : [];
  if (old && current && (!areObjects || (isBuiltIn(relation.before, old) && isBuiltIn(relation.after, current)))) {
    return relation.relate(old, current);
  }
  if (areObjects) return undefined;

  // Receivers lose what no new part offers; suppliers must meet what no old part asked for.

  const offered = gone.map((old) => least(all.after.map((now) => worstOf(relation.relate(old, now)).receivers)));
  const met = come.map((now) => least(all.before.map((old) => worstOf(relation.relate(old, now)).suppliers)));
  const risks = { receivers: offered.reduce(worse, SAFE), suppliers: met.reduce(worse, SAFE) };
  return [retyped(relation.print(before, after), risks)];
}

function partsOf(type: Type): readonly Type[] {
  return type.isIntersectionType() ? type.getTypes() : [type];
}

function least(risks: Risk[]): Risk {
  return risks.reduce(milder, BREAKS);
}
