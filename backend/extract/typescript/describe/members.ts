import * as ast from "typescript/ast";
import { type Node, SyntaxKind } from "typescript/ast";
import { all, SymbolFlags, type Type, TypeFlags } from "typescript/sync";
import type { Member } from "../../../../shared/manifest/parts.ts";
import type { ShapeDoc } from "../../../../shared/manifest/symbols.ts";
import { inheritComment } from "../../comments/documented.ts";
import type { DocComment } from "../../comments/parse.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { type Doc, renderFlat } from "../print/layout.ts";
import { classOf, valueIn } from "../symbols/facets.ts";
import type { Exported } from "../symbols/list-exports.ts";
import { declaredMembers, groupMembers, isStatic, membersByName, nameOfMember } from "../symbols/member-groups.ts";
import { baseTypesOf } from "../symbols/structure.ts";
import { Ancestry } from "./ancestry.ts";
import { hasUndecidedPart, reportUndecided } from "./conditional-parts.ts";
import { type Describer, scopeOf } from "./context.ts";
import { overriddenComment } from "./inherit-doc.ts";
import { remainingMembers, remainingProperties, remainingStatics } from "./inherited.ts";
import { describeMember } from "./member.ts";
import type { Subtype } from "./subtype.ts";
import { unionMembers } from "./union-members.ts";

export type Members = Pick<ShapeDoc, "members" | "platformBases">;

/** The members of a class, an interface or an enum. A class and an interface of one name have the same. */
export function* shapeMembers(describer: Describer, exported: Exported, node: Node): CompilerQuery<Members> {
  const { checker } = describer;
  const kinds = ast.isEnumDeclaration(node) ? ["enum"] : ["class", "interface"];
  const declarations = exported.facets
    .filter(({ kind }) => kinds.includes(kind))
    .flatMap(({ nodes }) => nodes.map((each) => classOf(each) ?? each));
  const ancestry = new Ancestry(describer);
  for (const declaration of declarations)
    ancestry.containers.set(declaration, { scope: scopeOf(describer, declaration), distance: 0 });
  for (const declaration of declarations) {
    for (const base of baseTypesOf(declaration)) ancestry.addType(base, scopeOf(describer, declaration));
  }
  const shape = classOf(node);
  const subtype = {
    ...subtypeOf(exported, shape ?? node, ancestry),
    home: exported.partial ? describer.files.locateNode(node)?.pkg : undefined,
  };
  const own = yield* ownMembers(describer, ancestry, shape !== undefined || ast.isEnumDeclaration(node));
  // JavaScript declares members by assigning to them.
  const isJavaScript = (node.flags & ast.NodeFlags.JavaScriptFile) !== 0;
  if (!ancestry.hasBases && !isJavaScript) return { members: own };

  const symbol = shape ? yield* checker.getSymbolOfDeclaration.gen(shape) : exported.symbol;
  const [instanceType, staticType] = yield* all(
    checker.getDeclaredTypeOfSymbol.gen(symbol),
    checker.getTypeOfSymbol.gen(symbol),
  );
  const statics = shape ? yield* remainingStatics(describer, subtype, staticType) : [];
  const remaining = [...statics, ...(yield* remainingMembers(describer, subtype, instanceType))];
  return assemble(describer, ancestry, own, remaining);
}

/**
 * The members of a type alias or a constant, if it is an object.
 * @param shown A constant's type as its signature has it, which stands for the members that are a dependency's.
 */
export function* valueMembers(
  describer: Describer,
  exported: Exported,
  node: Node,
  known?: Type,
  shown?: Doc,
): CompilerQuery<Partial<Members>> {
  const { checker } = describer;
  const isAlias = ast.isTypeAliasDeclaration(node);
  const written = isAlias ? node.type : valueIn(node).type;
  if (written && isAlias && ast.isUnionTypeNode(written)) return yield* unionMembers(describer, node, written);
  const isConstructed = written && !isAlias && describer.form === "symbol" && ast.isConstructorTypeNode(written);
  if (written && !mayBeObject(written) && !isConstructed) return {};
  const ancestry = new Ancestry(describer);
  if (written) ancestry.addType(written, scopeOf(describer, node));
  // Among many symbols, a constant has one linked line for a dependency's type, unless the constant is the whole API.
  const isInFull = isAlias || describer.form === "symbol" || exported.names.at(-1) === "default";
  const home = isInFull ? undefined : describer.files.locateNode(node)?.pkg;
  const subtype = { ...subtypeOf(exported, node, ancestry), ownDistance: isAlias ? 0 : 1, home };
  const own = yield* ownMembers(describer, ancestry, false);
  if (written && !ancestry.hasBases) return { members: own };

  const whole = known ?? (yield* checker.getTypeAtLocation.gen(written ?? node));
  // One part that is not loaded makes a whole intersection `any`.
  const parts =
    whole.flags & TypeFlags.Any && written && ast.isIntersectionTypeNode(written)
      ? yield* checker.getTypeAtLocation.gen(written.types)
      : [whole];
  const objects = parts.filter(
    (type) => type.flags & (TypeFlags.Object | TypeFlags.Intersection) && !type.isTupleType(),
  );
  const [remaining, isUndecided] = yield* all(
    each(objects, (type) => remainingMembers(describer, subtype, type)),
    hasUndecidedPart(subtype, whole),
  );
  const isForeign = shown !== undefined && (ancestry.omitsDependency || (written !== undefined && whole.isErrorType()));
  if (isForeign && ancestry.outside.length === 0) ancestry.outside.push(shown);
  const found = remaining.flat();
  // The checker has the overloads that all parts of an intersection give to a method.
  const methods = whole.flags & TypeFlags.Intersection ? found.filter(({ kind }) => kind === "method") : [];
  const completed = own.map((member) => methods.find(({ name }) => name === member.name) ?? member);
  const others = found.filter((member) => !completed.includes(member));
  const members = assemble(describer, ancestry, completed, others);
  if (isUndecided) reportUndecided(describer, subtype, members.members);
  return members.members.length > 0 || isForeign ? members : {};
}

/** The properties that are assigned to a function. */
export function* functionMembers(describer: Describer, exported: Exported, node: Node): CompilerQuery<Member[]> {
  if (node.getSourceFile().isDeclarationFile) return [];
  const { checker } = describer;
  const properties = yield* checker.getPropertiesOfType.gen(yield* checker.getTypeOfSymbol.gen(exported.symbol));
  // What a merged namespace exports is listed there.
  const isMerged = exported.facets.some(({ kind }) => kind === "namespace");
  const assigned = properties.filter(({ flags }) => !isMerged || !(flags & SymbolFlags.ModuleMember));
  const subtype = { ...subtypeOf(exported, node, new Ancestry(describer)), ownDistance: 1 };
  return yield* remainingProperties(describer, subtype, assigned, false);
}

function mayBeObject(type: Node): boolean {
  return !(
    ast.isUnionTypeNode(type) ||
    ast.isKeywordTypeNode(type) ||
    ast.isLiteralTypeNode(type) ||
    ast.isTemplateLiteralTypeNode(type) ||
    ast.isArrayTypeNode(type) ||
    ast.isTupleTypeNode(type) ||
    ast.isTypeOperatorNode(type) ||
    ast.isFunctionOrConstructorTypeNode(type)
  );
}

function ownDeclarations({ containers }: Ancestry): Node[] {
  return [...containers].flatMap(([container, { distance }]) => (distance === 0 ? declaredMembers(container) : []));
}

function subtypeOf({ names }: Exported, anchor: Node, ancestry: Ancestry): Subtype {
  return { name: names.join("."), anchor, ancestry, listed: new Set(ownDeclarations(ancestry)), ownDistance: 0 };
}

function* ownMembers(describer: Describer, ancestry: Ancestry, hasStatics: boolean): CompilerQuery<Member[]> {
  const isOfInstances = (node: Node) => !isStatic(node) && !ast.isConstructorDeclaration(node);
  const groups = groupMembers(ownDeclarations(ancestry).filter((node) => hasStatics || isOfInstances(node)));
  const scopeFor = (node: Node) => ancestry.containers.get(node.parent)?.scope ?? scopeOf(describer, node.parent);
  const completeComment = commentCompleter(describer, ancestry);
  return yield* each(groups, (group) => describeMember(describer, group, scopeFor, { completeComment }));
}

/** A member with no description, or with `@inheritDoc`, has that of the member that it overrides or implements. */
function commentCompleter(describer: Describer, ancestry: Ancestry) {
  let bases: Node[] | undefined;
  return (comment: DocComment, node: Node): DocComment => {
    if (comment.inheritDoc) return comment;
    if (comment.inheritDoc === undefined && (comment.description !== "" || ast.isConstructorDeclaration(node)))
      return comment;
    bases ??= basesOf(describer, ancestry);
    const overridden = bases
      .flatMap((base) => membersByName(base).get(nameOfMember(node)) ?? [])
      .filter((base) => isStatic(base) === isStatic(node));
    const base = overriddenComment(node, overridden);
    return base ? inheritComment(comment, base) : comment;
  };
}

function basesOf(describer: Describer, { containers }: Ancestry): Node[] {
  const implemented = new Ancestry(describer);
  for (const [container, { scope }] of containers) {
    for (const type of baseTypesOf(container, SyntaxKind.ImplementsKeyword)) implemented.addType(type, scope);
  }
  return [...containers, ...implemented.containers]
    .filter(([, { distance }]) => distance > 0)
    .map(([container]) => container);
}

export function assemble(
  { linker }: Describer,
  { outside }: Pick<Ancestry, "outside">,
  own: Member[],
  remaining: Member[],
): Members {
  const codes = new Map(outside.map(renderFlat).map((code) => [code.text, code]));
  const platformBases = [...codes.values()].map((code) => {
    const base: { name: string; url?: string } = { name: code.text };
    const links = linker.links(code);
    // In `Omit<Base, "key">`, the page to lead to is that of the base.
    linker.later(() => Object.assign(base, { url: links.find(({ url }) => !url.includes("typescriptlang.org"))?.url }));
    return base;
  });
  const members = [
    ...own,
    ...remaining.filter(({ inheritedFrom }) => !inheritedFrom),
    ...remaining.filter(({ inheritedFrom }) => inheritedFrom),
  ];
  return { members, ...(platformBases.length > 0 && { platformBases }) };
}
