import * as ast from "typescript/ast";
import { ModifierFlags, type Node } from "typescript/ast";
import type { Member } from "../../../../shared/manifest/parts.ts";
import { merge } from "../../../../shared/merge.ts";
import { joinComments, toDocumented } from "../../comments/documented.ts";
import type { DocComment } from "../../comments/parse.ts";
import { isBlank } from "../../comments/parse.ts";
import type { CompilerQuery } from "../batch.ts";
import { type Doc, join, line, renderFlat } from "../print/layout.ts";
import { printExpression, printKey, printName } from "../print/names.ts";
import type { PrintScope } from "../print/scope.ts";
import { isOptionalMember, modifiersOf, printModifiers, printTypeMember } from "../print/signatures.ts";
import { after, type PrintedType, printed } from "../print/types.ts";
import { commentOf } from "../symbols/comments.ts";
import { declaredName, isGenerator, signaturesOf, valueIn } from "../symbols/facets.ts";
import type { MemberGroup } from "../symbols/member-groups.ts";
import { type Callable, commentedSignature, describedFields, describeOverloads, publicSignatures } from "./callable.ts";
import { type Describer, signatureOf, sourceLocationOf, withCommentLinks } from "./context.ts";
import { inferType } from "./inferred.ts";
import { followInheritDoc } from "./inherit-doc.ts";

/** What a member is in one type, where that differs from how it was declared. */
export interface MemberView {
  optional?: boolean;
  readonly?: boolean;
  /** The checker's type, in place of the declared one. */
  type?: PrintedType;
  /** The checker's signatures, in place of the declared ones. */
  signatures?: Omit<Callable, "head">[];
  /** Completes a comment from the member that this one overrides. */
  completeComment?(comment: DocComment, node: Node): DocComment;
}

const SIGNATURE_HEADS: Partial<Record<Member["kind"], string>> = {
  constructor: "constructor",
  call: "",
  construct: "new ",
};

export function* describeMember(
  describer: Describer,
  group: MemberGroup,
  scopeFor: (node: Node) => PrintScope,
  view: MemberView = {},
): CompilerQuery<Member> {
  const { name, kind, nodes } = group;
  const [node] = nodes;
  const optional = view.optional ?? isOptionalMember(node);
  const flags = flagsOf(group, view);
  const commentFor = (declaration: Node) => {
    const own = followInheritDoc(describer, commentOf(declaration), declaration);
    return view.completeComment?.(own, declaration) ?? own;
  };
  const base = {
    name,
    kind,
    ...(optional && { optional }),
    ...(flags & ModifierFlags.Static && { static: true }),
    ...(flags & ModifierFlags.Readonly && { readonly: true }),
    ...(flags & ModifierFlags.Protected && { protected: true }),
    ...(flags & ModifierFlags.Abstract && { abstract: true }),
  };
  const sourceLocation = sourceLocationOf(describer, node);
  const head =
    printModifiers(flags) +
    (kind === "method" && isGenerator(node) ? "*" : "") +
    (Object.hasOwn(SIGNATURE_HEADS, kind) ? SIGNATURE_HEADS[kind] : keyOf(group) + (optional ? "?" : ""));

  if (kind === "method" || Object.hasOwn(SIGNATURE_HEADS, kind)) {
    const declared = () =>
      publicSignatures(nodes).flatMap((declaration) =>
        signaturesOf(declaration).map((signature) => ({
          node: signature,
          scope: scopeFor(declaration),
          comment: commentFor(commentedSignature(declaration, nodes)),
        })),
      );
    const owner = ast.isConstructorDeclaration(node) ? node.parent : node;
    const constructs = kind === "constructor" ? (declaredName(owner) ?? "this") : undefined;
    const callables = (view.signatures ?? declared()).map((callable) => merge(callable, { head, constructs }));
    return merge(base, yield* describeOverloads(describer, callables), { sourceLocation });
  }

  // A getter and its setter share what either says.
  const [first = commentOf(node), ...others] = nodes.map(commentFor).filter((candidate) => !isBlank(candidate));
  const description = [first, ...others].find((candidate) => candidate.description !== "")?.description ?? "";
  const comment = kind === "accessor" ? others.reduce(joinComments, first) : merge(first, { description });
  const said = merge(
    toDocumented(comment),
    view.type ? {} : describedFields(describer, valueIn(node).type, scopeFor(node)),
  );
  const documented = withCommentLinks(describer, said, node);
  if (ast.isEnumMember(node))
    return merge(base, documented, yield* describeEnumValue(describer, node), { sourceLocation });
  if (kind === "index" && !view.type) {
    return merge(base, documented, signatureOf(describer, printTypeMember(node, scopeFor(node))), { sourceLocation });
  }
  const type = view.type ?? (yield* typeOfProperty(describer, nodes, scopeFor(node), optional));
  const doc =
    kind === "accessor"
      ? printAccessors(group, flags, type, view.type ? undefined : scopeFor(node))
      : [head, after(":", type)];
  return merge(base, documented, signatureOf(describer, doc), { type: renderFlat(type.doc).text, sourceLocation });
}

function flagsOf({ kind, nodes, static: isStatic }: MemberGroup, view: MemberView): ModifierFlags {
  const declared = modifiersOf(signaturesOf(nodes[0])[0] ?? nodes[0]) | modifiersOf(nodes[0]);
  const readonly =
    kind === "accessor"
      ? !nodes.some(ast.isSetAccessorDeclaration)
      : (view.readonly ?? declared & ModifierFlags.Readonly);
  return (
    (declared & ~ModifierFlags.Readonly) |
    (readonly ? ModifierFlags.Readonly : 0) |
    (isStatic ? ModifierFlags.Static : 0)
  );
}

function keyOf({ name, nodes: [node] }: MemberGroup): string {
  const written = ast.isClassOrTypeElement(node) ? ast.getNameOfDeclaration(node) : undefined;
  return written && ast.isStringLiteral(written) && written.text === name ? printName(written) : printKey(name);
}

function* typeOfProperty(
  describer: Describer,
  nodes: MemberGroup["nodes"],
  scope: PrintScope,
  optional: boolean,
): CompilerQuery<PrintedType> {
  const written = nodes.map((node) => valueIn(node).type).find((type) => type !== undefined);
  if (written) return printed(written, scope);
  const found = yield* describer.checker.getTypeAtLocation.gen(nodes[0]);
  // The type of an assignment is that of its value, which may later be any other of its sort.
  const type = ast.isBinaryExpression(nodes[0]) ? yield* describer.checker.getBaseTypeOfLiteralType.gen(found) : found;
  return yield* inferType(describer, type, nodes[0], scope, optional);
}

/** @param scope Set where the setter's own type can be shown. */
function printAccessors(
  group: MemberGroup,
  flags: ModifierFlags,
  type: PrintedType,
  scope: PrintScope | undefined,
): Doc {
  const modifiers = printModifiers(flags & ~ModifierFlags.Readonly);
  const accessors = group.nodes.filter(ast.isAccessorDeclaration).map((node) => {
    const [parameter] = node.parameters;
    if (!parameter) return [modifiers, "get ", keyOf(group), "()", after(":", type)];
    const taken = scope && parameter.type ? printed(parameter.type, scope) : type;
    return [modifiers, "set ", keyOf(group), "(", printName(parameter.name), after(":", taken), ")"];
  });
  return join(line, accessors);
}

function* describeEnumValue(
  describer: Describer,
  node: ast.EnumMember,
): CompilerQuery<Pick<Member, "signature" | "value">> {
  const constant = yield* describer.checker.getConstantValue.gen(node);
  const written = node.initializer && printExpression(node.initializer);
  const value = typeof constant === "string" ? JSON.stringify(constant) : (constant?.toString() ?? written);
  const shown = written ?? value;
  return { signature: printName(node.name) + (shown ? ` = ${shown}` : ""), ...(value && { value }) };
}
