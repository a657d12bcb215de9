import type { Type } from "typescript/sync";
import { BREAKS, type Difference, lower, type Risk, retyped, SAFE, worse, worstOf } from "../difference.ts";
import { isBuiltIn, isObjectLike } from "./objects.ts";
import type { Relation } from "./relation.ts";
import { unmatched } from "./unions.ts";

/** Compares intersections part by part. Gives nothing where they are better compared by their members. */
export function relateIntersections(relation: Relation, before: Type, after: Type): Difference[] | undefined {
  if (!before.isIntersectionType() && !after.isIntersectionType()) return undefined;
  const all = { before: partsOf(before), after: partsOf(after) };
  const { before: lost, after: gained } = unmatched(relation, all);
  if (lost.length === 0 && gained.length === 0) return [];
  const areObjects = isObjectLike(before) && isObjectLike(after);
  const [old, current] = lost.length === 1 && gained.length === 1 ? [lost[0], gained[0]] : [];
  if (old && current && (!areObjects || (isBuiltIn(relation.before, old) && isBuiltIn(relation.after, current)))) {
    return relation.relate(old, current);
  }
  if (areObjects) return undefined;

  // Consumers lose what no new part offers; producers must meet what no old part asked for.
  const offered = lost.map((old) => least(all.after.map((now) => worstOf(relation.relate(old, now)).consumers)));
  const met = gained.map((now) => least(all.before.map((old) => worstOf(relation.relate(old, now)).producers)));
  const risks = { consumers: offered.reduce(worse, SAFE), producers: met.reduce(worse, SAFE) };
  return [retyped(relation.print(before, after), risks)];
}

function partsOf(type: Type): readonly Type[] {
  return type.isIntersectionType() ? type.getTypes() : [type];
}

function least(risks: Risk[]): Risk {
  return risks.reduce(lower, BREAKS);
}
