import { isFunctionLikeDeclaration } from "typescript/ast";
import { overlayComment } from "../../comments/documented.ts";
import { type DocComment, emptyComment, isBlank } from "../../comments/parse.ts";
import { leadingOverload } from "../../common/overloads.ts";
import { isWritten } from "../print/names.ts";
import { commentOf } from "./comments.ts";
import { type Facet, signaturesOf } from "./facets.ts";
import type { Exported } from "./list-exports.ts";

/** The comment of one facet of a name. Each declaration of a merged interface or namespace may add to its description. */
export function facetComment(exported: Exported, { kind, nodes }: Facet): DocComment {
  const comments = nodes.map(commentOf).filter((comment) => !isBlank(comment));
  const [first = emptyComment()] = comments;
  if (kind === "function" && nodes.length > 1) return withReExportComment(exported, overloadsComment(nodes, comments));
  const description = [...new Set(comments.map((comment) => comment.description))].filter(Boolean).join("\n\n");
  return withReExportComment(exported, { ...first, description });
}

/** A function is deprecated only when all of its overloads are, or its implementation is. */
function overloadsComment(nodes: Facet["nodes"], comments: DocComment[]): DocComment {
  const isDeprecated = ({ tags }: DocComment) => tags.some(({ name }) => name === "deprecated");
  const overloads = nodes.filter((node) => !isFunctionLikeDeclaration(node) || !node.body);
  const lead = leadingOverload(overloads, (node) => ({
    description: commentOf(node).description,
    isDeprecated: isDeprecated(commentOf(node)),
    params: (signaturesOf(node)[0]?.parameters ?? []).map(({ type, questionToken, dotDotDotToken }) => ({
      type: type && isWritten(type) ? type.getText() : "any",
      optional: Boolean(questionToken ?? dotDotDotToken),
    })),
  }));
  const described = [...(lead ? [commentOf(lead)] : []), ...comments].filter(({ description }) => description !== "");
  const chosen = described.find((comment) => !isDeprecated(comment)) ?? described[0] ?? comments[0] ?? emptyComment();
  const isOverloadComment = overloads.some((node) => commentOf(node) === chosen);
  if (!isOverloadComment || overloads.map(commentOf).every(isDeprecated)) return chosen;
  return { ...chosen, tags: chosen.tags.filter(({ name }) => name !== "deprecated") };
}

export function withReExportComment({ comment }: Exported, inner: DocComment): DocComment {
  return comment ? overlayComment(comment, inner) : inner;
}
