import type { Node } from "typescript/ast";
import { all, type Signature, SignatureKind, type Type, TypeFlags } from "typescript/sync";
import type { Expansion, Member, Overload } from "../../../../shared/manifest/parts.ts";
import { isInternal } from "../../../../shared/members.ts";
import { merge } from "../../../../shared/merge.ts";
import type { KindedSymbol } from "../../../../shared/symbols.ts";
import { MAX_PROPERTY_CALLS } from "../../limits.ts";
import { type CompilerQuery, each } from "../batch.ts";
import { describeOverloads } from "../describe/callable.ts";
import type { Describer } from "../describe/context.ts";
import type { Subject } from "../describe/symbol.ts";
import { toCallable } from "../describe/type-signatures.ts";
import { printKey } from "../print/names.ts";
import { classOf } from "../symbols/facets.ts";
import type { Role } from "./type-parts.ts";

/** A place in a symbol's docs that names a type, with that type as the checker has it there. */
export interface Slot {
  target: Expansion & { type?: string; signature?: string };
  type: Type;
  role: Role;
}

type Signed = Partial<Pick<Overload, "params" | "returns">> & { overloads?: Overload[] };

/** Every parameter, result and property of a symbol. */
export function* slotsOf(
  describer: Describer,
  { kind, doc, subject }: KindedSymbol & { subject: Subject },
): CompilerQuery<Slot[]> {
  if (kind === "namespace" || kind === "component" || kind === "enum") return [];
  const { checker } = describer;
  const [node] = subject.facet.nodes;
  const shape = classOf(node);
  const symbol = shape ? yield* checker.getSymbolOfDeclaration.gen(shape) : subject.exported.symbol;
  const isValue = kind === "function" || kind === "constant";
  const type = yield* (isValue ? checker.getTypeOfSymbol : checker.getDeclaredTypeOfSymbol).gen(symbol);
  const staticType = kind === "class" ? yield* checker.getTypeOfSymbol.gen(symbol) : type;
  const ofMembers = yield* each(doc.members ?? [], (member) =>
    memberSlots(describer, member, member.static || member.kind === "constructor" ? staticType : type, node),
  );
  if (kind === "function")
    return [...(yield* callSlots(describer, doc, type, SignatureKind.Call, "result")), ...ofMembers.flat()];
  // The members of an object are listed, but a union has none of its own.
  const isUnlisted = type.flags & (TypeFlags.Union | TypeFlags.InstantiableNonPrimitive) || !doc.members?.length;
  const isAlias = kind === "type" || kind === "constant";
  return [...(isAlias && isUnlisted ? [{ target: doc, type, role: "argument" } as const] : []), ...ofMembers.flat()];
}

function* memberSlots(describer: Describer, member: Member, owner: Type, anchor: Node): CompilerQuery<Slot[]> {
  const { checker } = describer;
  const { kind, name } = member;
  if (kind === "call") return yield* callSlots(describer, member, owner, SignatureKind.Call, "result");
  if (kind === "construct" || kind === "constructor")
    return yield* callSlots(describer, member, owner, SignatureKind.Construct);
  const declared = isInternal(member) ? undefined : yield* checker.getTypeOfPropertyOfType.gen(owner, name);
  if (!declared) return [];
  const type = member.optional && kind === "method" ? yield* checker.getNonNullableType.gen(declared) : declared;
  if (kind === "method") return yield* callSlots(describer, member, type, SignatureKind.Call, "detail");
  // An optional function is one that the caller supplies.
  const isCalled = !member.optional && type.flags & (TypeFlags.Object | TypeFlags.Intersection);
  const signatures = isCalled ? yield* checker.getSignaturesOfType.gen(type, SignatureKind.Call) : [];
  return signatures.length > 0
    ? yield* addCalls(describer, member, signatures, anchor)
    : [{ target: member, type, role: "detail" }];
}

/** Gives a property the signatures of its type. */
function* addCalls(
  describer: Describer,
  member: Member,
  signatures: readonly Signature[],
  anchor: Node,
): CompilerQuery<Slot[]> {
  const described = yield* each(signatures.slice(0, MAX_PROPERTY_CALLS), function* (signature) {
    const callable = yield* toCallable(describer, signature, anchor);
    if (!callable || callable.comment.hidden) return [];
    const call = yield* describeOverloads(describer, [merge(callable, { head: printKey(member.name) })]);
    return [{ call, slots: yield* signatureSlots(describer, call, signature, "detail") }];
  });
  const first = described.flat().map(({ call }) => call);
  if (first.length > 0) member.calls = { first, count: first.length + signatures.length - described.length };
  return described.flat().flatMap(({ slots }) => slots);
}

function* callSlots(
  describer: Describer,
  doc: Signed,
  type: Type,
  kind: SignatureKind,
  result?: Role,
): CompilerQuery<Slot[]> {
  const signatures = yield* describer.checker.getSignaturesOfType.gen(type, kind);
  const overloads: Signed[] = doc.overloads ?? [doc];
  const paired = signatures.length === overloads.length ? signatures : yield* pairByNames(overloads, signatures);
  const slots = yield* each([...overloads.entries()], function* ([index, overload]) {
    const signature = paired[index];
    return signature ? yield* signatureSlots(describer, overload, signature, result) : [];
  });
  return slots.flat();
}

/** Where some overloads are hidden, each that is shown is the next one with its parameters' names. */
function* pairByNames(overloads: Signed[], signatures: readonly Signature[]): CompilerQuery<(Signature | undefined)[]> {
  const parameters = yield* each(signatures, (signature) => signature.getParameters.gen());
  let from = 0;
  return overloads.map((overload) => {
    const names = argumentsOf(overload).map(({ name }, index) => (/^[{[]/.test(name) ? `__${index}` : name));
    const found = parameters.findIndex(
      (symbols, index) => index >= from && symbols.map(({ name }) => name).join() === names.join(),
    );
    from = Math.max(from, found + 1);
    return signatures[found];
  });
}

function argumentsOf({ params = [] }: Signed) {
  return params.filter(({ name }) => name !== "this");
}

function* signatureSlots(
  describer: Describer,
  doc: Signed,
  signature: Signature,
  role: Role | undefined,
): CompilerQuery<Slot[]> {
  const { checker } = describer;
  const slots = yield* all(
    each([...argumentsOf(doc).entries()], function* ([index, target]): CompilerQuery<Slot> {
      return { target, type: yield* checker.getParameterType.gen(signature, index), role: "argument" };
    }),
    resultSlots(describer, doc, signature, role),
  );
  return slots.flat();
}

function* resultSlots(
  { checker }: Describer,
  { returns }: Signed,
  signature: Signature,
  role: Role | undefined,
): CompilerQuery<Slot[]> {
  if (!returns || !role || returns.type === "this") return [];
  const result = yield* checker.getReturnTypeOfSignature.gen(signature);
  if (!(result.flags & (TypeFlags.StructuredType | TypeFlags.Conditional | TypeFlags.IndexedAccess))) return [];
  // A builder or a server may have a `then` that gives nothing.
  const awaited = result.flags & TypeFlags.StructuredType ? yield* checker.getAwaitedType.gen(result) : undefined;
  return [{ target: returns, type: awaited && awaited.flags & TypeFlags.StructuredType ? awaited : result, role }];
}
