import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Member } from "../../../../shared/manifest/parts.ts";
import { merge } from "../../../../shared/merge.ts";
import type { PackageFiles } from "../../../package/package-files.ts";
import type { CompilerQuery } from "../batch.ts";
import { printReferenceName } from "../print/reference-name.ts";
import type { PrintScope } from "../print/scope.ts";
import { nameParts } from "../program/syntax.ts";
import { classOf, declaredName, readableName } from "../symbols/facets.ts";
import type { MemberGroup } from "../symbols/member-groups.ts";
import type { Ancestry } from "./ancestry.ts";
import { type Describer, scopeOf } from "./context.ts";
import { describeMember, type MemberView } from "./member.ts";
import { isPlatform } from "./platform.ts";

/** A type whose members are being listed. */
export interface Subtype {
  name: string;
  /** Its declaration. */
  anchor: Node;
  ancestry: Ancestry;
  /** The declarations of the members that are already listed. */
  listed: ReadonlySet<Node>;
  /** Up to this distance, an ancestor's members count as its own. A constant does not inherit from its type. */
  ownDistance: number;
  /** Set where only the members that this package declares are wanted. */
  home?: PackageFiles;
}

/** The platform's members are never listed. */
export function isOutside(describer: Describer, { home }: Subtype, path: string): boolean {
  return isPlatform(describer, path) || (home !== undefined && describer.files.locate(path)?.pkg !== home);
}

/** The scope in which a member, as written, is true of the subtype. Undefined where only the checker knows its types. */
export function writtenScope(describer: Describer, { ancestry }: Subtype, node: Node): PrintScope | undefined {
  const container = containerOf(node);
  const scope = ancestry.containers.get(container)?.scope;
  if (scope) return scope;
  const own = scopeOf(describer, container);
  return own.bindings.size === 0 ? own : undefined;
}

function containerOf(node: Node): Node {
  return ast.isParameterDeclaration(node) ? node.parent.parent : node.parent;
}

/** Describes a member from its declarations, once for each choice of the type arguments that it mentions. */
export function* describeWritten(
  describer: Describer,
  subtype: Subtype,
  group: MemberGroup,
  view: MemberView,
): CompilerQuery<Member> {
  const scopeFor = (node: Node) => writtenScope(describer, subtype, node) ?? scopeOf(describer, node);
  const { name, kind, nodes } = group;
  const mentioned = nodes.flatMap((node) =>
    [...scopeFor(node).bindings].map(([parameter, { argument }]) => (mentions(node, parameter) ? argument : "")),
  );
  const key = [name, kind, nodes.length, view.optional, view.readonly, ...mentioned].join("\n");
  const known = describer.written.get(nodes[0]) ?? new Map<string, Member>();
  describer.written.set(nodes[0], known);
  const member = known.get(key) ?? (yield* describeMember(describer, group, scopeFor, view));
  known.set(key, member);
  return member;
}

const wordsByNode = new WeakMap<Node, Set<string>>();

/** Outside declaration files, a type may be inferred from a parameter that the member never names. */
export function mentions(node: Node, word: string): boolean {
  if (!node.getSourceFile().isDeclarationFile) return true;
  const words = wordsByNode.get(node) ?? new Set(node.getText().split(/[^\p{ID_Continue}$]+/u));
  wordsByNode.set(node, words);
  return words.has(word);
}

/** Names the type that declares a member, where that is not the subtype. */
export function inherit(describer: Describer, subtype: Subtype, node: Node, member: Member): Member {
  const owner = ownerOf(node);
  const distance =
    subtype.ancestry.containers.get(containerOf(node))?.distance ?? (subtype.ownDistance > 0 ? 0 : undefined);
  const isOwn =
    (owner && (classOf(owner) ?? owner) === (classOf(subtype.anchor) ?? subtype.anchor)) ||
    (distance !== undefined && distance <= subtype.ownDistance) ||
    (owner && subtype.ancestry.containers.get(owner)?.distance === 0);
  return !owner || isOwn ? member : inheritFrom(describer, owner, member, nameOfBase(subtype, owner));
}

/** A base that declares the same name as its subtype goes by the name that the subtype has for it. */
function nameOfBase({ anchor, ancestry }: Subtype, base: Node): string | undefined {
  const declared = readableName(base);
  const reference = declared === readableName(anchor) ? ancestry.references.get(base) : undefined;
  return reference && nameParts(reference) ? printReferenceName(reference, reference) : declared;
}

export function inheritFrom(describer: Describer, owner: Node, member: Member, name = readableName(owner)): Member {
  const inherited: Member = merge(member, { inheritedFrom: name ?? "default" });
  describer.inherited.add(inherited);
  describer.linker.later(() => {
    const url = describer.linker.urlOfDeclaration(owner);
    if (url) inherited.inheritedFromUrl = url;
  });
  return inherited;
}

/** The named type that a member is written in. */
export function ownerOf(node: Node): Node | undefined {
  for (let owner = node.parent; owner && !ast.isSourceFile(owner); owner = owner.parent) {
    if (ast.isClassDeclaration(owner) || ast.isInterfaceDeclaration(owner) || ast.isTypeAliasDeclaration(owner))
      return owner;
    const holder = ast.isClassExpression(owner) && holderOfClass(owner);
    if (holder) return holder;
  }
  return undefined;
}

/** The variable that a class expression is the value of, or the mixin that returns it. */
function holderOfClass(node: Node): Node | undefined {
  let holder = node.parent;
  while (
    holder &&
    !ast.isVariableDeclaration(holder) &&
    !ast.isFunctionDeclaration(holder) &&
    !ast.isClassDeclaration(holder)
  )
    holder = holder.parent;
  return holder && declaredName(holder) ? holder : undefined;
}
