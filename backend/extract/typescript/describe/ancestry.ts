import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { MAX_TYPE_ARGUMENT_LENGTH } from "../../limits.ts";
import { type Doc, renderFlat } from "../print/layout.ts";
import { printName } from "../print/names.ts";
import { type PrintScope, typeParametersOf } from "../print/scope.ts";
import { precedenceOf, printType } from "../print/types.ts";
import { declarationsOf } from "../program/lookup.ts";
import { classOf } from "../symbols/facets.ts";
import { baseTypesOf, lastPartOf, nameIn } from "../symbols/structure.ts";
import { type Describer, scopeOf } from "./context.ts";
import { isPlatform } from "./platform.ts";

/** A class, an interface or an object type that gives a type some of its members. */
interface Ancestor {
  /** Binds its type parameters to the arguments that reach it. */
  scope: PrintScope;
  /** How many names away it is: 0 for the type's own declarations. */
  distance: number;
}

/** These keep the types of the properties that they let through. */
const PASSES_PROPERTIES = new Set(["Omit", "Pick", "Partial", "Required", "Readonly"]);

/**
 * Follows `extends` clauses, aliases and intersections, carrying type arguments along, so that an inherited member can
 * be printed as its author wrote it. Which members there are is still the checker's to say.
 */
export class Ancestry {
  readonly containers = new Map<Node, Ancestor>();
  /** The name by which each base is referred to, which may not be the one that it declares. */
  readonly references = new Map<Node, Node>();
  /** The bases whose members are not listed: the platform's, and those of dependencies that are not loaded. */
  readonly outside: Doc[] = [];
  /** The conditional types on the way, whose branches are not followed. */
  readonly conditionals: ast.ConditionalTypeNode[] = [];
  /** Some type on the way computes its properties, so what is written may not be what comes out. */
  isComputed = false;
  /** The type has members from somewhere other than its own declarations. */
  hasBases = false;
  /** Some members are a dependency's, and are not listed. */
  omitsDependency = false;
  readonly #describer: Describer;
  readonly #aliases = new Set<Node>();

  constructor(describer: Describer) {
    this.#describer = describer;
  }

  addDeclaration(node: Node, scope: PrintScope, distance = 0): void {
    if (this.containers.has(node)) return;
    this.containers.set(node, { scope, distance });
    for (const base of baseTypesOf(node)) this.addType(base, scope, distance);
  }

  /** @param whole The utility type around it, which is what to show for a base outside. */
  addType(node: Node, scope: PrintScope, distance = 0, whole: Node = node): void {
    if (ast.isParenthesizedTypeNode(node)) this.addType(node.type, scope, distance);
    else if (ast.isIntersectionTypeNode(node)) for (const part of node.types) this.addType(part, scope, distance);
    else if (ast.isTypeLiteralNode(node)) this.containers.set(node, { scope, distance });
    else this.#addReference(node, scope, distance, whole);
  }

  #addReference(node: Node, scope: PrintScope, distance: number, whole: Node): void {
    this.hasBases = true;
    if (ast.isConditionalTypeNode(node)) this.conditionals.push(node);
    const { symbols } = this.#describer;
    const name = ast.isTypeQueryNode(node) ? undefined : nameIn(node);
    const symbol = name && symbols.targetAt(lastPartOf(name));
    const typeArguments = typeArgumentsOf(node);
    const [first] = typeArguments;
    if (!name || (symbol && symbol.flags & SymbolFlags.TypeParameter)) this.isComputed = true;
    else if (symbol && !isPlatform(this.#describer, symbol.declarations[0]?.path ?? ""))
      this.#addSymbol(symbol, node, scope, distance + 1);
    else if (symbol && first && PASSES_PROPERTIES.has(printName(name))) this.addType(first, scope, distance + 1, whole);
    else if (symbol && symbol.flags & SymbolFlags.TypeAlias) this.isComputed = true;
    else this.outside.push(printType(whole, scope));
  }

  #addSymbol(symbol: TsSymbol, reference: Node, outer: PrintScope, distance: number): void {
    // A class extends a value, whose instances need not be the type of the same name.
    const extendsValue =
      ast.isHeritageClause(reference.parent) &&
      reference.parent.token === ast.SyntaxKind.ExtendsKeyword &&
      ast.isClassLikeDeclaration(reference.parent.parent);
    const declarations = declarationsOf(symbol).map((node) => classOf(node) ?? node);
    if (extendsValue && !declarations.some(ast.isClassLikeDeclaration)) {
      this.isComputed = true;
      return;
    }
    for (const node of declarations) {
      const isAlias = ast.isTypeAliasDeclaration(node);
      if ((!isAlias && !ast.isObjectTypeDeclaration(node)) || this.#aliases.has(node) || this.containers.has(node))
        continue;
      this.references.set(node, nameIn(reference) ?? reference);
      const scope = bindArguments(scopeOf(this.#describer, node), node, typeArgumentsOf(reference), outer);
      if (!scope) this.isComputed = true;
      else if (isAlias) {
        this.#aliases.add(node);
        this.addType(node.type, scope, distance);
      } else this.addDeclaration(node, scope, distance);
    }
  }
}

export function typeArgumentsOf(node: Node): readonly Node[] {
  const takesArguments =
    ast.isTypeReferenceNode(node) || ast.isExpressionWithTypeArguments(node) || ast.isImportTypeNode(node);
  return (takesArguments && node.typeArguments) || [];
}

/** Undefined where an argument is unknown or too long, and the checker has to fill it in. */
export function bindArguments(
  scope: PrintScope,
  declaration: Node,
  given: readonly Node[],
  outer: PrintScope,
): PrintScope | undefined {
  for (const [index, { name, defaultType }] of typeParametersOf(declaration).entries()) {
    const [node, where] = given[index] ? [given[index], outer] : [defaultType, scope];
    if (!node) return undefined;
    const doc = printType(node, where);
    const argument = renderFlat(doc).text;
    if (argument.length > MAX_TYPE_ARGUMENT_LENGTH) return undefined;
    scope.bindings.set(name.text, { doc, precedence: precedenceOf(node, where), argument });
  }
  return scope;
}
