import type { Symbol as TsSymbol } from "typescript/sync";
import type { ContentParam, Slot } from "../../../../shared/manifest/component.ts";
import { type Asking, each } from "../../typescript/batch.ts";
import { sourceLocationOf, typeText } from "../../typescript/describe/context.ts";
import { splitHidden } from "../source/mentions.ts";
import type { ComponentSource } from "../source/read-source.ts";
import { mergeSlots, type SlotMention } from "../source/slots.ts";
import { propertiesOf } from "./component-type.ts";
import { type Field, type Inquiry, isUntyped, readField } from "./field.ts";
import { isGenerated } from "./render-function.ts";

/** Joins the slots that a component's types declare with those in its markup and tags. */
export function* describeSlots(inquiry: Inquiry, source: ComponentSource | undefined): Asking<Slot[]> {
  const symbols = yield* propertiesOf(inquiry.describer.checker, inquiry.type.slots);
  const shown = symbols.filter(({ name }) => !source?.hidden.slots.includes(name));
  const declared = yield* each(shown, (symbol) => readSlot(inquiry, symbol));
  const written = source?.slots ?? [];
  // The source gives the order and the place. Types come from declarations, but a `@slot` tag beats inference.
  const outlines = written.map((slot) =>
    isGenerated(inquiry.origin) ? slot : { ...slot, params: untyped(slot.params) },
  );
  return splitHidden(mergeSlots([...outlines, ...declared, ...written]))[0];
}

function untyped(params: ContentParam[]): ContentParam[] {
  return params.map((param) => ({ ...param, type: "any" }));
}

function* readSlot(inquiry: Inquiry, symbol: TsSymbol): Asking<SlotMention> {
  const { describer } = inquiry;
  const { name, node, type, documented, hidden } = yield* readField(inquiry, symbol);
  const symbols = yield* propertiesOf(describer.checker, yield* describer.checker.getNonNullableType.gen(type));
  const fields = yield* each(symbols, (param) => readField(inquiry, param));
  return {
    ...documented,
    name,
    hidden,
    params: fields.filter((field) => !field.hidden).map((field) => toParam(inquiry, field)),
    ...(node && { sourceLocation: sourceLocationOf(describer, node) }),
  };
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
