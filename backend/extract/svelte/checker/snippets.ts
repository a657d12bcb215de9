import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { ContentParam } from "../../../../shared/manifest/component.ts";
import type { Asking } from "../../typescript/batch.ts";
import { typeArgumentsOf } from "../../typescript/describe/ancestry.ts";
import { typeText } from "../../typescript/describe/context.ts";
import { printInferred } from "../../typescript/describe/inferred.ts";
import { isWritten, printName } from "../../typescript/print/names.ts";
import type { Scope } from "../../typescript/print/scope.ts";

import { commentOf } from "../../typescript/symbols/comments.ts";
import { isSvelte } from "../program/shipped-svelte.ts";
import { type Field, type Inquiry, inferIn, inferredScope } from "./field.ts";

/** The parameters of a prop that is a `Snippet`. Undefined for any other prop. */
export function* snippetParamsOf(inquiry: Inquiry, field: Field): Asking<ContentParam[] | undefined> {
  const { checker } = inquiry.describer;
  if (field.type.isIntrinsicType() || field.type.isLiteralType()) return undefined;
  const type = yield* checker.getNonNullableType.gen(field.type);
  if (!type.isTypeReference() || !isSnippet(inquiry, yield* type.getSymbol.gen())) return undefined;

  const { node } = field.printed;
  const isSpelledOut = node && ast.isTypeReferenceNode(node) && printName(node.typeName) === "Snippet";
  const [written] = isSpelledOut ? typeArgumentsOf(node) : [];
  if (written && ast.isTupleTypeNode(written)) return paramsIn(inquiry, written, field.scope);
  const [parameters] = yield* checker.getTypeArguments.gen(type);

  const inferred = parameters && (yield* inferIn(inquiry, parameters)).node;
  return inferred && ast.isTupleTypeNode(inferred) ? paramsIn(inquiry, inferred, inferredScope(inquiry)) : [];
}

function isSnippet({ describer }: Inquiry, symbol: TsSymbol | undefined): boolean {
  return symbol?.name === "Snippet" && isSvelte(describer.files.locate(symbol.declarations[0]?.path ?? "")?.unit);
}

function paramsIn({ describer }: Inquiry, tuple: ast.TupleTypeNode, scope: Scope): ContentParam[] {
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
