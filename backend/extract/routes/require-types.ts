import { isBuiltin } from "node:module";
import * as ast from "typescript/ast";
import { declarationsOf } from "../typescript/program/lookup.ts";
import type { Reader } from "../typescript/program/reader.ts";
import { findNodes } from "../typescript/program/syntax.ts";
import { originOfName, requireOrigin } from "../typescript/symbols/import-origin.ts";

const LOSS = "Some types of the routes are unknown";

/**
 * Asks for the dependencies that the types of this syntax come from. Unlike the type of an export, a validator's depends
 * on all of its arguments, and on whatever schema libraries its own file imports.
 */
export function requireTypes(reader: Reader, syntax: ast.Node[]): void {
  const seen = new Set<ast.Node>(syntax);
  const home = syntax[0] && reader.files.locate(syntax[0].getSourceFile().fileName)?.pkg;
  for (const node of seen) {
    const isImported = ast.isSourceFile(node);
    const names = isImported ? node.imports : findNodes(node, ast.isIdentifier);
    reader.symbols.prefetchNames(names);
    for (const name of names) {
      const symbol = reader.symbols.targetAt(name);
      if (isImported) {
        if (!symbol && ast.isStringLiteralLikeNode(name) && !isBuiltin(name.text)) reader.missing.require(name, LOSS);
      } else if (!symbol) {
        const isMember = ast.isPropertyAccessExpression(name.parent) && name.parent.name === name;
        const origin = isMember ? undefined : originOfName(reader, name);
        if (origin) requireOrigin(reader, origin, LOSS);
      } else if (reader.files.locateSymbol(symbol)) {
        for (const declaration of declarationsOf(symbol)) {
          const file = declaration.getSourceFile();
          // A validator's own file says which schema library it works with.
          const isOwn = reader.files.locate(file.fileName)?.pkg === home;
          if (!isOwn) seen.add(file);
          else if (declaration !== file) seen.add(declaration);
        }
      }
    }
  }
}
