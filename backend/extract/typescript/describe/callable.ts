import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Signature } from "typescript/sync";
import type { Overload, Param, TypeParam } from "../../../../shared/manifest/parts.ts";
import { merge } from "../../../../shared/merge.ts";
import { documentSignature, toDocumented } from "../../comments/documented.ts";
import type { DocComment } from "../../comments/parse.ts";
import { isBlank } from "../../comments/parse.ts";
import { joinOverloads, withoutImplementation } from "../../common/overloads.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { type Doc, renderFlat } from "../print/layout.ts";
import { isWritten, printExpression, printName } from "../print/names.ts";
import { declaring, type PrintScope } from "../print/scope.ts";
import {
  isOptionalMember,
  printCall,
  printFunctionType,
  printParameter,
  printTypeParameters,
} from "../print/signatures.ts";
import { after, type PrintedType, printed, printType } from "../print/types.ts";
import { commentOf } from "../symbols/comments.ts";
import { groupMembers } from "../symbols/member-groups.ts";
import { type Describer, signatureOf, typeText, withCommentLinks } from "./context.ts";
import { returnedFields } from "./fields.ts";
import { inferSignature, madeFor, printInferred } from "./inferred.ts";

/** One signature to describe. */
export interface Callable {
  node: ast.SignatureDeclaration;
  /** What stands before its type parameters: `function name`, `static name`, `new `. */
  head: Doc;
  /** The scope around it. */
  scope: PrintScope;
  comment: DocComment;
  /** The checker's signature that `node` was made from, where it is not written. */
  signature?: Signature;
  /** Set for a constructor, whose signature shows no result: the name of its class. */
  constructs?: string;
}

type CallableDoc = Overload & { overloads?: Overload[] };

/** The signatures that callers see: an implementation is not one of its overloads. */
export function publicSignatures<T extends Node>(nodes: readonly T[]): T[] {
  return withoutImplementation(nodes, (node) => ast.isFunctionLikeDeclaration(node) && node.body !== undefined);
}

/** The declaration whose comment describes an overload: the implementation, where no overload has one. */
export function commentedSignature(overload: Node, all: readonly Node[]): Node {
  const isUncommented = all.length > 1 && publicSignatures(all).map(commentOf).every(isBlank);
  return (isUncommented && all.find((node) => !isBlank(commentOf(node)))) || overload;
}

/** Describes a function by its first signature, with the others as `overloads`. */
export function* describeOverloads(describer: Describer, callables: Callable[]): CompilerQuery<CallableDoc> {
  const [only, second] = callables;
  if (only && !second) return yield* describeSignature(describer, only);
  const overloads = yield* each(callables, (callable) => describeSignature(describer, callable));
  const [first] = overloads;
  if (!first) throw new Error("A function has no signature");
  return joinOverloads(first, overloads);
}

function* describeSignature(
  describer: Describer,
  { node, head, scope: outer, comment, constructs }: Callable,
): CompilerQuery<Overload> {
  const anchor = outer.anchor ?? node;
  const hasResult = constructs === undefined;
  const isComplete = (!hasResult || node.type) && node.parameters.every(({ type }) => type);
  const mayInfer = !isComplete && !outer.anchor && !node.getSourceFile().isDeclarationFile;
  const signature = mayInfer ? yield* describer.checker.getSignatureFromDeclaration.gen(node) : undefined;
  const inferred =
    signature && (yield* inferSignature(describer, signature, node, declaring(outer, node.typeParameters)));

  const typeParameters = node.typeParameters ?? (hasResult ? inferred?.typeParameters : undefined);
  const scope = declaring(outer, typeParameters);
  const typeOf = (written: Node | undefined, made: Node | undefined, optional = false): PrintedType => {
    if (written) return printed(written, scope);
    return made ? printInferred(made, madeFor(anchor, scope), optional) : { doc: "any" };
  };
  const parameters = node.parameters.map((parameter, index) => {
    const made = counterpart(node, inferred, index);
    const optional = isOptional(node, index) || (made?.questionToken !== undefined && hasWrittenContract(node));
    return {
      parameter,
      optional,
      type: typeOf(parameter.type, made?.type, optional || parameter.initializer !== undefined),
    };
  });
  const result = hasResult ? typeOf(node.type, inferred?.type) : undefined;

  const typeParameterScope = node.typeParameters ? scope : madeFor(anchor, scope);
  const call = printCall(
    printTypeParameters(typeParameters, typeParameterScope),
    parameters.map(({ parameter, type, optional }) => printParameter(parameter, type, optional)),
    after(":", result),
  );
  const returned = signature && hasResult && !node.type ? yield* returnedFields(describer, signature, node) : undefined;
  const documented = documentSignature(comment, {
    params: parameters.map(({ parameter, type, optional }) =>
      describeParameter(describer, parameter, type, optional, scope),
    ),
    returns: merge(
      typeText(describer, result?.doc ?? constructs ?? ""),
      { description: "" },
      returned ?? describedFields(describer, node.type, scope),
    ),
    typeParams: describeTypeParameters(typeParameters, typeParameterScope),
  });
  return merge(withCommentLinks(describer, documented, anchor), signatureOf(describer, [head, call]));
}

/** The checker's form of a parameter. It may add a `this` in front, and spreads a rest tuple. */
function counterpart(node: ast.SignatureDeclaration, inferred: ast.SignatureDeclaration | undefined, index: number) {
  const startsWithThis = (signature: ast.SignatureDeclaration) =>
    signature.parameters[0] && printName(signature.parameters[0].name) === "this";
  const made = inferred?.parameters[index + (startsWithThis(inferred) && !startsWithThis(node) ? 1 : 0)];
  return !made?.dotDotDotToken === !node.parameters[index]?.dotDotDotToken ? made : undefined;
}

/** A default makes a parameter optional unless a required one follows it. */
function isOptional({ parameters }: ast.SignatureDeclaration, index: number): boolean {
  const mayBeLeftOut = ({ questionToken, initializer, dotDotDotToken }: ast.ParameterDeclaration) =>
    questionToken || initializer || dotDotDotToken;
  const parameter = parameters[index];
  if (parameter?.questionToken || (parameter?.type && ast.isJSDocOptionalType(parameter.type))) return true;
  return parameter?.initializer !== undefined && parameters.slice(index).every(mayBeLeftOut);
}

/** To the checker every untyped parameter of JavaScript is optional, which says nothing about the function. */
function hasWrittenContract(node: ast.SignatureDeclaration): boolean {
  return "fullSignature" in node && node.fullSignature !== undefined;
}

function describeParameter(
  describer: Describer,
  node: ast.ParameterDeclaration,
  type: PrintedType,
  optional: boolean,
  scope: PrintScope,
): Param {
  const fields = describeFields(describer, node.type, scope, node.name);
  return {
    name: printName(node.name),
    ...typeText(describer, type.doc),
    optional,
    ...(node.dotDotDotToken && { rest: true }),
    ...(node.initializer && { default: printExpression(node.initializer) }),
    description: isWritten(node) && !(node.flags & ast.NodeFlags.Reparsed) ? commentOf(node).description : "",
    ...(fields.length > 0 && { fields }),
  };
}

/** The fields of a property's type or of a result, where they say more than the signature. */
export function describedFields(describer: Describer, type: Node | undefined, scope: PrintScope): { fields?: Param[] } {
  const object = type && objectIn(type);
  const isCommented = object && isWritten(object) && object.getText().includes("/**");
  const fields = isCommented ? describeFields(describer, object, scope) : [];
  return fields.some((field) => field.description) ? { fields } : {};
}

/** The properties of an object type that is written in place, with the defaults of a pattern that takes it apart. */
function describeFields(describer: Describer, type: Node | undefined, scope: PrintScope, pattern?: Node): Param[] {
  const object = type && objectIn(type);
  if (!object || !isWritten(object)) return [];
  const elements = pattern && ast.isObjectBindingPattern(pattern) ? pattern.elements : [];
  return groupMembers(object.members).flatMap(({ name, nodes: [node] }) => {
    const isMethod = ast.isMethodSignatureDeclaration(node);
    if (!isMethod && !ast.isPropertySignatureDeclaration(node)) return [];
    const { description, tags } = toDocumented(commentOf(node));
    const initializer = elements.find(
      (element) => printName(element.propertyName ?? element.name ?? element) === name,
    )?.initializer;
    const value = initializer ? printExpression(initializer) : tags.default;
    const doc = isMethod ? printFunctionType(node, scope) : node.type && printType(node.type, scope);
    const field = { name, ...typeText(describer, doc ?? "any"), optional: isOptionalMember(node) };
    const deeper = isMethod ? [] : (describedFields(describer, node.type, scope).fields ?? []);
    return [
      merge(field, { ...(value && { default: value }), description }),
      ...deeper.map((each) => merge(each, { name: `${name}.${each.name}` })),
    ];
  });
}

/** The one object type in `{…}`, `{…}[]` or `{…} | undefined`. */
function objectIn(type: Node): ast.TypeLiteralNode | undefined {
  if (ast.isArrayTypeNode(type)) return objectIn(type.elementType);
  const [only, another] = (ast.isUnionTypeNode(type) ? type.types : [type]).filter(ast.isTypeLiteralNode);
  return another ? undefined : only;
}

export function describeTypeParameters(
  nodes: readonly ast.TypeParameterDeclaration[] | undefined,
  scope: PrintScope,
): TypeParam[] {
  const text = (node: Node) => renderFlat(printType(node, scope)).text;
  return (nodes ?? []).map(({ name, constraint, defaultType }) => ({
    name: name.text,
    ...(constraint && { constraint: text(constraint) }),
    ...(defaultType && { default: text(defaultType) }),
  }));
}
