import * as ast from "typescript/ast";
import { type DocComment, emptyComment, isBlank, parseComment, parseCommentText } from "../comments/parse.ts";
import { fieldOf, nodeOf, type Registration, textOf } from "./values.ts";

/** A comment for a tool, or a route that is commented out. */
const NOT_PROSE = /^(?:deno-|eslint-|biome-|prettier-|@ts-|#(?:end)?region|[\w$]*\.\w+\(|\}\))/;

/** The comment above a route, or else that of its handler or its OpenAPI description. */
export function routeComment({ call, handlers, openApi }: Registration): DocComment {
  const text = call.getSourceFile().text;
  const link = ast.isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
  const statement = link && ast.isCallExpression(link) ? undefined : statementStartingWith(call);
  const handler = nodeOf(handlers.at(-1));
  const declaration = handler && ast.isVariableDeclaration(handler.parent) ? handler.parent.parent.parent : handler;
  const described = ["summary", "description"].flatMap((name) => textOf(fieldOf(openApi, name)) ?? []);
  const comments = [
    link && commentAbove(text, link.end),
    statement && commentAbove(text, statement.pos),
    declaration && commentAbove(declaration.getSourceFile().text, declaration.pos),
    parseCommentText(described.join("\n\n")),
  ];
  return comments.find((comment) => comment && !isBlank(comment)) ?? emptyComment();
}

function statementStartingWith(call: ast.Node): ast.Node | undefined {
  let node = call;
  while (node.parent.pos === call.pos && !ast.isExpressionStatement(node) && !ast.isSourceFile(node.parent))
    node = node.parent;
  return ast.isExpressionStatement(node) ? node : undefined;
}

/** The block comment, or the run of line comments, that touches the token after `position`. */
function commentAbove(text: string, position: number): DocComment {
  const lines: string[] = [];
  const ranges = ast.getLeadingCommentRanges(text, position) ?? [];
  let next = ast.skipTrivia(text, position);
  for (const { pos, end, kind } of ranges.toReversed()) {
    const isAdjacent = text.slice(end, next).split("\n").length <= 2;
    if (!isAdjacent) break;
    const raw = text.slice(pos, end);
    if (kind === ast.SyntaxKind.MultiLineCommentTrivia) {
      if (lines.length === 0) return parseComment(raw.startsWith("/**") ? raw : `/**${raw.slice(2)}`);
      break;
    }
    const line = raw.slice(2).trim();
    if (/[\p{L}\p{N}]|^$/u.test(line) && !NOT_PROSE.test(line)) lines.push(line);
    next = pos;
  }
  return parseCommentText(lines.reverse().join("\n"));
}
