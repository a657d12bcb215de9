import * as ast from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { memberName } from "../typescript/print/names.ts";
import { declarationsOf } from "../typescript/program/lookup.ts";
import type { Reader } from "../typescript/program/reader.ts";
import { originOfName } from "../typescript/symbols/import-origin.ts";
import { lastPartOf } from "../typescript/symbols/structure.ts";
import { callApp, createApp, isAppType, isDeclaredByHono } from "./hono.ts";
import { fieldOf, type RouteTable, tablesIn, textOf, UNKNOWN, type Value } from "./values.ts";

/** Calls and loops multiply, so the walk is bounded. An app of a thousand routes takes a tenth of this. */
export const MAX_STEPS = 100_000;
/** Deeper syntax and calls would overflow the stack. */
const MAX_DEPTH = 700;
/** Far longer than any path. Strings that are added to themselves double at each step, as lists do. */
const MAX_LENGTH = 2_000;

/**
 * Follows a module's statements in order, into the functions and files that they use, to learn which apps get which
 * routes. Nothing is run: it knows strings, lists, objects, functions and apps, and takes both sides of every branch.
 */
export class Tracer {
  /** The apps that the entry point's own code serves. */
  readonly served = new Set<RouteTable>();
  /** The calls that were made on an app. */
  readonly followed = new Set<Node>();
  readonly entered = new Set<Node>();
  isCutShort = false;
  readonly #reader: Reader;
  /** By declaration. With no recursion, each has one value at a time. */
  readonly #values = new Map<Node, Value>();
  readonly #results = new Map<Node, Value>();
  /** Functions that touched no app and gave nothing known, and so need no second visit. */
  readonly #inert = new Set<Node>();
  readonly #calls: Node[] = [];
  #modules = 0;
  #appCalls = 0;
  #steps = 0;
  #depth = 0;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  run(file: ast.SourceFile): void {
    if (this.entered.has(file) || file.isDeclarationFile) return;
    this.entered.add(file);
    for (const statement of file.statements) this.#evaluate(statement);
  }

  valueOf(symbol: TsSymbol | undefined): Value | undefined {
    for (const node of symbol ? declarationsOf(symbol) : []) {
      this.#import(node.getSourceFile());
      if (ast.isFunctionLikeDeclaration(node) && node.body) return { kind: "function", node };
      if (ast.isEnumMember(node) && node.initializer) return this.#evaluate(node.initializer);
      if (this.#values.has(node)) return this.#values.get(node);
    }
    return undefined;
  }

  call(node: ast.FunctionLikeDeclaration, args: Value[] = []): Value {
    const takesApp = args.some((arg) => tablesIn(arg).length > 0);
    if (!node.body || this.#calls.includes(node) || (this.#inert.has(node) && !takesApp)) return UNKNOWN;
    const appCalls = this.#appCalls;
    this.entered.add(node);
    this.#calls.push(node);
    this.#results.delete(node);
    for (const [index, parameter] of node.parameters.entries()) this.#bind(parameter, args[index]);
    const body = this.#evaluate(node.body);
    this.#calls.pop();
    const result = this.#results.get(node) ?? body;
    if (result.kind === "unknown" && appCalls === this.#appCalls) this.#inert.add(node);
    return result;
  }

  #import(file: ast.SourceFile): void {
    this.#modules++;
    this.run(file);
    this.#modules--;
  }

  #serve(tables: RouteTable[]): Value {
    if (this.#modules === 0) for (const table of tables) this.served.add(table);
    return { kind: "server", tables };
  }

  #evaluate(node: Node | undefined): Value {
    if (!node || ast.isTypeNode(node)) return UNKNOWN;
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) {
      this.isCutShort = true;
      return UNKNOWN;
    }
    this.#depth++;
    const value = this.#expression(node) ?? this.#statement(node);
    this.#depth--;
    return value.kind === "unknown" && !value.node ? { kind: "unknown", node } : value;
  }

  #expression(node: Node): Value | undefined {
    if (ast.isStringLiteralLikeNode(node)) return { kind: "text", text: node.text };
    if (ast.isIdentifier(node)) return this.valueOf(this.#reader.symbols.targetAt(node)) ?? this.#literalType(node);
    if (ast.isArrowFunction(node) || ast.isFunctionExpression(node) || ast.isMethodDeclaration(node))
      return { kind: "function", node };
    if (isTransparent(node)) return this.#evaluate(node.expression);
    if (ast.isCallExpression(node)) return this.#callExpression(node);
    if (ast.isNewExpression(node)) return this.#construct(node);
    if (ast.isPropertyAccessExpression(node)) return this.#property(this.#evaluate(node.expression), node);
    if (ast.isArrayLiteralExpression(node)) return { kind: "list", items: this.#list(node.elements) };
    if (ast.isObjectLiteralExpression(node)) return this.#object(node);
    if (ast.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap((span) => [textOf(this.#evaluate(span.expression)), span.literal.text]);
      return concatenate([node.head.text, ...spans]);
    }
    if (!ast.isBinaryExpression(node)) return undefined;
    if (node.operatorToken.kind === SyntaxKind.PlusToken)
      return concatenate([node.left, node.right].map((side) => textOf(this.#evaluate(side))));
    const { kind } = node.operatorToken;
    if (kind !== SyntaxKind.EqualsToken && kind !== SyntaxKind.QuestionQuestionEqualsToken) return undefined;
    const value = this.#evaluate(node.right);
    const target = this.#reader.symbols.targetAt(lastPartOf(node.left));
    for (const declaration of target ? declarationsOf(target) : []) this.#values.set(declaration, value);
    return value;
  }

  #statement(node: Node): Value {
    if (ast.isVariableDeclaration(node)) this.#bind(node, undefined);
    else if (ast.isExportAssignment(node)) this.#values.set(node, this.#evaluate(node.expression));
    else if (ast.isReturnStatement(node)) {
      const [value, owner] = [this.#evaluate(node.expression), this.#calls.at(-1)];
      if (owner && (this.#results.get(owner)?.kind ?? "unknown") === "unknown") this.#results.set(owner, value);
    } else if (ast.isForOfStatement(node) && ast.isVariableDeclarationList(node.initializer)) {
      for (const item of itemsOf(this.#evaluate(node.expression))) {
        for (const variable of node.initializer.declarations) this.#bind(variable, item);
        this.#evaluate(node.statement);
      }
    } else if (ast.isImportDeclaration(node)) {
      // Other imports are followed when a name from them is used.
      const module = node.importClause ? undefined : this.#reader.symbols.targetAt(node.moduleSpecifier);
      for (const file of module ? declarationsOf(module).filter(ast.isSourceFile) : []) this.#import(file);
    } else if (!isDeclarationOnly(node)) node.forEachChild((child) => void this.#evaluate(child));
    return UNKNOWN;
  }

  #bind(node: ast.VariableDeclaration | ast.ParameterDeclaration | ast.BindingElement, given: Value | undefined): void {
    const value = given ?? this.#evaluate(node.initializer);
    this.#values.set(node, value);
    if (!node.name || !ast.isBindingPattern(node.name)) return;
    for (const [index, element] of node.name.elements.entries()) {
      if (!ast.isBindingElement(element) || !element.name) continue;
      const key = element.propertyName ?? element.name;
      const part = value.kind === "list" ? value.items[index] : fieldOf(value, memberName(key));
      this.#bind(element, part ?? (value.kind === "object" ? undefined : UNKNOWN));
    }
  }

  #list(nodes: readonly Node[]): Value[] {
    const items = nodes.flatMap((node) =>
      ast.isSpreadElement(node) ? itemsOf(this.#evaluate(node.expression)) : [this.#evaluate(node)],
    );
    this.isCutShort ||= items.length > MAX_LENGTH;
    return items.slice(0, MAX_LENGTH);
  }

  #object(node: ast.ObjectLiteralExpression): Value {
    const { checker, symbols } = this.#reader;
    const fields = new Map<string, Value>();
    for (const property of node.properties) {
      if (ast.isSpreadAssignment(property)) {
        const spread = this.#evaluate(property.expression);
        if (spread.kind === "object") for (const [name, value] of spread.fields) fields.set(name, value);
      } else if (ast.isShorthandPropertyAssignment(property)) {
        const symbol = symbols.resolve(checker.getShorthandAssignmentValueSymbol(property));
        fields.set(memberName(property.name), this.valueOf(symbol) ?? UNKNOWN);
      } else {
        const value = this.#evaluate(ast.isPropertyAssignment(property) ? property.initializer : property);
        fields.set(memberName(property.name), value);
      }
    }
    return { kind: "object", node, fields };
  }

  #property(owner: Value, node: ast.PropertyAccessExpression): Value {
    if (owner.kind === "app") return node.name.text === "fetch" ? this.#serve([owner.table]) : UNKNOWN;
    if (owner.kind === "server") return owner;
    if (owner.kind === "object") return owner.fields.get(node.name.text) ?? UNKNOWN;
    return this.valueOf(this.#reader.symbols.targetAt(node.name)) ?? this.#literalType(node);
  }

  /** A constant of a dependency has no syntax to follow, but its type may be its value. */
  #literalType(node: Node): Value {
    const isArgument = ast.isCallExpression(node.parent) && node.parent.arguments[0] === node;
    const type =
      isArgument || ast.isTemplateSpan(node.parent) ? this.#reader.checker.getTypeAtLocation(node) : undefined;
    return type?.isStringLiteralType() ? { kind: "text", text: type.value } : UNKNOWN;
  }

  #callExpression(node: ast.CallExpression): Value {
    const { expression: callee } = node;
    const isMethod = ast.isPropertyAccessExpression(callee) || ast.isElementAccessExpression(callee);
    const owner = isMethod ? this.#evaluate(callee.expression) : undefined;
    const name = ast.isElementAccessExpression(callee)
      ? textOf(this.#evaluate(callee.argumentExpression))
      : nameOf(lastPartOf(callee));
    const args = this.#list(node.arguments);
    const result = owner?.kind === "app" && name ? callApp(owner, name, args, node) : undefined;
    if (result) {
      this.#appCalls++;
      this.followed.add(node);
      return result;
    }
    const target = !owner
      ? this.#evaluate(callee)
      : ast.isPropertyAccessExpression(callee)
        ? this.#property(owner, callee)
        : UNKNOWN;
    if (target.kind === "function") return this.call(target.node, args);
    return target.kind === "server" ? target : this.#callLibrary(node, name, owner, args);
  }

  #callLibrary(node: ast.CallExpression, name: string | undefined, owner: Value | undefined, args: Value[]): Value {
    const [first = UNKNOWN] = args;
    if (name === "createHandlers") return { kind: "list", items: args };
    if ((name === "createRoute" || name === "freeze") && first.kind === "object") return first;
    if (name === "entries" && first.kind === "object") {
      const pairs = [...first.fields].map(([text, value]): Value[] => [{ kind: "text", text }, value]);
      return { kind: "list", items: pairs.map((items) => ({ kind: "list", items })) };
    }
    const isHonos = isDeclaredByHono(this.#reader, this.#reader.symbols.targetAt(lastPartOf(node.expression)));
    if (isHonos && isAppType(this.#reader, this.#reader.checker.getTypeAtLocation(node))) return createApp();
    // A library calls the functions that it is given: `Deno.serve((request) => …)`, `paths.forEach((path) => …)`.
    const results = args.flatMap((arg) =>
      arg.kind === "function" ? itemsOf(owner ?? UNKNOWN).map((item) => this.call(arg.node, [item])) : [arg],
    );
    const tables = results.flatMap(tablesIn);
    return tables.length > 0 ? this.#serve([...new Set(tables)]) : UNKNOWN;
  }

  #construct(node: ast.NewExpression): Value {
    const reader = this.#reader;
    const args = this.#list(node.arguments ?? []);
    const symbol = reader.symbols.targetAt(lastPartOf(node.expression));
    // Where Hono's own types could not be loaded, the import still says what this is.
    const isApp = symbol
      ? isAppType(reader, reader.checker.getTypeAtLocation(node))
      : originOfName(reader, node.expression)?.names.at(-1)?.endsWith("Hono");
    if (isApp) return createApp();
    const own = symbol && declarationsOf(symbol).find(ast.isClassLikeDeclaration);
    const members: readonly Node[] = own && !own.getSourceFile().isDeclarationFile ? own.members : [];
    for (const field of members.filter(ast.isPropertyDeclaration))
      this.#values.set(field, this.#evaluate(field.initializer));
    for (const member of members.filter(ast.isConstructorDeclaration)) this.call(member, args);
    return UNKNOWN;
  }
}

function isTransparent(node: Node): node is Node & { expression: Node } {
  return (
    ast.isParenthesizedExpression(node) ||
    ast.isAsExpression(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isNonNullExpression(node) ||
    ast.isAwaitExpression(node)
  );
}

/** A statement that does nothing until something else uses it. */
function isDeclarationOnly(node: Node): boolean {
  return (
    ast.isFunctionLikeDeclaration(node) ||
    ast.isClassLikeDeclaration(node) ||
    ast.isInterfaceDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isExportDeclaration(node) ||
    ast.isJsxElement(node)
  );
}

function nameOf(node: Node): string | undefined {
  return ast.isIdentifier(node) ? node.text : undefined;
}

/** A list that cannot be read is taken to have one item. */
function itemsOf(value: Value): Value[] {
  return value.kind === "list" ? value.items : [UNKNOWN];
}

function concatenate(parts: (string | undefined)[]): Value {
  const text = parts.includes(undefined) ? undefined : parts.join("");
  return text === undefined || text.length > MAX_LENGTH ? UNKNOWN : { kind: "text", text };
}
