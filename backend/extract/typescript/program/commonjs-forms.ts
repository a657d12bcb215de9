import * as ast from "typescript/ast";
import type { Program } from "typescript/sync";
import { withoutClosureTypes } from "./closure-types.ts";
import { dottedName, expressionsOf, findNodes, isAssignment, isExportsObject, variablesOf } from "./syntax.ts";
import { blank } from "./syntax-errors.ts";
import type { LoadedFile, VirtualFiles } from "./virtual-files.ts";

/** The test with which a UMD wrapper starts. */
const UMD = /\btypeof define\b.{0,400}?\bdefine\.amd\b/s;

/** A quick test of a file's text, which saves fetching its syntax: something is set to `exports`. */
const MENTIONS_EXPORTS_VALUE = /=\s{0,40}(?:module\.)?exports\b(?:\.default|(?![.[]))/;

/** A piece of a file's text, and what takes its place. */
type Edit = [node: ast.Node, text: string];

/**
 * Rewrites the ways to export from CommonJS, and the JSDoc types, that the compiler does not follow. Line numbers stay.
 * @returns Whether any text changed, which calls for a new program.
 */
export function rewriteCommonJs(program: Program, files: VirtualFiles, own: LoadedFile[]): boolean {
  let changed = false;
  for (const file of own.filter(({ path }) => path.endsWith("js"))) {
    const text = files.textOf(file.path);
    const source = UMD.test(text) || MENTIONS_EXPORTS_VALUE.test(text) ? program.getSourceFile(file.path) : undefined;
    const plain =
      source && (withoutUmdWrapper(source) ?? edit(text, [...interop(source), ...aliasUses(program, source)]));
    const rewritten = withoutClosureTypes(plain ?? text);
    if (rewritten === text) continue;
    files.put(file, rewritten);
    changed = true;
  }
  return changed;
}

function edit(text: string, edits: Edit[]): string {
  const sorted = edits.toSorted(([a], [b]) => a.pos - b.pos);
  const parts = sorted.map(
    ([node, added], index) => text.slice(sorted[index - 1]?.[0].end ?? 0, node.getStart()) + added,
  );
  return parts.join("") + text.slice(sorted.at(-1)?.[0].end ?? 0);
}

/** The assignments that give `require` and `import` the same value, which send the compiler round in a circle. */
function interop(source: ast.SourceFile): Edit[] {
  const assignments = expressionsOf(source.statements).filter(isAssignment);
  const written = assignments.map(({ left, right }) => `${dottedName(left)} = ${dottedName(right)}`);
  const isCircular = (text = "") => /^module\.exports\.default = (?:module\.exports|exports\.default)$/.test(text);
  const startsCircle = (index: number) =>
    written[index] === "module.exports = exports.default" && written[index + 1]?.startsWith("module.exports.default =");
  return assignments
    .filter((_, index) => isCircular(written[index]) || startsCircle(index))
    .map((node) => [node, `0${blank(node.getText(), 0, node.end).slice(1)}`]);
}

/** After `var api = module.exports = {}`, or `= exports`, the `api` of each `api.name = value`. */
function aliasUses(program: Program, source: ast.SourceFile): Edit[] {
  const isExports = (value: ast.Node): boolean =>
    isAssignment(value) ? isExportsObject(value.left) || isExports(value.right) : isExportsObject(value);
  const aliases = variablesOf(source).filter(
    ({ name, initializer }) => initializer && isExports(initializer) && !isExportsObject(name),
  );
  if (aliases.length === 0) return [];
  const names = new Set(aliases.map(({ name }) => dottedName(name)));
  const uses = findNodes(source, isAssignment)
    .flatMap(({ left }) => (ast.isAccessExpression(left) ? left.expression : []))
    .filter((object) => ast.isIdentifier(object) && names.has(object.text));
  // A local variable may have the same name.
  const symbols = program.getProject().checker.getSymbolAtLocation(uses);
  return uses
    .filter((_, index) => aliases.some((alias) => alias === symbols[index]?.declarations[0]?.resolve()))
    .map((use) => [use, "exports"]);
}

/** To the compiler, a UMD factory is only an untyped parameter. What it returns becomes `module.exports`. */
function withoutUmdWrapper(source: ast.SourceFile): string | undefined {
  const body = factoryBody(source);
  if (!body) return undefined;
  const inside = blank(blank(source.text, 0, body.getStart() + 1), body.end - 1, source.text.length);
  const result = body.statements.findLast(ast.isReturnStatement);
  if (!result?.expression) return inside;
  return `${inside.slice(0, result.getStart())}module.exports =${inside.slice(result.getStart() + "return".length)}`;
}

function factoryBody({ statements }: ast.SourceFile): ast.Block | undefined {
  const [wrapper, another] = statements
    .filter(ast.isExpressionStatement)
    .filter(({ expression }) => !ast.isStringLiteral(expression));
  const call = wrapper && !another ? bare(wrapper.expression) : undefined;
  if (!call || !ast.isCallExpression(call) || !UMD.test(call.expression.getText())) return undefined;
  return call.arguments.map(bare).findLast(ast.isFunctionExpression)?.body;
}

function bare(node: ast.Node): ast.Node {
  if (ast.isParenthesizedExpression(node)) return bare(node.expression);
  return ast.isPrefixUnaryExpression(node) ? bare(node.operand) : node;
}
