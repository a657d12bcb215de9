import * as ast from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import type { ComponentEvent } from "../../../../shared/manifest/component.ts";
import type { LinkSpan } from "../../../../shared/manifest/parts.ts";
import { type Asking, each } from "../../typescript/batch.ts";
import { sourceLocationOf, typeText } from "../../typescript/describe/context.ts";

import { renderFlat } from "../../typescript/print/layout.ts";
import { type EventMention, mergeEvents } from "../source/events.ts";
import { splitHidden } from "../source/mentions.ts";

import { unionText } from "../source/written-types.ts";
import { branchesOf, propertiesOf } from "./component-type.ts";
import { type Inquiry, inferIn, isUntyped, readField } from "./field.ts";
import { callsIn } from "./render-function.ts";

const CUSTOM_EVENT = /^CustomEvent<(.*)>$/s;

/** Joins the events that a component's types declare with those that its source dispatches and forwards. */
export function* describeEvents(inquiry: Inquiry): Asking<ComponentEvent[]> {
  const { source } = inquiry;
  const symbols = yield* propertiesOf(inquiry.describer.checker, inquiry.type.events);
  const shown = symbols.filter(({ name }) => !source?.hidden.events.includes(name));
  const declared = yield* each(shown, (symbol) => readEvent(inquiry, symbol));
  const linksByType = new Map(declared.map(({ event, links }) => [event.type, links]));
  const [events] = splitHidden(mergeEvents([...(source?.events ?? []), ...declared.map(({ event }) => event)]));
  const payloads = yield* dispatchedDetails(inquiry, source?.dispatchers ?? []);
  return events.map((event) => {
    const written = event.detail ?? event.type?.match(CUSTOM_EVENT)?.[1];
    const detail = (written === "any" ? undefined : written) ?? payloads.get(event.name);
    const implied = event.kind === "dispatched" ? "CustomEvent<any>" : undefined;
    const type = detail ? `CustomEvent<${detail}>` : (event.type ?? implied);
    const links = type && linksByType.get(type);
    return { ...event, ...(detail && { detail }), ...(type && { type }), ...(links && { links }) };
  });
}

function* readEvent(inquiry: Inquiry, symbol: TsSymbol): Asking<{ event: EventMention; links?: LinkSpan[] }> {
  const field = yield* readField(inquiry, symbol);
  const { name, node, documented, hidden, printed } = field;
  // `WindowEventMap["click"]` says less than `MouseEvent`.
  const isLookup = printed.node !== undefined && ast.isIndexedAccessTypeNode(printed.node);
  const { doc } = isLookup ? yield* inferIn(inquiry, field.type) : printed;
  const { type, links } = typeText(inquiry.describer, doc);
  const place = node && { sourceLocation: sourceLocationOf(inquiry.describer, node) };
  return {
    event: { ...documented, name, kind: "declared", hidden, ...(!isUntyped(field) && { type }), ...place },
    links,
  };
}

/** What each event is dispatched with, which only the calls tell where the dispatcher has no type. */
function* dispatchedDetails(inquiry: Inquiry, dispatchers: string[]): Asking<Map<string, string>> {
  const { checker } = inquiry.describer;

  const found = yield* each(callsIn(inquiry, dispatchers), function* ({ arguments: [event, detail] }) {
    const names = event ? yield* branchesOf(yield* checker.getTypeAtLocation.gen(event)) : [];
    const type = detail && (yield* checker.getTypeAtLocation.gen(detail));
    const widened = type && (yield* checker.getWidenedType.gen(yield* checker.getBaseTypeOfLiteralType.gen(type)));
    const text = widened ? renderFlat((yield* inferIn(inquiry, widened)).doc).text : "null";
    return names.flatMap((name) => (name.isStringLiteralType() ? { name: name.value, text } : []));
  });
  const details = new Map<string, string[]>();
  for (const { name, text } of found.flat()) details.set(name, [...(details.get(name) ?? []), text]);
  const known = [...details].filter(([, texts]) => !texts.includes("any"));
  return new Map(known.map(([name, texts]) => [name, unionText(texts)]));
}
