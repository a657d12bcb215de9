import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { all, CheckFlags, SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import { isBlank } from "../../comments/parse.ts";
import { documentedOf } from "../../svelte-source/comments.ts";
import type { ComponentSource } from "../../svelte-source/read-source.ts";
import type { CompilerQuery } from "../../typescript/batch.ts";
import { type Describer, scopeOf, withCommentLinks } from "../../typescript/describe/context.ts";
import { inferType, madeFor, printInferred } from "../../typescript/describe/inferred.ts";
import { isWritten } from "../../typescript/print/names.ts";
import type { PrintScope } from "../../typescript/print/scope.ts";
import type { PrintedType } from "../../typescript/print/types.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { componentPathOf } from "../../typescript/program/svelte/paths.ts";
import { commentOf, isHidden } from "../../typescript/symbols/comments.ts";
import { valueIn } from "../../typescript/symbols/facets.ts";
import type { FoundComponent } from "../../typescript/symbols/found-component.ts";

import type { PropsShape } from "./props-shape.ts";
import { isGenerated, scriptVariable } from "./render-function.ts";
import type { TypeResolver } from "./resolved-type.ts";

/** All that is needed to ask about one component. */
export interface ComponentContext extends FoundComponent {
  describer: Describer;
  resolver: TypeResolver;
  shape: PropsShape;
  /** Missing where the package ships none, or none of it parses. */
  source?: ComponentSource;
  /** Nobody wrote a type for its props, so it is only what its script implies. */
  isInferred: boolean;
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

/** @param isProp The props of a generated module stand for its script's variables, whose types are the true ones. */
export function* readField(context: ComponentContext, symbol: TsSymbol, isProp = false): CompilerQuery<Field> {
  const { describer } = context;
  const nodes = declarationsOf(symbol);
  const own = nodes.filter((candidate) => isInPackage(context, candidate.getSourceFile().fileName));
  const node = own[0] ?? nodes[0];
  const variable = isProp && node ? variableBehind(node) : undefined;
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
  const type = yield* variable
    ? describer.checker.getTypeAtLocation.gen(variable.name)
    : describer.checker.getTypeOfSymbol.gen(symbol);

  const typed = variable ?? node;
  const written = typed && (yield* writtenTypeOf(context, symbol, typed, type, own.length === 1));
  const scope = written?.scope ?? inferredScope(context);
  // Tools add `| undefined` to each optional prop that they declare.
  const isFromTool = typed !== undefined && componentPathOf(typed.getSourceFile().fileName) !== undefined;
  const printed = written
    ? printInferred(written.node, scope, optional && isFromTool)
    : yield* inferIn(context, type, optional);

  const commented = [...own, ...nodes].find(
    (candidate) => !isBlank(commentOf(candidate)) && isOwnOrOnly(candidate, own),
  );
  const documented = commented
    ? withCommentLinks(describer, documentedOf(commentOf(commented)), commented)
    : { description: "", tags: {} };
  return { name: symbol.name, node, type, printed, scope, optional, hidden: node ? isHidden(node) : false, documented };
}

/** Prints a type that nobody wrote down, as seen from inside the component. */
export function inferIn(context: ComponentContext, type: Type, optional = false): CompilerQuery<PrintedType> {
  return inferType(context.describer, type, anchorOf(context), inferredScope(context), optional);
}

export function inferredScope(context: ComponentContext): PrintScope {
  return madeFor(anchorOf(context), scopeOf(context.describer, anchorOf(context)));
}

/** The declaration in which the component's type parameters are in scope. */
export function anchorOf({ type, origin }: ComponentContext): Node {
  return type.generic ?? origin;
}

export function isInPackage({ describer, pkg }: ComponentContext, path: string): boolean {
  return describer.files.locate(path)?.pkg === pkg;
}

/** Whether the checker knows nothing of a field but what any value has, or its default of nothing. */
export function isUntyped({ type, printed }: Field): boolean {
  const isAuthors = printed.node !== undefined && isWritten(printed.node) && !ast.isKeywordTypeNode(printed.node);
  return !isAuthors && (type.flags & (TypeFlags.Any | TypeFlags.Null | TypeFlags.Undefined)) !== 0;
}

/** An attribute's comment says nothing of a prop that only has its name. */
function isOwnOrOnly(node: Node, own: Node[]): boolean {
  return own.length === 0 || own.includes(node);
}

function variableBehind(node: Node): ast.VariableDeclaration | undefined {
  if (!isGenerated(node)) return undefined;
  const { type, initializer } = valueIn(node);
  const name = type && ast.isTypeQueryNode(type) ? type.exprName : initializer;
  return name && ast.isIdentifier(name) ? scriptVariable(name) : undefined;
}

/** A declaration's type as its author wrote it, unless type arguments or a mapped type have made something else of it. */
function* writtenTypeOf(
  { describer, shape }: ComponentContext,
  symbol: TsSymbol,
  declaration: Node,
  actual: Type,
  isSoleOwn: boolean,
): CompilerQuery<{ node: Node; scope: PrintScope } | undefined> {
  const node = valueIn(declaration).type;
  if (!node) return undefined;
  const bound = shape.containers.get(declaration.parent);
  const scope = bound ?? scopeOf(describer, declaration);
  const isMapped = symbol.checkFlags & CheckFlags.Mapped && shape.isComputed;
  const isIntersected = symbol.checkFlags & CheckFlags.Synthetic && !isSoleOwn;
  const mayDiffer = (!bound && scope.bindings.size > 0) || isMapped || isIntersected;
  if (!mayDiffer) return { node, scope };
  const { checker } = describer;
  const declared = yield* checker.getTypeAtLocation.gen(node);
  const [left, right] = yield* all(checker.getNonNullableType.gen(declared), checker.getNonNullableType.gen(actual));
  return left === right ? { node, scope } : undefined;
}
