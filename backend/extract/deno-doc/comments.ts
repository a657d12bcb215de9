import { memoize } from "../../../shared/memoize.ts";
import { declarationComment, moduleComment } from "../comments/locate.ts";
import { type DocComment, emptyComment } from "../comments/parse.ts";
import type { Code } from "./code.ts";
import type { Definition } from "./resolver.ts";

const BEFORE_COMMENTED = new Set(["export", "default", "declare", "const", "let", "var", "accessor"]);

export const commentOf = memoize(readComment);

function readComment(definition: Definition): DocComment {
  if (definition.kind === "typedef") return definition.comment;
  if (definition.kind === "declaration") return commentAt(definition.scope.file.code, definition.start);
  const [scope] = definition.kind === "module" ? definition.scopes : [];
  if (!scope) return emptyComment();
  const block = scope.parent?.blocks.find(({ body }) => body === scope);
  // A module's own tags hide nothing that another module exports.
  return block ? commentOf(block) : { ...moduleComment(scope.file.code.text), hidden: false };
}

/** The doc comment of the declaration or member that has the token `index` among its first. */
export function commentAt(code: Code, index: number): DocComment {
  let first = index;
  while (BEFORE_COMMENTED.has(code.at(first - 1)) && !code.startsLine(first)) first--;
  for (let decorator = decoratorBefore(code, first); decorator >= 0; decorator = decoratorBefore(code, first)) {
    first = decorator;
  }
  return declarationComment(code.text, code.tokens[first - 1]?.end ?? 0);
}

function decoratorBefore(code: Code, index: number): number {
  let name = code.at(index - 1) === ")" ? code.opener(index - 1) - 1 : index - 1;
  while (code.at(name - 1) === ".") name -= 2;
  return code.at(name - 1) === "@" ? name - 1 : -1;
}
