import * as ast from "typescript/ast";
import { isFunctionLiteral, valueIn } from "../../../extract/typescript/symbols/facets.ts";
import { scanTokens } from "../../../package/tokens.ts";

/** A declaration as it is written, without comments, its body, or the members that are listed on their own. */
export function printDeclaration(node: ast.Node): string {
  if (ast.isSourceFile(node)) return "";
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const indentation = text.slice(text.lastIndexOf("\n", start) + 1, start).match(/^[ \t]{0,80}/)?.[0] ?? "";
  const written = withoutComments(text.slice(start, endOfHead(node)))
    .split("\n")
    .map((line) => (line.startsWith(indentation) ? line.slice(indentation.length) : line).trimEnd())
    .filter(Boolean)
    .join("\n")
    .replace(/^(?:export\s+)?(?:default\s+)?(?:declare\s+)?(?=[\w(<])/, "")
    .replace(/\s?(?:[;,{]|=>)$/, "");
  return ast.isVariableDeclaration(node)
    ? `${node.parent.flags & ast.NodeFlags.Const ? "const" : "let"} ${written}`
    : written;
}

function withoutComments(code: string): string {
  const comments = [...scanTokens(code)].filter(({ kind }) => kind === "comment");
  const starts = [0, ...comments.map(({ end }) => end)];
  return starts.map((start, index) => code.slice(start, comments[index]?.start)).join("");
}

function endOfHead(node: ast.Node): number {
  if (ast.isClassLikeDeclaration(node) || ast.isInterfaceDeclaration(node) || ast.isEnumDeclaration(node)) {
    return node.members.pos;
  }
  if (ast.isFunctionLikeDeclaration(node) || ast.isModuleDeclaration(node)) return node.body?.pos ?? node.end;
  if (!ast.isVariableOrPropertyDeclaration(node) && !ast.isPropertyAssignment(node)) {
    const { initializer } = valueIn(node);
    return initializer && isFunctionLiteral(initializer) ? endOfHead(initializer) : node.end;
  }
  const { initializer, type, name } = node;
  if (!initializer || ast.isLiteralExpression(initializer)) return node.end;
  if (type && type.end > name.end) return type.end;
  return isFunctionLiteral(initializer) ? endOfHead(initializer) : name.end;
}
