import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { ObjectFlags, type Signature, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { Param } from "../../../../shared/manifest/parts.ts";
import { toDocumented } from "../../comments/documented.ts";
import { type DocComment, emptyComment, isBlank } from "../../comments/parse.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { commentOf } from "../symbols/comments.ts";
import { groupOfProperty } from "../symbols/member-groups.ts";
import { type Describer, scopeOf, typeText } from "./context.ts";
import { inferType } from "./inferred.ts";

/** The fields of the object literal that a function returns, where any has a comment. */
export function* returnedFields(
  describer: Describer,
  signature: Signature,
  node: Node,
): CompilerQuery<{ fields?: Param[] }> {
  const { checker } = describer;
  if (!node.getSourceFile().text.includes("/**")) return {};
  const result = yield* checker.getReturnTypeOfSignature.gen(signature);
  if (!result.isObjectType() && !result.isUnionType()) return {};
  const type = yield* checker.getNonNullableType.gen((yield* checker.getAwaitedType.gen(result)) ?? result);
  if (!type.isObjectType() || !(type.objectFlags & ObjectFlags.Anonymous)) return {};
  const properties = (yield* checker.getPropertiesOfType.gen(type)).filter(
    ({ declarations: [first] }) =>
      first && describer.files.locate(first.path) && ast.isObjectLiteralElement(first.resolve() ?? node),
  );
  const comments = yield* each(properties, (property) => propertyComment(describer, property));
  if (comments.every(isBlank)) return {};
  const fields = yield* each([...properties.entries()], function* ([index, property]) {
    const comment = comments[index] ?? emptyComment();
    if (comment.hidden) return [];
    const optional = (property.flags & SymbolFlags.Optional) !== 0;
    const { doc } = yield* inferType(
      describer,
      yield* checker.getTypeOfSymbol.gen(property),
      node,
      scopeOf(describer, node),
      optional,
    );
    const { description, tags } = toDocumented(comment);
    return [
      {
        name: property.name,
        ...typeText(describer, doc),
        optional,
        ...(tags.default && { default: tags.default }),
        description,
      },
    ];
  });
  return { fields: fields.flat() };
}

/** A property's comment. `{ name }` is described where the name is declared. */
export function* propertyComment(describer: Describer, property: TsSymbol): CompilerQuery<DocComment> {
  const { nodes } = groupOfProperty(describer.program, property);
  const own = nodes.map(commentOf).find((comment) => !isBlank(comment));
  const [node] = nodes;
  if (own || !node || !ast.isShorthandPropertyAssignment(node)) return own ?? emptyComment();
  const value = describer.symbols.resolve(
    yield* describer.checker.getShorthandAssignmentValueSymbol.gen(node),
  )?.valueDeclaration;
  const declared = value && describer.files.locate(value.path) && value.resolve();
  return declared ? commentOf(declared) : emptyComment();
}
