import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Reader } from "../program/reader.ts";
import { valueIn } from "./facets.ts";
import { requiredBy } from "./import-origin.ts";

/** The specifier of a whole module, an object literal, or a property whose function returns one export. */
interface Copied {
  kind: "module" | "object" | "getter";
  node: Node;
}

const COPYING_CALL = /\b(?:__exportStar|__reExport|__?export|_export_star|Object\.assign)\(|\)\.forEach\(function\b/;

const COMPUTED_EXPORT = /\bexports\[[\w$.[\]]+\] *=[^=]|\bObject\.defineProperty\((?:module\.)?exports, [\w$]+,/;

/** A quick test of a file's text, which saves fetching its syntax. */
export function mayCopy(text: string): boolean {
  return COPYING_CALL.test(text) || COMPUTED_EXPORT.test(text);
}

/** Only running `exports[name] = …` would tell the names. */
export function reportComputedExports({ files, report }: Reader, { fileName, text }: ast.SourceFile): void {
  const at = text.search(COMPUTED_EXPORT);
  if (at < 0) return;
  const message = "Exports whose names are computed at run time are left out.";
  report({
    code: "computed-exports",
    message,
    file: files.locate(fileName)?.file,
    line: text.slice(0, at).split("\n").length,
  });
}

/** What a CommonJS file copies to its exports, by hand or as TypeScript, Babel, Rollup, esbuild and SWC write it. */
export function copiedToExports(file: ast.SourceFile): Copied[] {
  const exported = file.text.match(/^module\.exports = __toCommonJS\(([\w$]+)\)/m)?.[1];
  const isExports = (node: Node | undefined) => ["exports", "module.exports", exported].includes(node?.getText() ?? "");
  return file.statements
    .filter(ast.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ast.isCallExpression)
    .flatMap((call) => {
      const callee = call.expression.getText();
      const [first, second] = call.arguments;
      const [, looped] = callee.match(/^Object\.keys\(([\w$]+)\)\.forEach$/) ?? [];
      if (looped) return /\bexports[[,]/.test(first?.getText() ?? "") ? moduleIn(file, looped) : [];
      if (!COPYING_CALL.test(`${callee}(`)) return [];
      if (callee === "Object.assign") return isExports(first) ? call.arguments.slice(1).flatMap(toCopied) : [];
      if (!second || !ast.isObjectLiteralExpression(second))
        return !second || call.arguments.some(isExports) ? call.arguments.flatMap(toCopied) : [];
      return isExports(first) ? second.properties.map((node) => ({ kind: "getter" as const, node })) : [];
    });
}

function toCopied(value: Node): Copied[] {
  if (ast.isObjectLiteralExpression(value)) return [{ kind: "object", node: value }];
  if (ast.isIdentifier(value)) return moduleIn(value.getSourceFile(), value.text);
  const specifier = requiredBy(value);
  return specifier ? [{ kind: "module", node: specifier }] : [];
}

/** The module that a variable at the top of a file is set to. */
function moduleIn(file: ast.SourceFile, name: string): Copied[] {
  const variable = file.statements
    .filter(ast.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations])
    .find((declaration) => declaration.name.getText() === name);
  const specifier = variable && requiredBy(valueIn(variable).initializer);
  return specifier ? [{ kind: "module", node: specifier }] : [];
}
