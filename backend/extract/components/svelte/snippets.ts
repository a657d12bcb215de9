import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { ContentParam } from "../../../../shared/manifest/component.ts";
import type { CompilerQuery } from "../../typescript/batch.ts";
import { typeArgumentsOf } from "../../typescript/describe/ancestry.ts";
import { typeText } from "../../typescript/describe/context.ts";
import { printInferred } from "../../typescript/describe/inferred.ts";
import { isWritten, printName } from "../../typescript/print/names.ts";
import type { PrintScope } from "../../typescript/print/scope.ts";
import { isSvelte } from "../../typescript/program/svelte/shipped-svelte.ts";
import { commentOf } from "../../typescript/symbols/comments.ts";
import { type Field, inferIn, inferredScope } from "../model/field.ts";
import type { ComponentContext } from "./context.ts";

/** The parameters of a prop that is a `Snippet`. Undefined for any other prop. */
export function* snippetParamsOf(context: ComponentContext, field: Field): CompilerQuery<ContentParam[] | undefined> {
  const { checker } = context.describer;
  if (field.type.isIntrinsicType() || field.type.isLiteralType()) return undefined;
  const type = yield* checker.getNonNullableType.gen(field.type);
  if (!type.isTypeReference() || !isSnippet(context, yield* type.getSymbol.gen())) return undefined;

  const { node } = field.printed;
  const isSpelledOut = node && ast.isTypeReferenceNode(node) && printName(node.typeName) === "Snippet";
  const [written] = isSpelledOut ? typeArgumentsOf(node) : [];
  if (written && ast.isTupleTypeNode(written)) return paramsIn(context, written, field.scope);
  const [parameters] = yield* checker.getTypeArguments.gen(type);

  const inferred = parameters && (yield* inferIn(context, parameters)).node;
  return inferred && ast.isTupleTypeNode(inferred) ? paramsIn(context, inferred, inferredScope(context)) : [];
}

function isSnippet({ describer }: ComponentContext, symbol: TsSymbol | undefined): boolean {
  return symbol?.name === "Snippet" && isSvelte(describer.files.locateSymbol(symbol)?.pkg);
}

function paramsIn({ describer }: ComponentContext, tuple: ast.TupleTypeNode, scope: PrintScope): ContentParam[] {
  return tuple.elements.map((element: Node, index) => {
    const isNamed = ast.isNamedTupleMember(element);
    const optional = isNamed ? element.questionToken !== undefined : ast.isOptionalTypeNode(element);
    const type = isNamed || ast.isOptionalTypeNode(element) ? element.type : element;
    const description = isWritten(element) ? commentOf(element).description : "";
    return {
      name: isNamed ? element.name.text : `arg${index + 1}`,
      ...typeText(describer, printInferred(type, scope, optional && !isWritten(type)).doc),
      ...(optional && { optional }),
      ...(description && { description }),
    };
  });
}
