import type { Node } from "typescript/ast";
import type { Finding } from "../compare-symbol.ts";
import { changed, type Pair, quote, worstOf } from "../difference.ts";
import type { Side } from "../side.ts";
import { isMemberStep, memberNameOf } from "../step.ts";

/** A component that passes its other props to another element gains and loses hundreds of attributes at a stroke. */
const MAX_FOREIGN_MEMBERS = 10;
const MAX_EXAMPLES = 3;

const VERBS = { added: "gained", removed: "lost", changed: "has other types for" };

/**
 * Sums up the changes to members that a symbol takes from the platform or from another package, where they are many.
 * @param own The symbol's own declarations.
 */
export function sumUpForeignMembers(sides: Pair<Side>, own: Pair<Node[]>, findings: Finding[]): Finding[] {
  const packageOf = (end: keyof Pair<Side>, node: Node | undefined) => sides[end].files.locateNode(node)?.pkg;
  const isForeign = ({ difference }: Finding) => {
    const [step, further] = difference.path;
    const declarations = step?.declarations ?? {};
    const ends = (["before", "after"] as const).filter((end) => declarations[end]?.length);
    return (
      isMemberStep(step) &&
      !further &&
      ends.length > 0 &&
      ends.every((end) => packageOf(end, declarations[end]?.[0]) !== packageOf(end, own[end][0]))
    );
  };
  const groups = new Map<string, Finding[]>();
  for (const finding of findings.filter(isForeign)) {
    const key = `${finding.flow} ${finding.difference.change}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(finding);
  }
  const large = [...groups.values()].filter((group) => namesIn(group).length > MAX_FOREIGN_MEMBERS);
  const summed = new Set(large.flat());
  return [...findings.filter((finding) => !summed.has(finding)), ...large.flatMap(summary)];
}

function namesIn(findings: Finding[]): string[] {
  return [...new Set(findings.map(({ difference }) => memberNameOf(difference.path[0]) ?? ""))];
}

function summary(group: Finding[]): Finding[] {
  const names = namesIn(group);
  const examples = names.slice(0, MAX_EXAMPLES).map(quote).join(", ");
  const risks = worstOf(group.map(({ difference }) => difference));
  return group.slice(0, 1).map((first) => {
    const predicate = `${VERBS[first.difference.change]} ${names.length} members that are declared outside the package (${examples}, …)`;
    return { ...first, difference: { ...changed(predicate, risks), example: first.difference } };
  });
}
