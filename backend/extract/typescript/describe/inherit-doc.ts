import type { Node } from "typescript/ast";
import { inheritComment } from "../../comments/documented.ts";
import type { DocComment } from "../../comments/parse.ts";
import { isBlank } from "../../comments/parse.ts";
import { findByName } from "../links/find-by-name.ts";
import { declarationsOf } from "../program/lookup.ts";
import { commentOf } from "../symbols/comments.ts";
import { baseTypesOf, lastPartOf, nameIn } from "../symbols/structure.ts";
import type { Describer } from "./context.ts";

/** Completes a comment from the declaration that its `@inheritDoc` names, or from the base type where it names none. */
export function followInheritDoc(
  describer: Describer,
  comment: DocComment,
  node: Node,
  seen = new Set<Node>(),
): DocComment {
  if (comment.inheritDoc === undefined || seen.has(node)) return comment;
  seen.add(node);
  const symbol = describer.symbols.resolve(sourceOf(describer, comment.inheritDoc, node));
  const isLoaded = symbol && describer.files.locate(symbol.declarations[0]?.path ?? "");
  const source = isLoaded ? declarationsOf(symbol).find((declaration) => !isBlank(commentOf(declaration))) : undefined;
  return source ? inheritComment(comment, followInheritDoc(describer, commentOf(source), source, seen)) : comment;
}

function sourceOf(describer: Describer, target: string, node: Node) {
  if (target !== "") {
    const found = findByName(describer, target.replace(/\(\)$/, ""), node);
    return found?.rest.length === 0 ? found.symbol : undefined;
  }
  const [base] = baseTypesOf(node);
  const name = base && nameIn(base);
  return name && describer.symbols.at(lastPartOf(name));
}
