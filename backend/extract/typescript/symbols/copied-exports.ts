import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { lineOf } from "../program/locations.ts";
import type { Reader } from "../program/reader.ts";
import {
  dottedName,
  expressionsOf,
  findNodes,
  isAssignment,
  isExportsObject,
  nameParts,
  variablesOf,
} from "../program/syntax.ts";
import { valueIn } from "./facets.ts";
import { requiredBy } from "./import-origin.ts";

/** The specifier of a whole module, an object literal, or a property whose function returns one export. */
interface Copied {
  kind: "module" | "object" | "getter";
  node: Node;
}

const COPIER = /(?:^|\.)(?:__exportStar|__reExport|__?export|_export_star)$/;

/** A quick test of a file's text, which saves fetching its syntax. */
export function mayCopy(text: string): boolean {
  return /__reExport|_export|Object\.(?:assign|keys)\b|exports\[|defineProperty\(\s*(?:module\.)?exports,\s*[\w$]/.test(
    text,
  );
}

/** Only running `exports[name] = …` would tell the names. */
export function reportComputedExports({ files, report }: Reader, file: ast.SourceFile): void {
  const [node] = findNodes(file, isComputedExport);
  if (!node) return;
  const message = "Exports whose names are computed at run time are left out.";
  report({ code: "computed-exports", message, file: files.locate(file.fileName)?.file, line: lineOf(node) });
}

function isComputedExport(node: Node): node is ast.CallExpression | ast.BinaryExpression {
  const [object, key] = definedBy(node);
  return (
    object !== undefined &&
    key !== undefined &&
    isExportsObject(object) &&
    (nameParts(key) !== undefined || ast.isElementAccessExpression(key)) &&
    !dottedName(key).startsWith("Symbol.")
  );
}

/** The object and the key of `object[key] = …` or of `Object.defineProperty(object, key, …)`. */
function definedBy(node: Node): readonly Node[] {
  if (ast.isCallExpression(node)) return dottedName(node.expression) === "Object.defineProperty" ? node.arguments : [];
  const target = isAssignment(node) ? node.left : undefined;
  return target && ast.isElementAccessExpression(target) ? [target.expression, target.argumentExpression] : [];
}

/** What a CommonJS file copies to its exports, by hand or as TypeScript, Babel, Rollup, esbuild and SWC write it. */
export function copiedToExports(file: ast.SourceFile): Copied[] {
  const expressions = expressionsOf(file.statements);
  const converted = expressions
    .filter(isAssignment)
    .flatMap(({ left, right }) => (isExportsObject(left) ? argumentsOf(right, "__toCommonJS") : []))
    .map(dottedName);
  const isExports = (node: Node | undefined) =>
    node !== undefined && (isExportsObject(node) || converted.includes(dottedName(node)));
  return expressions.filter(ast.isCallExpression).flatMap(({ expression, arguments: given }) => {
    const [first, second] = given;
    const isLoop = ast.isPropertyAccessExpression(expression) && expression.name.text === "forEach";
    const [looped] = isLoop ? argumentsOf(expression.expression, "Object.keys") : [];
    if (looped) return first && findNodes(first, isComputedExport).length > 0 ? toCopied(looped) : [];
    const callee = dottedName(expression);
    if (callee === "Object.assign") return isExports(first) ? given.slice(1).flatMap(toCopied) : [];
    if (!COPIER.test(callee)) return [];
    if (!second || !ast.isObjectLiteralExpression(second))
      return !second || given.some(isExports) ? given.flatMap(toCopied) : [];
    return isExports(first) ? second.properties.map((node) => ({ kind: "getter" as const, node })) : [];
  });
}

/** The arguments of a call to a function of this name. None for any other node. */
function argumentsOf(node: Node, callee: string): readonly Node[] {
  return ast.isCallExpression(node) && dottedName(node.expression) === callee ? node.arguments : [];
}

function toCopied(value: Node): Copied[] {
  if (ast.isObjectLiteralExpression(value)) return [{ kind: "object", node: value }];
  if (ast.isIdentifier(value)) return moduleIn(value.getSourceFile(), value.text);
  const specifier = requiredBy(value);
  return specifier ? [{ kind: "module", node: specifier }] : [];
}

/** The module that a variable at the top of a file is set to. */
function moduleIn(file: ast.SourceFile, name: string): Copied[] {
  const variable = variablesOf(file).find((declaration) => dottedName(declaration.name) === name);
  const specifier = variable && requiredBy(valueIn(variable).initializer);
  return specifier ? [{ kind: "module", node: specifier }] : [];
}
