import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import {
  all,
  CheckFlags,
  SignatureKind,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
} from "typescript/sync";
import type { Documented, Field } from "../../../../shared/manifest/parts.ts";
import { merge } from "../../../../shared/merge.ts";
import { counted } from "../../../../shared/text.ts";
import { memberAnchor } from "../../../../shared/urls.ts";
import { toDocumented } from "../../comments/documented.ts";
import type { DocComment } from "../../comments/parse.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { type Describer, scopeOf, typeText, withCommentLinks } from "../describe/context.ts";
import { propertyComment } from "../describe/fields.ts";
import { inferType, printInferred } from "../describe/inferred.ts";
import { isPlatform } from "../describe/platform.ts";
import { toCallable } from "../describe/type-signatures.ts";
import type { Doc } from "../print/layout.ts";
import { printFunctionType } from "../print/signatures.ts";
import { commentOf } from "../symbols/comments.ts";
import { valueIn } from "../symbols/facets.ts";
import { groupOfProperty } from "../symbols/member-groups.ts";
import { baseTypesOf, lastPartOf } from "../symbols/structure.ts";

/** Where a field is shown. */
export interface FieldPlace {
  /** The declaration of the symbol whose page it is. */
  anchor: Node;
  /** Only the first paragraph of its comment is wanted. */
  isBrief: boolean;
}

/** A property of an object type as a row of a table, with the type that it has there. */
export function* readField(
  describer: Describer,
  property: TsSymbol,
  { anchor, isBrief }: FieldPlace,
): CompilerQuery<{ field: Field; type: Type }> {
  const [node] = groupOfProperty(describer.program, property).nodes;
  const optional = (property.flags & SymbolFlags.Optional) !== 0;
  const type = yield* describer.checker.getTypeOfSymbol.gen(property);
  const isMethod = node && ast.isSignatureDeclaration(node) && !ast.isAccessorDeclaration(node);
  const doc =
    (isMethod ? (yield* readCalls(describer, type, node))?.doc : undefined) ??
    (node && (yield* writtenType(describer, property, node, type, optional))) ??
    (yield* inferType(describer, type, node ?? anchor, scopeOf(describer, node ?? anchor), optional)).doc;
  const comment = yield* fieldComment(describer, property);
  const field: Field = merge(
    { name: property.name, optional },
    typeText(describer, doc),
    describedBy(describer, comment, node ?? anchor, isBrief),
  );
  const owner = node && listingOwnerOf(node);
  describer.linker.later(() => {
    const page = owner && describer.linker.urlOfDeclaration(owner);
    if (page?.startsWith("/docs/")) field.url = `${page}#${memberAnchor(field)}`;
  });
  return { field, type };
}

/** The named type whose page lists a member. That of a union or of a computed type may not. */
function listingOwnerOf({ parent }: Node): Node | undefined {
  if (ast.isInterfaceDeclaration(parent) || ast.isClassDeclaration(parent)) return parent;
  const whole = ast.isTypeLiteralNode(parent) && ast.isIntersectionTypeNode(parent.parent) ? parent.parent : parent;
  return whole.parent && ast.isTypeAliasDeclaration(whole.parent) ? whole.parent : undefined;
}

/**
 * The branches of a union may each say what a property means for them alone. The comment of the base that they
 * override is true of them all, and so are all of theirs together.
 */
function* fieldComment(describer: Describer, property: TsSymbol): CompilerQuery<DocComment> {
  const { checker, program } = describer;
  const { nodes } = groupOfProperty(program, property);
  const comment = yield* propertyComment(describer, property);
  const texts = new Set(nodes.map((node) => commentOf(node).description).filter(Boolean));
  const owner = nodes[0]?.parent;
  const isOwnToBranches = property.checkFlags & CheckFlags.Synthetic && texts.size > 1;
  if (!owner || (comment.description !== "" && !isOwnToBranches)) return comment;
  const bases = ast.isInterfaceDeclaration(owner) ? baseTypesOf(owner) : [];
  const inherited = yield* each(bases, function* (base) {
    const overridden = yield* checker.getPropertyOfType.gen(yield* checker.getTypeAtLocation.gen(base), property.name);
    const isLoaded = overridden && !isPlatform(describer, overridden.declarations[0]?.path ?? "");
    return isLoaded ? (yield* propertyComment(describer, overridden)).description : "";
  });
  return merge(comment, { description: inherited.find(Boolean) ?? [...texts].join("\n\n") });
}

/** The field that stands for calling an object, if it can be called. */
export function* readCallField(describer: Describer, type: Type, place: FieldPlace): CompilerQuery<Field[]> {
  const call = yield* readCalls(describer, type, place.anchor);
  if (!call) return [];
  const described = describedBy(describer, call.comment, place.anchor, place.isBrief);
  return [merge({ name: "()", optional: false }, typeText(describer, call.doc), described)];
}

/** The first signature of a function's type, with a count of the others. */
function* readCalls(
  describer: Describer,
  type: Type,
  anchor: Node,
): CompilerQuery<{ doc: Doc; comment: DocComment } | undefined> {
  const { checker } = describer;
  const defined = type.isUnionType() ? yield* checker.getNonNullableType.gen(type) : type;
  const [first, ...others] = yield* checker.getSignaturesOfType.gen(defined, SignatureKind.Call);
  const callable = first && (yield* toCallable(describer, first, anchor));
  const more = others.length > 0 ? ` /* +${counted(others.length, "overload")} */` : "";
  return callable && { doc: [printFunctionType(callable.node, callable.scope), more], comment: callable.comment };
}

/** A property's type as its author wrote it, unless type arguments or a mapped type have made something else of it. */
function* writtenType(
  describer: Describer,
  { checkFlags }: TsSymbol,
  node: Node,
  actual: Type,
  optional: boolean,
): CompilerQuery<Doc | undefined> {
  const { checker } = describer;
  const written = valueIn(node).type;
  if (!written) return undefined;
  const scope = scopeOf(describer, node);
  if (scope.bindings.size > 0 || checkFlags & (CheckFlags.Mapped | CheckFlags.Synthetic)) {
    const declared = yield* checker.getTypeAtLocation.gen(written);
    const [left, right] =
      declared === actual || !(optional || checkFlags & CheckFlags.Mapped)
        ? [declared, actual]
        : yield* all(checker.getNonNullableType.gen(declared), checker.getNonNullableType.gen(actual));
    // A name that leads to something which is not loaded says more than `any`.
    if (actual.flags & TypeFlags.Any && (actual.isErrorType() || declared.isErrorType()))
      return printInferred(constraintOf(describer, written) ?? written, scope, optional).doc;
    if (left !== right) return undefined;
  }
  return printInferred(written, scope, optional).doc;
}

function constraintOf({ symbols }: Describer, type: Node): Node | undefined {
  const symbol = ast.isTypeReferenceNode(type) ? symbols.targetAt(lastPartOf(type.typeName)) : undefined;
  const declaration =
    symbol && symbol.flags & SymbolFlags.TypeParameter ? symbol.declarations[0]?.resolve() : undefined;
  return declaration && ast.isTypeParameterDeclaration(declaration) ? declaration.constraint : undefined;
}

function describedBy(describer: Describer, comment: DocComment, node: Node, isBrief: boolean) {
  const { description: whole, tags } = toDocumented(comment);
  const text = [whole, tags.remarks].filter(Boolean).join("\n\n");
  const description = isBrief ? (text.split("\n\n", 1)[0] ?? "") : text;
  const { deprecated } = tags;
  const shown: Documented = { description, tags: { deprecated: deprecated ?? "" } };
  const { commentLinks } = withCommentLinks(describer, shown, node);
  return {
    description,
    ...(tags.default && { default: tags.default }),
    ...(deprecated !== undefined && { deprecated }),
    ...(commentLinks && { commentLinks }),
  };
}
