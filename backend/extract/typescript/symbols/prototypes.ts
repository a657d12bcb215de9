import * as ast from "typescript/ast";
import { type Node, NodeFlags, SyntaxKind } from "typescript/ast";
import { nameParts, printName } from "../print/names.ts";
import { isAssignment, unwrap } from "./assignments.ts";

/** What older JavaScript assigns to a function to make a class of it. TypeScript 7 no longer reads this. */
export interface Prototype {
  /** Assignments to `Name.prototype.member`, and the properties of an object that is assigned to `Name.prototype`. */
  members: Node[];
  /** The second argument of `inherits(Name, Base)`, or the `Base` of `Object.create(Base.prototype)`. */
  base?: Node;
}

const prototypesByBlock = new WeakMap<Node, Map<string, Prototype>>();

/** The prototype of a function or a variable that is declared in JavaScript, if anything is put on it. */
export function prototypeOf(node: Node): Prototype | undefined {
  if (!(node.flags & NodeFlags.JavaScriptFile)) return undefined;
  const isNamed = ast.isFunctionDeclaration(node) || ast.isVariableDeclaration(node);
  if (!isNamed || !node.name) return undefined;
  const block = ast.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent;
  if (!ast.isSourceFile(block) && !ast.isBlock(block)) return undefined;
  const prototypes = prototypesByBlock.get(block) ?? findPrototypes(block.statements);
  prototypesByBlock.set(block, prototypes);
  return prototypes.get(printName(node.name));
}

/** The assignments to `this` among a constructor function's own statements. */
export function thisAssignments(body: Node | undefined): Node[] {
  return (body && ast.isBlock(body) ? expressionsOf(body.statements) : []).filter(
    (node) =>
      isAssignment(node) &&
      ast.isPropertyAccessExpression(node.left) &&
      node.left.expression.kind === SyntaxKind.ThisKeyword,
  );
}

function expressionsOf(statements: readonly Node[]): Node[] {
  return statements.filter(ast.isExpressionStatement).map(({ expression }) => expression);
}

function findPrototypes(statements: readonly Node[]): Map<string, Prototype> {
  const prototypes = new Map<string, Prototype>();
  const of = (name: string) => {
    const prototype = prototypes.get(name) ?? { members: [] };
    prototypes.set(name, prototype);
    return prototype;
  };
  for (const expression of expressionsOf(statements)) {
    if (ast.isCallExpression(expression) && /\binherits$/.test(expression.expression.getText())) {
      const [derived, base] = expression.arguments;
      if (derived && ast.isIdentifier(derived)) of(derived.text).base = base;
    }
    for (let node = expression; isAssignment(node); node = node.right) {
      const [name, property, member, deeper] = namesOf(node.left);
      if (name === undefined || property !== "prototype" || member === "constructor" || deeper) continue;
      const value = unwrap(node.right);
      if (member !== undefined) of(name).members.push(node);
      else if (ast.isObjectLiteralExpression(value))
        of(name).members.push(...value.properties.filter((each) => !ast.isSpreadAssignment(each)));
      else of(name).base = createdFrom(value);
    }
  }
  return prototypes;
}

function createdFrom(value: Node): Node | undefined {
  if (ast.isNewExpression(value)) return value.expression;
  const [argument] = ast.isCallExpression(value) ? value.arguments : [];
  return argument && ast.isPropertyAccessExpression(argument) ? argument.expression : undefined;
}

function namesOf(node: Node): string[] {
  return nameParts(node)?.map(printName) ?? [];
}
