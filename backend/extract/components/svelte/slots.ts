import { isStringLiteral } from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import type { ContentParam, Slot } from "../../../../shared/manifest/component.ts";
import { mergeSlots, type SlotMention } from "../../svelte-source/slots.ts";
import { splitHidden } from "../../svelte-source/split-hidden.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { sourceLocationOf, typeText } from "../../typescript/describe/context.ts";
import { type Field, readField } from "../model/field.ts";
import { propertiesOf } from "../model/types.ts";
import { type ComponentContext, isUntyped } from "./context.ts";
import { callsIn, isGenerated } from "./render-function.ts";

/** Joins the slots that a component's types declare with those in its markup and tags. */
export function* describeSlots(context: ComponentContext): CompilerQuery<Slot[]> {
  const { source } = context;
  const symbols = yield* propertiesOf(context.describer.checker, context.type.slots);
  const shown = symbols.filter(({ name }) => !source?.hidden.slots.includes(name));
  const declared = yield* each(shown, (symbol) => readSlot(context, symbol));
  const passed = yield* passedToSlots(context);
  const written = source?.slots ?? [];
  // The source gives the order and the place. Types come from declarations, but a `@slot` tag beats inference.
  const outlines = written.map((slot) =>
    isGenerated(context.origin) ? slot : { ...slot, params: untyped(slot.params) },
  );
  return splitHidden(
    mergeSlots([
      ...outlines,
      ...declared,
      ...passed.filter(({ name }) => !source?.hidden.slots.includes(name)),
      ...written,
    ]),
  )[0];
}

function untyped(params: ContentParam[]): ContentParam[] {
  return params.map((param) => ({ ...param, type: "any" }));
}

function* readSlot(context: ComponentContext, symbol: TsSymbol): CompilerQuery<SlotMention> {
  const { describer } = context;
  const { name, node, type, documented, hidden } = yield* readField(context, symbol);
  const params = yield* paramsOf(context, yield* describer.checker.getNonNullableType.gen(type));
  return {
    ...documented,
    name,
    hidden,
    params,
    ...(node && { sourceLocation: sourceLocationOf(describer, node) }),
  };
}

/** What each `<slot>` of a generated module is given, in its own scope: with `{#each}` indexes and `{@const}` values. */
function* passedToSlots(context: ComponentContext): CompilerQuery<SlotMention[]> {
  const { checker } = context.describer;
  const mentions = yield* each(callsIn(context, ["__sveltets_createSlot"]), function* ({ arguments: [name, values] }) {
    if (!name || !isStringLiteral(name) || !values) return [];
    const type = yield* checker.getWidenedType.gen(yield* checker.getTypeAtLocation.gen(values));
    return [{ name: name.text, description: "", tags: {}, params: yield* paramsOf(context, type) }];
  });
  return mentions.flat();
}

function* paramsOf(context: ComponentContext, type: Type): CompilerQuery<ContentParam[]> {
  const symbols = yield* propertiesOf(context.describer.checker, type);
  const fields = yield* each(symbols, (symbol) => readField(context, symbol));
  return fields.filter(({ hidden }) => !hidden).map((field) => toParam(context, field));
}

function toParam({ describer }: ComponentContext, field: Field): ContentParam {
  const { name, optional, printed, documented } = field;
  return {
    name,
    ...(isUntyped(field) ? { type: "any" } : typeText(describer, printed.doc)),
    ...(optional && { optional }),
    ...(documented.description && { description: documented.description }),
  };
}
