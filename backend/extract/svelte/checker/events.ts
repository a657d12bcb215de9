import * as ast from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import type { ComponentEvent } from "../../../../shared/manifest/component.ts";
import { type Asking, each } from "../../typescript/batch.ts";
import { scopeOf, sourceLocationOf } from "../../typescript/describe/context.ts";
import { inferType } from "../../typescript/describe/inferred.ts";
import { renderFlat } from "../../typescript/print/layout.ts";
import { type EventMention, mergeEvents } from "../source/events.ts";
import { splitHidden } from "../source/mentions.ts";

import { unionText } from "../source/written-types.ts";
import { branchesOf, propertiesOf } from "./component-type.ts";
import { type Field, type Inquiry, isUntyped, readField } from "./field.ts";
import { callsIn } from "./render-function.ts";

const CUSTOM_EVENT = /^CustomEvent<(.*)>$/s;

/** Joins the events that a component's types declare with those that its source dispatches and forwards. */
export function* describeEvents(inquiry: Inquiry): Asking<ComponentEvent[]> {
  const { source } = inquiry;
  const symbols = yield* propertiesOf(inquiry.describer.checker, inquiry.type.events);
  const shown = symbols.filter(({ name }) => !source?.hidden.events.includes(name));
  const declared = yield* each(shown, function* (symbol) {
    return yield* toEvent(inquiry, yield* readField(inquiry, symbol));
  });
  const [events] = splitHidden(mergeEvents([...(source?.events ?? []), ...declared]));
  const payloads = yield* dispatchedDetails(inquiry, source?.dispatchers ?? []);
  return events.map((event) => {
    const written = event.detail ?? event.type?.match(CUSTOM_EVENT)?.[1];
    const detail = (written === "any" ? undefined : written) ?? payloads.get(event.name);
    const type = detail
      ? `CustomEvent<${detail}>`
      : (event.type ?? (event.kind === "dispatched" ? "CustomEvent<any>" : ""));
    return { ...event, ...(detail && { detail }), ...(type && { type }) };
  });
}

function* toEvent(inquiry: Inquiry, field: Field): Asking<EventMention> {
  const { name, node, documented, hidden, printed } = field;
  // `WindowEventMap["click"]` says less than `MouseEvent`.
  const isLookup = printed.node !== undefined && ast.isIndexedAccessTypeNode(printed.node);
  const type = isLookup ? yield* textOf(inquiry, field.type) : renderFlat(printed.doc).text;
  return {
    ...documented,
    name,
    kind: "declared",
    hidden,
    ...(!isUntyped(field) && { type }),
    ...(node && { sourceLocation: sourceLocationOf(inquiry.describer, node) }),
  };
}

/** What each event is dispatched with, which only the calls tell where the dispatcher has no type. */
function* dispatchedDetails(inquiry: Inquiry, dispatchers: string[]): Asking<Map<string, string>> {
  const { checker } = inquiry.describer;

  const found = yield* each(callsIn(inquiry, dispatchers), function* ({ arguments: [event, detail] }) {
    const names = event ? yield* branchesOf(yield* checker.getTypeAtLocation.gen(event)) : [];
    const type = detail && (yield* checker.getTypeAtLocation.gen(detail));
    const widened = type && (yield* checker.getWidenedType.gen(yield* checker.getBaseTypeOfLiteralType.gen(type)));
    const text = widened ? (widened.flags & TypeFlags.Any ? "any" : yield* textOf(inquiry, widened)) : "null";
    return names.flatMap((name) => (name.isStringLiteralType() ? { name: name.value, text } : []));
  });
  const details = new Map<string, string[]>();
  for (const { name, text } of found.flat()) details.set(name, [...(details.get(name) ?? []), text]);
  const known = [...details].filter(([, texts]) => !texts.includes("any"));
  return new Map(known.map(([name, texts]) => [name, unionText(texts)]));
}

function* textOf({ describer, origin, type: component }: Inquiry, type: Type): Asking<string> {
  const anchor = component.generic ?? origin;
  return renderFlat((yield* inferType(describer, type, anchor, scopeOf(describer, anchor))).doc).text;
}
