import * as ast from "typescript/ast";
import type { Program } from "typescript/sync";
import { blank } from "./syntax-errors.ts";
import type { LoadedFile, VirtualFiles } from "./virtual-files.ts";

/** The test with which a UMD wrapper starts. */
const UMD = /\btypeof define\b.{0,400}?\bdefine\.amd\b/s;

/**
 * Takes JavaScript out of its UMD wrapper, whose factory the compiler sees only as an untyped parameter. What the
 * factory returns becomes `module.exports`. Line numbers stay.
 * @returns Whether any text changed, which calls for a new program.
 */
export function unwrapUmd(program: Program, files: VirtualFiles, own: LoadedFile[]): boolean {
  let changed = false;
  for (const file of own.filter(({ path }) => path.endsWith("js") && UMD.test(files.textOf(path)))) {
    const source = program.getSourceFile(file.path);
    const body = source && factoryBody(source);
    if (!source || !body) continue;
    const result = body.statements.findLast(ast.isReturnStatement);
    const inside = blank(blank(source.text, 0, body.getStart() + 1), body.end - 1, source.text.length);
    const at = result?.expression ? result.getStart() : undefined;
    files.put(
      file,
      at === undefined ? inside : `${inside.slice(0, at)}module.exports =${inside.slice(at + "return".length)}`,
    );
    changed = true;
  }
  return changed;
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
