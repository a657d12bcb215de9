import { isStringLiteral } from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import type { ContentParam, Slot } from "../../../../shared/manifest/component.ts";
import { type Asking, each } from "../../typescript/batch.ts";
import { sourceLocationOf, typeText } from "../../typescript/describe/context.ts";
import { splitHidden } from "../source/mentions.ts";

import { mergeSlots, type SlotMention } from "../source/slots.ts";
import { propertiesOf } from "./component-type.ts";
import { type Field, type Inquiry, isUntyped, readField } from "./field.ts";
import { callsIn, isGenerated } from "./render-function.ts";

/** Joins the slots that a component's types declare with those in its markup and tags. */
export function* describeSlots(inquiry: Inquiry): Asking<Slot[]> {
  const { source } = inquiry;
  const symbols = yield* propertiesOf(inquiry.describer.checker, inquiry.type.slots);
  const shown = symbols.filter(({ name }) => !source?.hidden.slots.includes(name));
  const declared = yield* each(shown, (symbol) => readSlot(inquiry, symbol));
  const passed = yield* passedToSlots(inquiry);
  const written = source?.slots ?? [];
  // The source gives the order and the place. Types come from declarations, but a `@slot` tag beats inference.
  const outlines = written.map((slot) =>
    isGenerated(inquiry.origin) ? slot : { ...slot, params: untyped(slot.params) },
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

function* readSlot(inquiry: Inquiry, symbol: TsSymbol): Asking<SlotMention> {
  const { describer } = inquiry;
  const { name, node, type, documented, hidden } = yield* readField(inquiry, symbol);
  const params = yield* paramsOf(inquiry, yield* describer.checker.getNonNullableType.gen(type));
  return {
    ...documented,
    name,
    hidden,
    params,
    ...(node && { sourceLocation: sourceLocationOf(describer, node) }),
  };
}

/** What each `<slot>` of a generated module is given, in its own scope: with `{#each}` indexes and `{@const}` values. */
function* passedToSlots(inquiry: Inquiry): Asking<SlotMention[]> {
  const { checker } = inquiry.describer;
  const mentions = yield* each(callsIn(inquiry, ["__sveltets_createSlot"]), function* ({ arguments: [name, values] }) {
    if (!name || !isStringLiteral(name) || !values) return [];
    const type = yield* checker.getWidenedType.gen(yield* checker.getTypeAtLocation.gen(values));
    return [{ name: name.text, description: "", tags: {}, params: yield* paramsOf(inquiry, type) }];
  });
  return mentions.flat();
}

function* paramsOf(inquiry: Inquiry, type: Type): Asking<ContentParam[]> {
  const symbols = yield* propertiesOf(inquiry.describer.checker, type);
  const fields = yield* each(symbols, (symbol) => readField(inquiry, symbol));
  return fields.filter(({ hidden }) => !hidden).map((field) => toParam(inquiry, field));
}

function toParam({ describer }: Inquiry, field: Field): ContentParam {
  const { name, optional, printed, documented } = field;
  return {
    name,
    ...(isUntyped(field) ? { type: "any" } : typeText(describer, printed.doc)),
    ...(optional && { optional }),
    ...(documented.description && { description: documented.description }),
  };
}
