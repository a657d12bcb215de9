import * as ast from "typescript/ast";
import { type Signature, SignatureKind, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { ComponentEvent, ContentParam, Slot } from "../../../../shared/manifest/component.ts";
import type { Member } from "../../../../shared/manifest/parts.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { signatureOf, typeText } from "../../typescript/describe/context.ts";
import { inferSignature, printInferred } from "../../typescript/describe/inferred.ts";
import { printKey, printName } from "../../typescript/print/names.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { unionMembers } from "../../typescript/type-members.ts";
import { nearestByName } from "../model/class-chain.ts";
import { type FieldContext, firstComment, inferredScope, readField } from "../model/field.ts";
import { frameworkAt } from "../model/framework.ts";
import { firstParameterOf, propertiesOf } from "../model/types.ts";

/** The events that the overloads of `$emit` name, with the arguments that a listener gets. */
export function* describeEvents(
  context: FieldContext,
  emits: Type[],
  declared?: Type,
): CompilerQuery<ComponentEvent[]> {
  const { checker } = context.describer;
  const overloads = (yield* each(emits, (emit) => checker.getSignaturesOfType.gen(emit, SignatureKind.Call))).flat();
  const symbols = yield* propertiesOf(checker, declared);
  const events = yield* each(overloads, function* (overload) {
    const names = yield* unionMembers(overload.parameters[0] && (yield* checker.getParameterType.gen(overload, 0)));
    const params = yield* argumentsOf(context, overload);
    const written = frameworkAt(context.describer, overload.declaration?.path)
      ? undefined
      : overload.declaration?.resolve();
    return names.flatMap((type): ComponentEvent[] => {
      if (!type.isStringLiteralType()) return [];
      const nodes = symbols.filter(({ name }) => name === type.value).flatMap(declarationsOf);
      const comment = firstComment(context, written ? [written, ...nodes] : nodes);
      return [{ name: type.value, kind: "declared", ...comment, params }];
    });
  });
  const order = symbols.map(({ name }) => name);
  return nearestByName(events.flat()).sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
}

function* argumentsOf(context: FieldContext, overload: Signature): CompilerQuery<ContentParam[]> {
  const scope = inferredScope(context);
  const signature = yield* inferSignature(context.describer, overload, context.anchor, scope);
  return (signature?.parameters ?? []).slice(1).map(({ name, type, questionToken, dotDotDotToken }) => ({
    name: `${dotDotDotToken ? "..." : ""}${ast.isIdentifier(name) ? printName(name) : "value"}`,
    ...typeText(context.describer, type ? printInferred(type, scope, questionToken !== undefined).doc : "any"),
    ...(questionToken && { optional: true }),
  }));
}

export function* describeSlots(context: FieldContext, types: Type[]): CompilerQuery<Slot[]> {
  const { checker } = context.describer;
  const slots = yield* each(yield* allProperties(context, types), function* (symbol): CompilerQuery<Slot> {
    const given = yield* firstParameterOf(checker, yield* checker.getTypeOfSymbol.gen(symbol));
    const isObject = given?.isObjectType() || given?.isIntersectionType();
    const fields = yield* each(yield* propertiesOf(checker, isObject ? given : undefined), (field) =>
      readField(context, field),
    );
    const params = fields.map(({ name, printed, optional, documented: { description } }) => ({
      name,
      ...typeText(context.describer, printed.doc),
      ...(optional && { optional }),
      ...(description && { description }),
    }));
    return { name: symbol.name, ...firstComment(context, declarationsOf(symbol)), params };
  });
  return slots;
}

/** What a template ref has, besides the props and Vue's own `$` members. */
export function* describeExposed(
  context: FieldContext,
  types: Type[],
  props: ReadonlySet<string>,
): CompilerQuery<Member[]> {
  const symbols = (yield* allProperties(context, types)).filter(({ name }) => !/^[$_]/.test(name) && !props.has(name));
  const fields = yield* each(symbols, (symbol) => readField(context, symbol));
  return fields
    .filter(({ hidden }) => !hidden)
    .map(({ name, optional, printed, documented }) => ({
      name,
      kind: "property",
      ...signatureOf(context.describer, [printKey(name), optional ? "?: " : ": ", printed.doc]),
      ...documented,
    }));
}

function* allProperties({ describer }: FieldContext, types: Type[]): CompilerQuery<TsSymbol[]> {
  return nearestByName((yield* each(types, (type) => propertiesOf(describer.checker, type))).flat());
}
