import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Member } from "../../../../shared/manifest/parts.ts";
import { toDocumented } from "../../comments/documented.ts";
import { declarationComment } from "../../comments/locate.ts";
import { type DocComment, emptyComment, isBlank } from "../../comments/parse.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { renderFlat } from "../print/layout.ts";
import { memberName, printName } from "../print/names.ts";
import { isOptionalMember } from "../print/signatures.ts";
import { printType, printUnion } from "../print/types.ts";
import { commentOf } from "../symbols/comments.ts";
import { valueIn } from "../symbols/facets.ts";
import { groupMembers } from "../symbols/member-groups.ts";
import { type Describer, scopeOf, sourceLocationOf, withCommentLinks } from "./context.ts";
import { describeMember } from "./member.ts";

/**
 * The literals of a union, or the members of the object types written in it, where any has a comment, which its signature leaves out.
 * A member has the types of all the branches that declare it, and is optional unless every branch requires it.
 */
export function* unionMembers(
  describer: Describer,
  alias: Node,
  union: ast.UnionTypeNode,
): CompilerQuery<{ members?: Member[] }> {
  if (!union.getText().includes("/**")) return {};
  const values = describeValues(describer, union);
  if (values.some(({ description, tags }) => description || Object.keys(tags).length > 0)) return { members: values };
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

/** The literals of a union, each with the comment before it or before its `|`. */
function describeValues(describer: Describer, union: ast.UnionTypeNode): Member[] {
  const { text } = union.getSourceFile();
  return union.types.flatMap((type, index) => {
    const starts = [type.pos, union.types[index - 1]?.end ?? union.pos];
    const comment = starts.map((start) => declarationComment(text, start)).find((each) => !isBlank(each));
    if (!ast.isLiteralTypeNode(type) || comment?.hidden) return [];
    const value = printName(type.literal);
    return {
      name: memberName(type.literal),
      kind: "enum-member",
      signature: value,
      value,
      ...withCommentLinks(describer, toDocumented(comment ?? emptyComment()), union),
      sourceLocation: sourceLocationOf(describer, type),
    };
  });
}

function writtenMembers(type: Node): Node[] {
  if (ast.isParenthesizedTypeNode(type)) return writtenMembers(type.type);
  if (ast.isIntersectionTypeNode(type)) return type.types.flatMap(writtenMembers);
  return ast.isTypeLiteralNode(type) ? [...type.members] : [];
}
