import * as ast from "typescript/ast";
import type { Program } from "typescript/sync";
import { withoutClosureTypes } from "./closure-types.ts";
import { blank } from "./syntax-errors.ts";
import type { LoadedFile, VirtualFiles } from "./virtual-files.ts";

/** The test with which a UMD wrapper starts. */
const UMD = /\btypeof define\b.{0,400}?\bdefine\.amd\b/s;

/** `var api = module.exports = {}`, or `= exports`. */
const EXPORTS_ALIAS = /^(?:var|let|const) ([\w$]+) = (?:module\.)?exports\b(?![.[])/m;

/** These give `require` and `import` the same value, and send the compiler round in a circle. */
const INTEROP =
  /^module\.exports(?:\.default = (?:module\.exports|exports\.default)| = exports\.default(?=;\s+module\.exports\.default\b));?$/gm;

/**
 * Rewrites the ways to export from CommonJS, and the JSDoc types, that the compiler does not follow. Line numbers stay.
 * @returns Whether any text changed, which calls for a new program.
 */
export function rewriteCommonJs(program: Program, files: VirtualFiles, own: LoadedFile[]): boolean {
  let changed = false;
  for (const file of own.filter(({ path }) => path.endsWith("js"))) {
    const text = files.textOf(file.path);
    const source = UMD.test(text) ? program.getSourceFile(file.path) : undefined;
    const unwrapped = (source && withoutUmdWrapper(source)) ?? text;
    const rewritten = withoutClosureTypes(withoutExportsAlias(unwrapped.replace(INTEROP, "")));
    if (rewritten === text) continue;
    files.put(file, rewritten);
    changed = true;
  }
  return changed;
}

function withoutExportsAlias(text: string): string {
  const [, alias] = text.match(EXPORTS_ALIAS) ?? [];
  if (alias === undefined || alias === "exports") return text;
  return text.replace(/^([\w$]+)(?=\.[\w$]+ *=[^=])/gm, (name) => (name === alias ? "exports" : name));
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
