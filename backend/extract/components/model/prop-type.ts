import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Prop, TypeKind } from "../../../../shared/manifest/component.ts";
import { isHandlerName } from "../../svelte-source/prop-names.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { typeText } from "../../typescript/describe/context.ts";
import { type Doc, join, renderFlat } from "../../typescript/print/layout.ts";
import { isWritten } from "../../typescript/print/names.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import type { Field, FieldContext } from "./field.ts";

export type PropType = Pick<Prop, "type" | "links" | "resolvedType" | "kind" | "params">;

/** A handler that a props type declares on top of an element's own is an intersection of the two. */
const MAY_BE_CALLED = new Set<TypeKind>(["function", "intersection", "any"]);

/** A prop's type as written and as resolved, from its field in each branch of the props type. */
export function* describePropType(
  context: FieldContext,
  fields: [Field, ...Field[]],
  optional: boolean,
): CompilerQuery<PropType> {
  const [first] = fields;
  const written = (yield* each(fields, (field) => spellingOf(context, field))).join(" ");
  const types = fields.map(({ type }) => type);
  const resolvedType = yield* context.resolver.resolve(types, optional, written);
  const values = resolvedType?.kind === "union" ? resolvedType.parts : resolvedType && [resolvedType];
  const mayBeCalled = values?.some(({ kind }) => MAY_BE_CALLED.has(kind)) ?? true;
  return {
    ...typeText(context.describer, unionOf(fields)),
    ...(resolvedType && { resolvedType }),
    kind: mayBeCalled && isHandlerName(first.name) ? "handler" : "value",
  };
}

function unionOf(fields: Field[]): Doc {
  const distinct = [...new Map(fields.map(({ printed }) => [renderFlat(printed.doc).text, printed])).values()];
  const needsBrackets = (node?: Node) => distinct.length > 1 && node && ast.isFunctionOrConstructorTypeNode(node);
  return join(
    " | ",
    distinct.map(({ node, doc }) => (needsBrackets(node) ? ["(", doc, ")"] : doc)),
  );
}

/** A union as its author wrote it: in place, or in the alias that it is named by. */
function* spellingOf(
  { describer: { checker } }: FieldContext,
  { printed: { node, doc }, type }: Field,
): CompilerQuery<string> {
  const isNamed = node && isWritten(node) && type.isUnionType() && ast.isTypeReferenceNode(node);
  const alias = isNamed ? yield* (yield* checker.getTypeAtLocation.gen(node)).getAliasSymbol.gen() : undefined;
  const [declaration] = alias ? declarationsOf(alias) : [];
  const spelled = declaration && ast.isTypeAliasDeclaration(declaration) ? declaration.type : undefined;
  return spelled ? spelled.getSourceFile().text.slice(spelled.pos, spelled.end) : renderFlat(doc).text;
}
