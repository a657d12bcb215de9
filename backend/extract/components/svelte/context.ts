import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { TypeFlags } from "typescript/sync";
import type { ComponentSource } from "../../svelte-source/read-source.ts";
import { isWritten } from "../../typescript/print/names.ts";
import { valueIn } from "../../typescript/symbols/facets.ts";
import type { FoundComponent } from "../../typescript/symbols/found-component.ts";
import type { Field, FieldContext } from "../model/field.ts";
import type { PropsShape } from "./props-shape.ts";
import { isGenerated, scriptVariable } from "./render-function.ts";

/** All that is needed to ask about one Svelte component. */
export interface ComponentContext extends FoundComponent, FieldContext {
  shape: PropsShape;
  /** Missing where the package ships none, or none of it parses. */
  source?: ComponentSource;
  /** Nobody wrote a type for its props, so it is only what its script implies. */
  isInferred: boolean;
}

/** Whether the checker knows nothing of a field but what any value has, or its default of nothing. */
export function isUntyped({ type, printed }: Field): boolean {
  const isAuthors = printed.node !== undefined && isWritten(printed.node) && !ast.isKeywordTypeNode(printed.node);
  return !isAuthors && (type.flags & (TypeFlags.Any | TypeFlags.Null | TypeFlags.Undefined)) !== 0;
}

/** The props of a generated module stand for its script's variables. */
export function variableBehind(node: Node): ast.VariableDeclaration | undefined {
  if (!isGenerated(node)) return undefined;
  const { type, initializer } = valueIn(node);
  const name = type && ast.isTypeQueryNode(type) ? type.exprName : initializer;
  return name && ast.isIdentifier(name) ? scriptVariable(name) : undefined;
}
