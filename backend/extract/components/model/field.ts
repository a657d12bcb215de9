import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { all, CheckFlags, SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import type { PackageFiles } from "../../../package/package-files.ts";
import { isBlank } from "../../comments/parse.ts";
import { documentedOf } from "../../svelte-source/comments.ts";
import type { CompilerQuery } from "../../typescript/batch.ts";
import { type Describer, scopeOf, withCommentLinks } from "../../typescript/describe/context.ts";
import { inferType, madeFor, printInferred } from "../../typescript/describe/inferred.ts";
import type { PrintScope } from "../../typescript/print/scope.ts";
import type { PrintedType } from "../../typescript/print/types.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { commentOf, isHidden } from "../../typescript/symbols/comments.ts";
import { valueIn } from "../../typescript/symbols/facets.ts";
import type { TypeResolver } from "./resolved-type.ts";

/** All that is needed to ask about the fields of one component. */
export interface FieldContext {
  describer: Describer;
  resolver: TypeResolver;
  /** The package that declares the component. */
  pkg: PackageFiles;
  /** The declaration in which the component's type parameters are in scope. */
  anchor: Node;
  /** What is known of how the props type is written, which spares questions to the checker. */
  shape?: { containers: ReadonlyMap<Node, PrintScope | undefined>; isComputed: boolean };
}

/** A property of a component's props, events or slots, or of a slot's parameters. */
export interface Field {
  name: string;
  /** Of several declarations, the one in the component's own package. */
  node?: Node;
  type: Type;
  /** As written where that holds, or else inferred. */
  printed: PrintedType;
  /** The scope that `printed.node` prints in. */
  scope: PrintScope;
  optional: boolean;
  hidden: boolean;
  documented: Documented;
}

/** @param variableBehind Gives the variable that a generated declaration stands for, whose type is the true one. */
export function* readField(
  context: FieldContext,
  symbol: TsSymbol,
  variableBehind?: (node: Node) => ast.VariableDeclaration | undefined,
): CompilerQuery<Field> {
  const { describer } = context;
  const nodes = declarationsOf(symbol);
  const own = nodes.filter((candidate) => isInPackage(context, candidate.getSourceFile().fileName));
  const node = own[0] ?? nodes[0];
  const variable = node && variableBehind?.(node);
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
  const type = yield* variable
    ? describer.checker.getTypeAtLocation.gen(variable.name)
    : describer.checker.getTypeOfSymbol.gen(symbol);

  const typed = variable ?? node;
  const written = typed && (yield* writtenTypeOf(context, symbol, typed, type, own.length === 1));
  const scope = written?.scope ?? inferredScope(context);
  const printed = written ? printInferred(written.node, scope, optional) : yield* inferIn(context, type, optional);

  // An attribute's comment says nothing of a prop that only has its name.
  const documented = firstComment(context, own.length > 0 ? own : nodes);
  return { name: symbol.name, node, type, printed, scope, optional, hidden: node ? isHidden(node) : false, documented };
}

export function firstComment({ describer }: FieldContext, nodes: readonly Node[]): Documented {
  const commented = nodes.find((node) => !isBlank(commentOf(node)));
  if (!commented) return { description: "", tags: {} };
  return withCommentLinks(describer, documentedOf(commentOf(commented)), commented);
}

/** Prints a type that nobody wrote down, as seen from inside the component. */
export function inferIn(context: FieldContext, type: Type, optional = false): CompilerQuery<PrintedType> {
  return inferType(context.describer, type, context.anchor, inferredScope(context), optional);
}

export function inferredScope({ describer, anchor }: FieldContext): PrintScope {
  return madeFor(anchor, scopeOf(describer, anchor));
}

export function isInPackage({ describer, pkg }: FieldContext, path: string): boolean {
  return describer.files.locate(path)?.pkg === pkg;
}

/** A declaration's type as its author wrote it, unless type arguments or a mapped type have made something else of it. */
function* writtenTypeOf(
  { describer, shape }: FieldContext,
  symbol: TsSymbol,
  declaration: Node,
  actual: Type,
  isSoleOwn: boolean,
): CompilerQuery<{ node: Node; scope: PrintScope } | undefined> {
  const node = valueIn(declaration).type;
  if (!node || isPickedInPlace(node)) return undefined;
  const bound = shape?.containers.get(declaration.parent);
  const scope = bound ?? scopeOf(describer, declaration);
  const isMapped = symbol.checkFlags & CheckFlags.Mapped && (shape?.isComputed ?? true);
  const isIntersected = symbol.checkFlags & CheckFlags.Synthetic && !isSoleOwn;
  const mayDiffer = (!bound && scope.bindings.size > 0) || isMapped || isIntersected;
  if (!mayDiffer) return { node, scope };
  const { checker } = describer;
  const declared = yield* checker.getTypeAtLocation.gen(node);
  const [left, right] = yield* all(checker.getNonNullableType.gen(declared), checker.getNonNullableType.gen(actual));
  return left === right ? { node, scope } : undefined;
}

/** `{ hack(event: E): void }["hack"]` is a trick for the checker, and only a function to a reader. */
function isPickedInPlace(type: Node): boolean {
  if (ast.isUnionTypeNode(type)) return type.types.some(isPickedInPlace);
  return ast.isIndexedAccessTypeNode(type) && ast.isTypeLiteralNode(type.objectType);
}
