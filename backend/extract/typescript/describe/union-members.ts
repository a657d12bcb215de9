import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Member } from "../../../../shared/manifest/parts.ts";
import { type DocComment, isBlank } from "../../comments/parse.ts";
import { type Asking, each } from "../batch.ts";
import { renderFlat } from "../print/layout.ts";
import { isOptionalMember } from "../print/signatures.ts";
import { printType, printUnion } from "../print/types.ts";
import { commentOf } from "../symbols/comments.ts";
import { valueIn } from "../symbols/facets.ts";
import { groupMembers } from "../symbols/member-groups.ts";
import { type Describer, scopeOf } from "./context.ts";
import { describeMember } from "./member.ts";

/**
 * The members of the object types that are written in a union, where any has a comment, which its signature leaves out.
 * Each has the types of all the branches that declare it, and is optional unless every branch requires it.
 */
export function* unionMembers(
  describer: Describer,
  alias: Node,
  union: ast.UnionTypeNode,
): Asking<{ members?: Member[] }> {
  if (!union.getText().includes("/**")) return {};
  const groups = groupMembers(union.types.flatMap(writtenMembers));
  if (groups.every(({ nodes }) => nodes.map(commentOf).every(isBlank))) return {};
  const scope = scopeOf(describer, alias);
  const members = yield* each(groups, (group) => {
    const required = group.nodes.filter((node) => !isOptionalMember(node));
    const optional = required.length < union.types.length;
    const types = group.nodes.flatMap((node) => valueIn(node).type ?? []);
    const distinct = [...new Map(types.map((type) => [renderFlat(printType(type, scope)).text, type])).values()];
    const type = distinct.length > 1 ? { node: union, doc: printUnion(distinct, scope) } : undefined;
    const description = [...new Set(group.nodes.map((node) => commentOf(node).description))]
      .filter(Boolean)
      .join("\n\n");
    const completeComment =
      group.kind === "property" ? (comment: DocComment) => ({ ...comment, description }) : undefined;
    return describeMember(describer, group, () => scope, { optional, type, completeComment });
  });
  return { members };
}

function writtenMembers(type: Node): Node[] {
  if (ast.isParenthesizedTypeNode(type)) return writtenMembers(type.type);
  if (ast.isIntersectionTypeNode(type)) return type.types.flatMap(writtenMembers);
  return ast.isTypeLiteralNode(type) ? [...type.members] : [];
}
