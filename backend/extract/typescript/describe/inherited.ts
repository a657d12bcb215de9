import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import {
  all,
  CheckFlags,
  type IndexInfo,
  type NodeHandle,
  type Signature,
  SignatureKind,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
} from "typescript/sync";
import type { Member } from "../../../../shared/manifest/parts.ts";
import { merge } from "../../../../shared/merge.ts";
import { emptyComment } from "../../comments/parse.ts";
import { MANY_MEMBERS } from "../../limits.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { renderFlat } from "../print/layout.ts";
import { printKey } from "../print/names.ts";
import { typeParametersOf } from "../print/scope.ts";
import { after } from "../print/types.ts";
import { commentOf, isHidden } from "../symbols/comments.ts";
import { valueIn } from "../symbols/facets.ts";
import { groupMembers, groupOfProperty, type MemberGroup } from "../symbols/member-groups.ts";
import type { Ancestry } from "./ancestry.ts";
import type { Callable } from "./callable.ts";
import { type Describer, scopeOf, signatureOf } from "./context.ts";
import { propertyComment } from "./fields.ts";
import { inferSignature, inferType, madeFor } from "./inferred.ts";
import { describeMember, type MemberView } from "./member.ts";
import { isElementAttributes, isPlatform } from "./platform.ts";
import { describeWritten, inherit, isOutside, type Subtype, writtenScope } from "./subtype.ts";

/** The members that the checker finds on a type, beyond those that are listed and those of the platform. */
export function* remainingMembers(describer: Describer, subtype: Subtype, type: Type): CompilerQuery<Member[]> {
  const { checker } = describer;
  const [properties, calls, constructs, indexes] = yield* all(
    checker.getPropertiesOfType.gen(type),
    checker.getSignaturesOfType.gen(type, SignatureKind.Call),
    checker.getSignaturesOfType.gen(type, SignatureKind.Construct),
    checker.getIndexInfosOfType.gen(type),
  );
  const members = yield* all(
    remainingSignatures(describer, subtype, calls, "call"),
    remainingSignatures(describer, subtype, constructs, "construct"),
    remainingProperties(describer, subtype, properties, false),
    each(indexes, (index) => remainingIndex(describer, subtype, index)),
  );
  return members.flat().filter((member) => member !== undefined);
}

/** The static members and the constructor that a class has from its bases, or from assignments in JavaScript. */
export function* remainingStatics(describer: Describer, subtype: Subtype, type: Type): CompilerQuery<Member[]> {
  const { checker } = describer;
  const [properties, constructs] = yield* all(
    checker.getPropertiesOfType.gen(type),
    checker.getSignaturesOfType.gen(type, SignatureKind.Construct),
  );
  const statics = properties.filter(({ flags }) => flags & SymbolFlags.ClassMember && !(flags & SymbolFlags.Prototype));
  const declared = constructs.filter(({ declaration }) => declaration && !isMixinConstructor(describer, declaration));
  const members = yield* all(
    remainingSignatures(describer, subtype, declared, "constructor"),
    remainingProperties(describer, subtype, statics, true),
  );
  return members.flat();
}

/** `new (...args: any[])` only says that a base may be any class. */
function isMixinConstructor(describer: Describer, handle: NodeHandle): boolean {
  const node =
    handle.kind === ast.SyntaxKind.Constructor || isPlatform(describer, handle.path) ? undefined : handle.resolve();
  const [only, second] = node && ast.isSignatureDeclaration(node) ? node.parameters : [];
  return !second && only?.dotDotDotToken !== undefined && only.type?.getText() === "any[]";
}

/** Names the attribute sets behind properties that are left out, where the way to them was too computed to follow. */
function nameAttributeSets(describer: Describer, { outside }: Ancestry, properties: readonly TsSymbol[]): void {
  if (outside.length > 0) return;
  const handles = properties.flatMap(({ declarations: [first] }) => first ?? []);
  const attributes = handles.filter(({ path }) => isElementAttributes(describer, path));
  for (const owner of new Set(attributes.map((handle) => handle.resolve()?.parent))) {
    if (!owner || !ast.isInterfaceDeclaration(owner)) continue;
    outside.push({ kind: "name", reference: { text: owner.name.text, node: owner.name } });
  }
}

export function* remainingProperties(
  describer: Describer,
  subtype: Subtype,
  properties: readonly TsSymbol[],
  isStatic: boolean,
): CompilerQuery<Member[]> {
  nameAttributeSets(describer, subtype.ancestry, properties);
  const found = properties.flatMap((symbol): { symbol: TsSymbol; group?: MemberGroup }[] => {
    const [first] = symbol.declarations;
    if (symbol.flags & SymbolFlags.Prototype) return [];
    if (first && isOutside(describer, subtype, first.path)) {
      subtype.ancestry.omitsDependency ||= !isPlatform(describer, first.path);
      return [];
    }
    const { nodes, group } = groupOfProperty(describer.program, symbol);
    if (nodes.some((node) => subtype.listed.has(node))) {
      const whole = group && withOtherOverloads(describer, subtype, symbol, nodes);
      return whole ? [{ symbol, group: whole }] : [];
    }
    // Late-bound names are known by their declaration, and a mapped type may rename.
    const name = symbol.escapedName.startsWith("__@") ? group?.name : symbol.name;
    return name === undefined || (first && !group)
      ? []
      : [{ symbol, group: group && merge(group, { name, static: isStatic }) }];
  });
  return yield* each(describer.inherited.admit(subtype.name, found), ({ symbol, group }) =>
    group
      ? describeProperty(describer, subtype, symbol, group, found.length > MANY_MEMBERS)
      : describeUndeclared(describer, subtype, symbol),
  );
}

/** A listed method, where other parts of an intersection add overloads to it. */
function withOtherOverloads(
  describer: Describer,
  subtype: Subtype,
  symbol: TsSymbol,
  nodes: Node[],
): MemberGroup | undefined {
  if (!(symbol.checkFlags & CheckFlags.Synthetic)) return undefined;
  const isAdded = (node: Node) =>
    !subtype.listed.has(node) && !isOutside(describer, subtype, node.getSourceFile().fileName) && !isHidden(node);
  const [own] = groupMembers(nodes.filter((node) => subtype.listed.has(node)));
  return own?.kind === "method" && nodes.some(isAdded) ? own : undefined;
}

/** @param isOneOfMany A computed function is then shown as a method: the type that computes it is slow to print, and says less. */
function* describeProperty(
  describer: Describer,
  subtype: Subtype,
  symbol: TsSymbol,
  group: MemberGroup,
  isOneOfMany: boolean,
): CompilerQuery<Member> {
  const { checker } = describer;
  const [node] = group.nodes;
  const isMapped = symbol.checkFlags & CheckFlags.Mapped;
  const view: MemberView = {
    optional: (symbol.flags & SymbolFlags.Optional) !== 0,
    ...(symbol.checkFlags & (CheckFlags.Mapped | CheckFlags.Readonly) && {
      readonly: (symbol.checkFlags & CheckFlags.Readonly) !== 0,
    }),
  };
  if (ast.isShorthandPropertyAssignment(node)) {
    const comment = yield* propertyComment(describer, symbol);
    view.completeComment = () => comment;
  }
  const isComputed = (isMapped && subtype.ancestry.isComputed) || symbol.checkFlags & CheckFlags.Synthetic;
  const isTyped = group.kind === "method" || group.nodes.some((declaration) => valueIn(declaration).type);
  if (!isComputed && isTyped && group.nodes.every((declaration) => writtenScope(describer, subtype, declaration))) {
    return inherit(describer, subtype, node, yield* describeWritten(describer, subtype, group, view));
  }

  const scope = scopeOf(describer, subtype.anchor);
  const type = yield* checker.getTypeOfSymbol.gen(symbol);
  const mayBeMethod = group.kind === "method" || (isOneOfMany && !view.optional && type.isObjectType());
  const callable = mayBeMethod ? yield* checker.getNonNullableType.gen(type) : undefined;
  const signatures = callable ? yield* checker.getSignaturesOfType.gen(callable, SignatureKind.Call) : [];
  view.signatures = yield* inferCallables(describer, subtype, signatures, node);
  if (view.signatures.length === 0) view.type = yield* inferType(describer, type, subtype.anchor, scope, view.optional);
  const kind = !view.type ? "method" : group.kind === "method" || isMapped ? "property" : group.kind;
  return inherit(describer, subtype, node, yield* describeMember(describer, merge(group, { kind }), () => scope, view));
}

/** A property that a mapped type makes from a key alone. */
function* describeUndeclared(describer: Describer, { anchor }: Subtype, symbol: TsSymbol): CompilerQuery<Member> {
  const optional = (symbol.flags & SymbolFlags.Optional) !== 0;
  const checked = yield* describer.checker.getTypeOfSymbol.gen(symbol);
  const type = yield* inferType(describer, checked, anchor, scopeOf(describer, anchor), optional);
  const signature = signatureOf(describer, [printKey(symbol.name), optional ? "?" : "", after(":", type)]);
  return {
    name: symbol.name,
    kind: "property",
    ...(optional && { optional }),
    description: "",
    tags: {},
    ...signature,
    type: renderFlat(type.doc).text,
  };
}

function* remainingSignatures(
  describer: Describer,
  subtype: Subtype,
  signatures: readonly Signature[],
  kind: "call" | "construct" | "constructor",
): CompilerQuery<Member[]> {
  const remaining = signatures.flatMap((signature) => {
    const { declaration } = signature;
    const node = declaration && !isOutside(describer, subtype, declaration.path) ? declaration.resolve() : undefined;
    return node && !subtype.listed.has(node) && !isHidden(node) ? [{ signature, node }] : [];
  });
  const [first, ...rest] = remaining.map(({ node }) => node);
  if (!first) return [];
  const name = { call: "()", construct: "new()", constructor: "constructor" }[kind];
  const group: MemberGroup = { name, kind, static: false, nodes: [first, ...rest] };
  const isWritten = (node: Node) =>
    ast.isConstructorDeclaration(node) === (kind === "constructor") && writtenScope(describer, subtype, node);
  // `typeof make<string>` has filled in the signature's own type parameters.
  const isInstantiated = remaining.some(
    ({ signature, node }) => typeParametersOf(node).length > 0 && !signature.typeParameters?.length,
  );
  if (!isInstantiated && group.nodes.every(isWritten))
    return [inherit(describer, subtype, first, yield* describeWritten(describer, subtype, group, {}))];

  const callables = yield* inferCallables(
    describer,
    subtype,
    remaining.map(({ signature }) => signature),
    first,
  );
  if (callables.length === 0) return [];
  const member = yield* describeMember(describer, group, () => scopeOf(describer, subtype.anchor), {
    signatures: callables,
  });
  return [inherit(describer, subtype, first, member)];
}

function* remainingIndex(
  describer: Describer,
  subtype: Subtype,
  { declaration, valueType }: IndexInfo,
): CompilerQuery<Member | undefined> {
  const node = declaration && !isOutside(describer, subtype, declaration.path) ? declaration.resolve() : undefined;
  const [group] = node && !subtype.listed.has(node) ? groupMembers([node]) : [];
  if (!node || !group) return undefined;
  if (writtenScope(describer, subtype, node))
    return inherit(describer, subtype, node, yield* describeWritten(describer, subtype, group, {}));
  const scope = scopeOf(describer, subtype.anchor);
  const type = yield* inferType(describer, valueType, subtype.anchor, scope);
  return inherit(describer, subtype, node, yield* describeMember(describer, group, () => scope, { type }));
}

function* inferCallables(
  describer: Describer,
  subtype: Subtype,
  signatures: readonly Signature[],
  fallback: Node,
): CompilerQuery<Omit<Callable, "head">[]> {
  const { anchor } = subtype;
  const scope = madeFor(anchor, scopeOf(describer, anchor));
  const nodes = yield* each(signatures, (signature) => inferSignature(describer, signature, anchor, scope));
  return signatures.flatMap((signature, index) => {
    const { declaration } = signature;
    const node = nodes[index];
    const declared = declaration && !isOutside(describer, subtype, declaration.path) ? declaration.resolve() : fallback;
    const comment = declared ? commentOf(declared) : emptyComment();
    return node && !comment.hidden ? [{ node, scope, comment, signature }] : [];
  });
}
