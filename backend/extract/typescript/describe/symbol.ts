import * as ast from "typescript/ast";
import { ModifierFlags, type Node, NodeFlags, SyntaxKind } from "typescript/ast";
import type { Documented } from "../../../../shared/manifest/parts.ts";
import type { FunctionDoc, ShapeDoc, ValueDoc } from "../../../../shared/manifest/symbols.ts";
import { merge } from "../../../../shared/merge.ts";
import { describeTypeParams, overlayComment, toDocumented } from "../../comments/documented.ts";
import type { DocComment } from "../../comments/parse.ts";
import { isBlank } from "../../comments/parse.ts";
import { declarationStart } from "../../common/signature-names.ts";
import type { CompilerQuery } from "../batch.ts";
import { type Doc, group, indent, join, line, renderFlat } from "../print/layout.ts";
import { printKey } from "../print/names.ts";
import { withoutNumber } from "../print/reference-name.ts";
import { typeParametersOf } from "../print/scope.ts";
import { modifiersOf, printModifiers, printTypeParameters } from "../print/signatures.ts";
import { after, printed, printType } from "../print/types.ts";
import { commentOf } from "../symbols/comments.ts";
import {
  classOf,
  declaredName,
  type Facet,
  isFunctionLiteral,
  isGenerator,
  readableName,
  signaturesOf,
  valueIn,
} from "../symbols/facets.ts";
import type { Exported } from "../symbols/list-exports.ts";
import { baseTypesOf } from "../symbols/structure.ts";
import { facetComment, withReExportComment } from "../symbols/symbol-comment.ts";
import {
  type Callable,
  commentedSignature,
  describeOverloads,
  describeTypeParameters,
  publicSignatures,
} from "./callable.ts";
import { type Describer, scopeOf, signatureOf, sourceLocationOf, withCommentLinks } from "./context.ts";
import { inferType } from "./inferred.ts";
import { followInheritDoc } from "./inherit-doc.ts";
import { functionMembers, shapeMembers, valueMembers } from "./members.ts";
import { callablesOfType } from "./type-signatures.ts";

/** One facet of a name, with the page that it is on. */
export interface Subject {
  exported: Exported;
  facet: Facet;
  url: string;
}

/** What a symbol of any kind has, but for its signature. */
export function describeBase(describer: Describer, subject: Subject) {
  const { exported, facet } = subject;
  const [node] = facet.nodes;
  const whole = followInheritDoc(describer, facetComment(exported, facet), node);
  // What is said of parameters and results is shown with the signatures.
  const comment = signaturesOf(node).length > 0 ? merge(whole, { params: [], returns: undefined }) : whole;
  const { examples = [], ...documented } = withCommentLinks(describer, toDocumented(comment), node);
  const generic = classOf(node) ?? node;
  const typeParams =
    facet.kind === "function" ? [] : describeTypeParameters(typeParametersOf(generic), scopeOf(describer, generic));
  return merge(identify(describer, subject), documented, {
    examples,
    ...(typeParams.length > 0 && { typeParams: describeTypeParams(comment, typeParams) }),
  });
}

function identify(describer: Describer, { exported, facet, url }: Subject) {
  const [node] = facet.nodes;
  const name = exported.names.at(-1) ?? "";
  const declared = declaredName(node);
  return {
    name,
    ...(declared && declared !== name && readableName(node) !== name && { displayName: declared }),
    ...(exported.isTypeOnly && { typeOnly: true }),
    sourceLocation: sourceLocationOf(describer, node),
    url,
  };
}

/** Keywords and a name: how the signature of a symbol starts. */
export function declarationHead(keywords: string, { exported, facet }: Subject): string {
  const [node] = facet.nodes;
  const name = exported.names.at(-1) ?? "";
  return declarationStart(keywords, name === declaredName(node) ? withoutNumber(name, node) : name, readableName(node));
}

/** The name to import, unless that is `default`. */
export function shownName({ exported, facet }: Subject): string {
  const name = exported.names.at(-1) ?? "";
  return name === "default" ? (declaredName(facet.nodes[0]) ?? name) : printKey(name);
}

export function* describeFunction(describer: Describer, subject: Subject): CompilerQuery<FunctionDoc> {
  const { exported, facet } = subject;
  const [node] = facet.nodes;
  const declared = facet.nodes.flatMap(signaturesOf);
  const nodes = publicSignatures(declared);
  const shared = facetComment(exported, facet);
  const commentFor = (signature: Node): DocComment => {
    const own = commentOf(commentedSignature(signature, declared));
    if (nodes.length > 1) return own;
    return isBlank(own) ? shared : withReExportComment(exported, own);
  };
  const headOf = (signature: Node) => {
    const modifiers = printModifiers(modifiersOf(signature) & ModifierFlags.Async);
    return declarationHead(`${modifiers}function${isGenerator(signature) ? "*" : ""}`, subject);
  };
  const written = nodes.map((signature) => ({
    node: signature,
    head: headOf(signature),
    scope: scopeOf(describer, signature.parent),
    comment: followInheritDoc(describer, commentFor(signature), signature),
  }));
  const { type, initializer } = valueIn(node);
  const isAnnotated =
    type && initializer && isFunctionLiteral(initializer) && !ast.isFunctionTypeNode(type) && nodes[0] === initializer;
  const promised = isAnnotated ? yield* promisedSignatures(describer, type, written) : [];
  const callables = promised.length > 0 ? promised.map((each) => merge(each, { head: headOf(each.node) })) : written;
  const { examples = [], ...callable } = yield* describeOverloads(describer, callables);
  // Overloads may be described by a comment that is on none of them.
  const isShared =
    callable.overloads &&
    (exported.comment || callables.every(({ comment }) => comment.description !== shared.description));
  const members = yield* functionMembers(describer, exported, node);
  return merge(identify(describer, subject), callable, {
    examples,
    ...(isShared && describeBase(describer, subject)),
    ...(isAnnotated &&
      signatureOf(describer, [declarationHead("const", subject), after(":", printed(type, scopeOf(describer, node)))])),
    ...(members.length > 0 && { members }),
  });
}

/**
 * The signatures that callers of `const f: Type = literal` see, which are the type's. None where the literal says the
 * same with defaults or with names that its comment describes.
 */
function* promisedSignatures(
  describer: Describer,
  type: Node,
  [literal]: Callable[],
): CompilerQuery<Omit<Callable, "head">[]> {
  const found = yield* callablesOfType(describer, yield* describer.checker.getTypeAtLocation.gen(type), type.parent);
  const [only, second] = found;
  if (!literal || !only || second) return found;
  const { parameters } = literal.node;
  const isAlike = parameters.length === only.node.parameters.length && !parameters.some((each) => each.dotDotDotToken);
  const saysMore =
    literal.comment.params.length > 0 ||
    parameters.some(({ name, initializer }) => initializer || !ast.isIdentifier(name));
  return isAlike && saysMore ? [] : [merge(only, { comment: overlayComment(literal.comment, only.comment) })];
}

/** A class, an interface or an enum. */
export function* describeShape(describer: Describer, subject: Subject): CompilerQuery<ShapeDoc> {
  const { kind, nodes } = subject.facet;
  const node = classOf(nodes[0]) ?? nodes[0];
  const scope = scopeOf(describer, node);
  const clause = (word: string, token: SyntaxKind): Doc => {
    const types = nodes.flatMap((each) =>
      baseTypesOf(each, token).map((type) => printType(type, scopeOf(describer, classOf(each) ?? each))),
    );
    const distinct = [...new Map(types.map((doc) => [renderFlat(doc).text, doc])).values()];
    return distinct.length > 0 ? [line, `${word} `, group(indent(join([",", line], distinct)))] : "";
  };
  const modifiers = printModifiers(modifiersOf(node) & (ModifierFlags.Abstract | ModifierFlags.Const));
  const signature = signatureOf(describer, [
    declarationHead(modifiers + kind, subject),
    printTypeParameters(typeParametersOf(node), scope),
    group(indent(clause("extends", SyntaxKind.ExtendsKeyword), clause("implements", SyntaxKind.ImplementsKeyword))),
  ]);
  return merge(describeBase(describer, subject), signature, yield* shapeMembers(describer, subject.exported, nodes[0]));
}

export function* describeAlias(describer: Describer, subject: Subject): CompilerQuery<ValueDoc> {
  const [node] = subject.facet.nodes;
  const scope = scopeOf(describer, node);
  const type = ast.isTypeAliasDeclaration(node) ? printed(node.type, scope) : undefined;
  const signature = signatureOf(describer, [
    declarationHead("type", subject),
    printTypeParameters(typeParametersOf(node), scope),
    after(" =", type),
  ]);
  return merge(describeBase(describer, subject), signature, yield* valueMembers(describer, subject.exported, node));
}

export function* describeConstant(describer: Describer, subject: Subject): CompilerQuery<ValueDoc> {
  const { exported, facet } = subject;
  const [node] = facet.nodes;
  const scope = scopeOf(describer, node);
  const written = valueIn(node).type;
  const inferred = written ? undefined : yield* describer.checker.getTypeOfSymbol.gen(exported.symbol);
  const type = inferred ? yield* inferType(describer, inferred, node, scope) : written && printed(written, scope);
  const signature = signatureOf(describer, [declarationHead(keywordOf(node), subject), after(":", type)]);
  return merge(
    describeBase(describer, subject),
    signature,
    yield* valueMembers(describer, exported, node, inferred, type?.doc),
  );
}

function keywordOf(node: Node): string {
  if (ast.isBindingElement(node)) return keywordOf(node.parent.parent);
  if (!ast.isVariableDeclaration(node) || node.parent.flags & NodeFlags.Constant) return "const";
  return node.parent.flags & NodeFlags.Let ? "let" : "var";
}

/** Follows JSDoc's `@hideconstructor`, which may be on the class or on its constructor. */
export function withoutHiddenConstructor(doc: ShapeDoc): ShapeDoc {
  const hides = ({ tags }: Documented) => "hideconstructor" in tags;
  const { hideconstructor: _, ...tags } = doc.tags;
  const members = doc.members.filter((member) => member.kind !== "constructor" || !(hides(doc) || hides(member)));
  return hides(doc) || members.length < doc.members.length ? merge(doc, { members }, { tags }) : doc;
}
