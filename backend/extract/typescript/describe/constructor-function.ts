import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Member } from "../../../../shared/manifest/parts.ts";
import type { ShapeDoc } from "../../../../shared/manifest/symbols.ts";
import { memoize } from "../../../../shared/memoize.ts";
import { inheritComment } from "../../comments/documented.ts";
import { type DocComment, isBlank } from "../../comments/parse.ts";
import { type CompilerQuery, each } from "../batch.ts";
import type { Doc } from "../print/layout.ts";
import { printBaseExpression, printName } from "../print/names.ts";
import { declarationsOf } from "../program/lookup.ts";
import { nameParts } from "../program/syntax.ts";
import { commentOf } from "../symbols/comments.ts";
import { classOf, nameNodeOf, signaturesOf, valueIn } from "../symbols/facets.ts";
import { declaredMembers, groupMembers, type MemberGroup } from "../symbols/member-groups.ts";
import { followValue } from "../symbols/module-members.ts";
import { type Prototype, prototypeOf, thisAssignments, wrapperOf } from "../symbols/prototypes.ts";
import { baseTypesOf, lastPartOf } from "../symbols/structure.ts";
import { type Describer, reportAt, scopeOf, signatureOf } from "./context.ts";
import { overriddenComment } from "./inherit-doc.ts";
import { describeMember } from "./member.ts";
import { assemble } from "./members.ts";
import { inheritFrom } from "./subtype.ts";
import { declarationHead, describeBase, type Subject, shownName } from "./symbol.ts";

/** A class in the style of older JavaScript: a function, with methods on its prototype. */
export function* describeConstructorFunction(
  describer: Describer,
  subject: Subject,
  prototype: Prototype,
): CompilerQuery<ShapeDoc> {
  const [node] = subject.facet.nodes;
  const assigned = [...(yield* subject.exported.symbol.getExports.gen()).values()].flatMap(declarationsOf);
  const statics = groupMembers(assigned.filter(ast.isBinaryExpression)).filter(({ name }) => name !== "prototype");
  const groups: MemberGroup[] = [
    { name: "constructor", kind: "constructor", static: false, nodes: [node] },
    ...statics.map((group) => ({ ...group, static: true })),
    ...instanceMembers(node),
  ];
  const { bases, outside } = basesOf(describer, node);
  const own = yield* each(groups, (group) => describeAssigned(describer, group, bases));

  reportDescribed(describer, subject, prototype);
  const inherited = yield* inheritedMembers(describer, subject, bases, instanceNames(groups));
  return {
    ...describeBase(describer, subject),
    ...signatureOf(describer, [
      declarationHead("class", subject),
      prototype.base ? [" extends ", printBase(prototype.base, bases[0])] : "",
    ]),
    ...assemble(describer, { outside: outside ? [printBase(outside)] : [] }, own, inherited),
  };
}

/** Adds to an ES class what the compiler does not see: assignments to prototypes, and bases that are functions. */
export function* withPrototypeMembers(describer: Describer, subject: Subject, doc: ShapeDoc): CompilerQuery<ShapeDoc> {
  const [node] = subject.facet.nodes;
  if (!(node.flags & ast.NodeFlags.JavaScriptFile)) return doc;
  const prototype = prototypeOf(node);
  const { bases, outside } = basesOf(describer, node);
  const hasFunctionBase = bases.some((base) => !classOf(base));
  if (!prototype && !hasFunctionBase && !bases.some(prototypeOf)) return doc;
  reportDescribed(describer, subject, prototype);

  const declared = doc.members.filter(({ inheritedFrom }) => !inheritedFrom);
  const declaredNames = instanceNames(declared);
  const groups = groupMembers(prototype?.members ?? []).filter(({ name }) => !declaredNames.has(name));
  const assigned = yield* each(groups, (group) => describeAssigned(describer, group, bases));
  const assignedNames = instanceNames(groups);
  const kept = doc.members.filter(
    (member) => member.inheritedFrom && (member.static || !assignedNames.has(member.name)),
  );
  const listed = [...declared, ...assigned, ...kept];
  const inherited = yield* inheritedMembers(describer, subject, bases, instanceNames(listed));
  const platform = hasFunctionBase && outside ? [printBase(outside)] : [];
  return { ...doc, ...assemble(describer, { outside: platform }, listed, inherited) };
}

function reportDescribed(describer: Describer, subject: Subject, prototype: Prototype | undefined): void {
  if (!prototype?.described) return;
  const message = `The members that ${shownName(subject)} gets from property descriptors are left out.`;
  reportAt(describer, prototype.described, "members-unread", message);
}

function instanceNames(members: Pick<Member, "name" | "static">[]): Set<string> {
  return new Set(members.filter((member) => !member.static).map(({ name }) => name));
}

/** @param names Those that are taken. It grows as nearer bases take more. */
function inheritedMembers(
  describer: Describer,
  subject: Subject,
  bases: Node[],
  names: Set<string>,
): CompilerQuery<Member[]> {
  const found = bases.flatMap((base) => {
    const added = instanceMembers(base).filter(({ name }) => !names.has(name));
    for (const { name } of added) names.add(name);
    return added.map((group) => ({ base, group }));
  });
  return each(describer.inherited.admit(shownName(subject), found), function* ({ base, group }) {
    return inheritFrom(
      describer,
      base,
      yield* describeAssigned(describer, group, bases.slice(bases.indexOf(base) + 1)),
    );
  });
}

function printBase(base: Node, declaration?: Node): Doc {
  // The page of a compiled class is that of the function inside its wrapper.
  const node = (declaration && wrapperOf(declaration) && nameNodeOf(declaration)) ?? base;
  return nameParts(base) ? { kind: "name", reference: { text: printName(base), node } } : printBaseExpression(base);
}

/** The package's own functions and classes above a class, nearest first, and the base at which they end. */
function basesOf(describer: Describer, node: Node): { bases: Node[]; outside?: Node } {
  const chain = new Set([node]);
  for (const subtype of chain) {
    const [extended] = baseTypesOf(subtype).filter(ast.isExpressionWithTypeArguments);
    const base = extended?.expression ?? prototypeOf(subtype)?.base;
    if (!base) break;
    const symbol = nameParts(base) && describer.symbols.at(lastPartOf(base));
    const handle = symbol && followValue(describer, symbol)?.valueDeclaration;
    const declaration = handle && describer.files.locate(handle.path) ? handle.resolve() : undefined;
    const isClass = declaration && (classOf(declaration) || signaturesOf(declaration).length > 0);
    if (!isClass) return { bases: [...chain].slice(1), outside: base };
    chain.add(declaration);
  }
  return { bases: [...chain].slice(1) };
}

const instanceMembers = memoize(findInstanceMembers);

function findInstanceMembers(node: Node): MemberGroup[] {
  const shape = classOf(node);
  const [body] = (shape ? shape.members.filter(ast.isConstructorDeclaration) : signaturesOf(node))
    .filter(ast.isFunctionLikeDeclaration)
    .map((signature) => signature.body);
  const members = [...(shape ? declaredMembers(shape) : []), ...(prototypeOf(node)?.members ?? [])];
  return groupMembers([...thisAssignments(body), ...members]).filter(
    (group) => !group.static && group.name !== "constructor",
  );
}

/** `Name.prototype.method = other` is a method where `other` is a function. */
function describeAssigned(describer: Describer, group: MemberGroup, bases: Node[]): CompilerQuery<Member> {
  const scopeFor = (node: Node) => scopeOf(describer, node.parent);
  const { initializer } = valueIn(group.nodes[0]);
  const symbol = initializer && ast.isIdentifier(initializer) ? describer.symbols.targetAt(initializer) : undefined;
  const target = symbol?.valueDeclaration;
  const declaration = target && describer.files.locate(target.path) ? target.resolve() : undefined;
  const completeComment = (comment: DocComment, node: Node) => {
    const overridden = comment.description === "" && !group.static ? bases.flatMap(instanceMembers) : [];
    const base = overriddenComment(
      node,
      overridden.flatMap(({ name, nodes }) => (name === group.name ? nodes : [])),
    );
    return base ? inheritComment(comment, base) : comment;
  };
  const own = commentOf(group.nodes[0]);
  const signatures = (declaration ? signaturesOf(declaration) : []).map((node) => ({
    node,
    scope: scopeFor(node),
    comment: completeComment(isBlank(own) ? commentOf(node) : own, node),
  }));
  return signatures.length > 0
    ? describeMember(describer, { ...group, kind: "method" }, scopeFor, { signatures })
    : describeMember(describer, group, scopeFor, { completeComment });
}
