import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { ObjectFlags, SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { CompilerQuery } from "../typescript/batch.ts";
import type { Reader } from "../typescript/program/reader.ts";

/** What the checker says of a type: the class or interface that it is, or else its properties. */
export interface Computed {
  named?: TsSymbol;
  properties: readonly TsSymbol[];
}

/** For a type, a value, or the result of a function. */
export function* computeAt({ checker }: Reader, node: Node): CompilerQuery<Computed> {
  let type: Type | undefined;
  if (ast.isSignatureDeclaration(node)) {
    const signature = yield* checker.getSignatureFromDeclaration.gen(node);
    const result = signature && (yield* checker.getReturnTypeOfSignature.gen(signature));
    type = result?.isObjectType() ? yield* checker.getAwaitedType.gen(result) : result;
  } else type = yield* checker.getTypeAtLocation.gen(node);
  if (type?.isUnionType()) type = yield* checker.getNonNullableType.gen(type);
  if (!type || !(type.isObjectType() || type.isIntersectionType())) return { properties: [] };

  const mayBeNamed = type.isObjectType() && type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
  const named = mayBeNamed && !ast.isClassLikeDeclaration(node) ? yield* type.getSymbol.gen() : undefined;
  if (named && named.flags & (SymbolFlags.Class | SymbolFlags.Interface)) return { named, properties: [] };
  // `Props["style"]` in a member is a type that is indexed where it is declared.
  if (ast.isIndexedAccessTypeNode(node) && !ast.isTypeAliasDeclaration(node.parent)) return { properties: [] };
  return { properties: yield* checker.getPropertiesOfType.gen(type) };
}
