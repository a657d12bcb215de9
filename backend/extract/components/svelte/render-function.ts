import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { isGeneratedPath } from "../../typescript/program/svelte/paths.ts";

/** The function that svelte2tsx wraps a component's script in. It returns `{ props, events, slots, exports }`. */
export function renderFunctionOf(node: Node): ast.FunctionDeclaration | undefined {
  const { statements } = node.getSourceFile();
  return statements.filter(ast.isFunctionDeclaration).find(({ name }) => name?.text === "$$render");
}

/** Whether a node is in a module that we generated from a `.svelte` file. */
export function isGenerated(node: Node): boolean {
  return isGeneratedPath(node.getSourceFile().fileName);
}

function scriptVariables(inFile: Node): ast.VariableDeclaration[] {
  const statements = renderFunctionOf(inFile)?.body?.statements.filter(ast.isVariableStatement) ?? [];
  return statements.flatMap(({ declarationList }) => [...declarationList.declarations]);
}

/** The declaration of a variable at the top of a generated module's script. */
export function scriptVariable(name: ast.Identifier): ast.VariableDeclaration | undefined {
  return scriptVariables(name).find((variable) => ast.isIdentifier(variable.name) && variable.name.text === name.text);
}

/** The pattern in `let { … } = $props()`. */
export function propsPatternOf(inFile: Node): ast.ObjectBindingPattern | undefined {
  const name = scriptVariables(inFile).find(({ initializer }) => initializer?.getText() === "$props()")?.name;
  return name && ast.isObjectBindingPattern(name) ? name : undefined;
}

/** The calls of these functions in a component's script and markup. A component that has declarations has none. */
export function callsIn({ origin }: { origin: Node }, names: string[]): ast.CallExpression[] {
  const render = isGenerated(origin) ? renderFunctionOf(origin) : undefined;
  const calls: ast.CallExpression[] = [];
  const pending: Node[] = render && names.length > 0 ? [render] : [];
  for (const node of pending) {
    const isWanted =
      ast.isCallExpression(node) && ast.isIdentifier(node.expression) && names.includes(node.expression.text);
    if (isWanted) calls.push(node);
    node.forEachChild((child) => void pending.push(child));
  }
  return calls;
}
