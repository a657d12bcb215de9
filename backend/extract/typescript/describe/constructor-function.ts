import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Member } from "../../../../shared/manifest/parts.ts";
import type { ShapeDoc } from "../../../../shared/manifest/symbols.ts";
import { isBlank } from "../../comments/parse.ts";
import { type Asking, each } from "../batch.ts";
import { nameParts, printName } from "../print/names.ts";
import { commentOf } from "../symbols/comments.ts";
import { signaturesOf, valueIn } from "../symbols/facets.ts";
import { declarationsOf } from "../symbols/lookup.ts";
import { groupMembers, type MemberGroup } from "../symbols/member-groups.ts";
import { type Prototype, thisAssignments } from "../symbols/prototypes.ts";
import { type Describer, scopeOf, signatureOf } from "./context.ts";
import { describeMember } from "./member.ts";
import { describeBase, type Subject, shownName } from "./symbol.ts";

/** A class in the style of older JavaScript: a function, with methods on its prototype. */
export function* describeConstructorFunction(
  describer: Describer,
  subject: Subject,
  { members, base }: Prototype,
): Asking<ShapeDoc> {
  const [node] = subject.facet.nodes;
  const [body] = signaturesOf(node)
    .filter(ast.isFunctionLikeDeclaration)
    .map((signature) => signature.body);
  const assigned = [...(yield* subject.exported.symbol.getExports.gen()).values()].flatMap(declarationsOf);
  const groups: MemberGroup[] = [
    { name: "constructor", kind: "constructor", static: false, nodes: [node] },
    ...groupMembers(assigned.filter(ast.isBinaryExpression)).map((group) => ({ ...group, static: true })),
    ...groupMembers([...thisAssignments(body), ...members]),
  ];
  const isShown = ({ name, kind }: MemberGroup) =>
    kind === "constructor" || (name !== "prototype" && name !== "constructor");

  const reference = base && nameParts(base) && { text: printName(base), node: base };
  return {
    ...describeBase(describer, subject),
    ...signatureOf(describer, [
      `class ${shownName(subject)}`,
      reference ? [" extends ", { kind: "name", reference }] : "",
    ]),
    members: yield* each(groups.filter(isShown), (group) => describeAssigned(describer, group)),
  };
}

/** `Name.prototype.method = other` is a method where `other` is a function. */
function describeAssigned(describer: Describer, group: MemberGroup): Asking<Member> {
  const scopeFor = (node: Node) => scopeOf(describer, node.parent);
  const { initializer } = valueIn(group.nodes[0]);
  const symbol = initializer && ast.isIdentifier(initializer) ? describer.symbols.targetAt(initializer) : undefined;
  const target = symbol?.valueDeclaration;
  const declaration = target && describer.files.locate(target.path) ? target.resolve() : undefined;
  const own = commentOf(group.nodes[0]);
  const signatures = (declaration ? signaturesOf(declaration) : []).map((node) => ({
    node,
    scope: scopeFor(node),
    comment: isBlank(own) ? commentOf(node) : own,
  }));
  return signatures.length > 0
    ? describeMember(describer, { ...group, kind: "method" }, scopeFor, { signatures })
    : describeMember(describer, group, scopeFor);
}
