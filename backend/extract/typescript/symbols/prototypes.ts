import * as ast from "typescript/ast";
import { type Node, NodeFlags, SyntaxKind } from "typescript/ast";
import { hasTag } from "../../comments/parse.ts";
import { printName } from "../print/names.ts";
import { expressionsOf, isAssignment, nameParts } from "../program/syntax.ts";
import { unwrap } from "./assignments.ts";
import { commentOf } from "./comments.ts";
import { nameNodeOf, signaturesOf } from "./facets.ts";

/** What older JavaScript assigns to a function to make a class of it. TypeScript 7 no longer reads this. */
export interface Prototype {
  /** Assignments to `Name.prototype.member`, and the properties of an object that is assigned to `Name.prototype`. */
  members: Node[];
  /** The second argument of `inherits(Name, Base)`, or the `Base` of `Object.create(Base.prototype)`. */
  base?: Node;
  /** A call that adds members by their descriptors, which are not read. */
  described?: Node;
}

/** Node's helper, and those of TypeScript and Babel. */
const INHERITS = /(?:\b_?inherits(?:Loose)?|\b__extends)$/;

const prototypesByBlock = new WeakMap<Node, Map<string, Prototype>>();

/** The prototype of a function, a class or a variable that is declared in JavaScript, if it is one of a class. */
export function prototypeOf(node: Node): Prototype | undefined {
  if (!(node.flags & NodeFlags.JavaScriptFile)) return undefined;
  return assignedPrototype(node) ?? (isConstructorFunction(node) ? { members: [] } : undefined);
}

/** Its comment says so, or it has a capital and assigns to `this`. */
function isConstructorFunction(node: Node): boolean {
  const [signature] = signaturesOf(node);
  if (!signature || !(ast.isFunctionDeclaration(signature) || ast.isFunctionExpression(signature))) return false;
  if (hasTag(commentOf(node), "constructor", "class")) return true;
  const name = nameNodeOf(signature) ?? nameNodeOf(node);
  return name !== undefined && /^[A-Z]/.test(printName(name)) && thisAssignments(signature.body).length > 0;
}

function assignedPrototype(node: Node): Prototype | undefined {
  const isNamed = ast.isFunctionDeclaration(node) || ast.isClassDeclaration(node) || ast.isVariableDeclaration(node);
  if (!isNamed || !node.name) return undefined;
  const block = ast.isVariableDeclaration(node) ? node.parent.parent.parent : node.parent;
  if (!ast.isSourceFile(block) && !ast.isBlock(block)) return undefined;
  const prototypes = prototypesByBlock.get(block) ?? findPrototypes(block.statements);
  prototypesByBlock.set(block, prototypes);
  return prototypes.get(printName(node.name));
}

/** The function in `var Name = (function () { function Name() {} … return Name; })()`, a class compiled for ES5. */
export function wrappedClassOf({ initializer }: ast.VariableDeclaration): ast.FunctionDeclaration | undefined {
  const call = initializer && unwrap(initializer);
  const wrapper = call && ast.isCallExpression(call) ? unwrap(call.expression) : undefined;
  const statements: readonly Node[] = wrapper && ast.isFunctionExpression(wrapper) ? wrapper.body.statements : [];
  const result = statements.findLast(ast.isReturnStatement)?.expression?.getText();
  return statements
    .filter(ast.isFunctionDeclaration)
    .find((inner) => inner.name?.text === result && assignedPrototype(inner));
}

/** The variable that a function is the wrapped class of. */
export function wrapperOf(node: Node): ast.VariableDeclaration | undefined {
  let outer: Node | undefined = ast.isFunctionDeclaration(node) && ast.isBlock(node.parent) ? node : undefined;
  while (outer && !ast.isVariableDeclaration(outer)) outer = outer.parent;
  return outer && wrappedClassOf(outer) === node ? outer : undefined;
}

/** A wrapper is given the base as its argument. */
function argumentFor(base: Node | undefined, block: Node | undefined): Node | undefined {
  const wrapper = block?.parent;
  if (!wrapper || !ast.isFunctionExpression(wrapper) || wrapper.parameters[0]?.getText() !== base?.getText())
    return base;
  const call = ast.isParenthesizedExpression(wrapper.parent) ? wrapper.parent.parent : wrapper.parent;
  return ast.isCallExpression(call) ? call.arguments[0] : base;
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

function findPrototypes(statements: readonly Node[]): Map<string, Prototype> {
  const prototypes = new Map<string, Prototype>();
  const of = (name: string) => {
    const prototype = prototypes.get(name) ?? { members: [] };
    prototypes.set(name, prototype);
    return prototype;
  };
  const aliases = prototypeAliases(statements);
  const pathOf = (node: Node) => {
    const [first = "", ...rest] = namesOf(node);
    return [...(aliases.get(first) ?? [first]), ...rest];
  };
  for (const expression of expressionsOf(statements)) {
    const callee = ast.isCallExpression(expression) ? expression.expression.getText() : "";
    const [target, ...others] = ast.isCallExpression(expression) ? expression.arguments : [];
    const [owner = "", part, beyond] = target ? pathOf(target) : [];
    const isDescribed = /^Object\.definePropert/.test(callee) ? part === "prototype" : callee.endsWith("_createClass");
    if (isDescribed) of(owner).described ??= expression;
    if (INHERITS.test(callee) && !part) of(owner).base = argumentFor(others[0], statements[0]?.parent);
    if (callee === "Object.assign" && part === "prototype" && !beyond)
      of(owner).members.push(...others.flatMap(propertiesIn));
    for (let node = expression; isAssignment(node); node = node.right) {
      const [name, property, member, deeper] = pathOf(node.left);
      if (name === undefined || property !== "prototype" || member === "constructor" || deeper) continue;
      const value = unwrap(node.right);
      if (member !== undefined) of(name).members.push(node);
      else if (ast.isObjectLiteralExpression(value)) of(name).members.push(...propertiesIn(value));
      else of(name).base = createdFrom(value);
    }
  }
  return prototypes;
}

/** `var proto = Name.prototype`. */
function prototypeAliases(statements: readonly Node[]): Map<string, string[]> {
  const variables = statements
    .filter(ast.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);
  return new Map(
    variables
      .map(({ name, initializer }): [string, string[]] => [printName(name), initializer ? namesOf(initializer) : []])
      .filter(([, path]) => path.length === 2 && path[1] === "prototype"),
  );
}

function propertiesIn(value: Node): Node[] {
  return ast.isObjectLiteralExpression(value) ? value.properties.filter((each) => !ast.isSpreadAssignment(each)) : [];
}

function createdFrom(value: Node): Node | undefined {
  if (ast.isNewExpression(value)) return value.expression;
  const [argument] = ast.isCallExpression(value) ? value.arguments : [];
  return argument && ast.isPropertyAccessExpression(argument) ? argument.expression : undefined;
}

function namesOf(node: Node): string[] {
  return nameParts(node)?.map(printName) ?? [];
}
