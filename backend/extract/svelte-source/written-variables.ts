import type { ComponentFile } from "./component-file.ts";
import { boundNames, dottedName, isFunction, type Node, type Span } from "./syntax.ts";

interface Scope extends Span {
  names: Set<string>;
  parent?: Scope;
}

const BLOCKS = new Set(["BlockStatement", "ForStatement", "ForInStatement", "ForOfStatement", "SwitchStatement"]);

/** The variables at the top of a script that the component assigns to or binds. A local of the same name is another one. */
export function writtenVariables(file: ComponentFile): Set<string> {
  const writes: { name: string; scope?: Scope }[] = [];
  let scope: Scope | undefined;
  for (const node of file.nodes) {
    while (scope && scope.end <= node.start) scope = scope.parent;
    const opened = namesOpenedBy(node);
    if (opened) scope = { start: node.start, end: node.end, names: new Set(opened), parent: scope };
    if (node.type === "VariableDeclarator") for (const { name } of boundNames(node.id)) scope?.names.add(name);
    for (const name of targetsOf(node).flatMap((target) => dottedName(target) ?? [])) writes.push({ name, scope });
  }
  return new Set(writes.filter((write) => !declares(write.scope, write.name)).map(({ name }) => name));
}

function declares(innermost: Scope | undefined, name: string): boolean {
  for (let scope = innermost; scope; scope = scope.parent) if (scope.names.has(name)) return true;
  return false;
}

/** The parameters of a node that is a scope. Undefined for any other node. */
function namesOpenedBy(node: Node): string[] | undefined {
  const patterns =
    (isFunction(node) && node.params) ||
    (node.type === "CatchClause" && [node.param]) ||
    (node.type === "EachBlock" && [node.context]) ||
    (node.type === "SnippetBlock" && node.parameters) ||
    (BLOCKS.has(node.type) && []);
  return patterns ? patterns.flatMap(boundNames).map(({ name }) => name) : undefined;
}

function targetsOf(node: Node): Node[] {
  if (node.type === "AssignmentExpression") return [node.left, ...boundNames(node.left)];
  if (node.type === "UpdateExpression") return [node.argument];
  return node.type === "BindDirective" ? [node.expression] : [];
}
