import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import type { Member } from "../../../../shared/manifest/parts.ts";
import type { CompilerQuery } from "../batch.ts";
import { declaredName } from "../symbols/facets.ts";
import { declaredMembers, groupMembers } from "../symbols/member-groups.ts";
import { type Describer, reportAt } from "./context.ts";
import { ownerOf, type Subtype } from "./subtype.ts";

/** Whether an intersection has a conditional part that waits for type arguments. The checker lists little or nothing of it. */
export function* hasUndecidedPart({ ancestry }: Subtype, type: Type): CompilerQuery<boolean> {
  if (ancestry.conditionals.length === 0 || !type.isIntersectionType()) return false;
  const parts = yield* type.getTypes.gen();
  return parts.some(({ flags }) => flags & TypeFlags.Conditional);
}

/** Names the conditional types whose branches may have members that are not listed. */
export function reportUndecided(describer: Describer, { name, anchor, ancestry }: Subtype, members: Member[]): void {
  const listed = new Set(members.map((member) => member.name));
  const sources = ancestry.conditionals
    .filter((conditional) => mayAddMembers(conditional, listed))
    .map((conditional) => declaredName(ownerOf(conditional) ?? anchor) ?? name);
  if (sources.length === 0) return;
  const message = `${name} may have more members than are listed: a conditional type in ${[...new Set(sources)].join(", ")} makes them depend on its type arguments.`;
  reportAt(describer, anchor, "members-conditional", message);
}

function mayAddMembers(type: Node, listed: ReadonlySet<string>): boolean {
  if (ast.isParenthesizedTypeNode(type)) return mayAddMembers(type.type, listed);
  if (ast.isConditionalTypeNode(type))
    return [type.trueType, type.falseType].some((branch) => mayAddMembers(branch, listed));
  if (ast.isTypeLiteralNode(type)) return groupMembers(declaredMembers(type)).some(({ name }) => !listed.has(name));
  return !ast.isKeywordTypeNode(type) && !ast.isLiteralTypeNode(type);
}
