import * as ast from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { append } from "../../../../shared/collections.ts";
import type { ComponentEvent } from "../../../../shared/manifest/component.ts";
import type { LinkSpan } from "../../../../shared/manifest/parts.ts";
import { type EventMention, mergeEvents } from "../../svelte-source/events.ts";
import { splitHidden } from "../../svelte-source/split-hidden.ts";
import { unionText } from "../../svelte-source/written-types.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { sourceLocationOf, typeText } from "../../typescript/describe/context.ts";
import { unionMembers } from "../../typescript/type-members.ts";
import { inferIn, readField } from "../model/field.ts";
import { propertiesOf } from "../model/types.ts";
import { type ComponentContext, isUntyped } from "./context.ts";
import { typeTextAt } from "./implied-types.ts";
import { callsIn } from "./render-function.ts";

const CUSTOM_EVENT = /^CustomEvent<(.*)>$/s;

/** Joins the events that a component's types declare with those that its source dispatches and forwards. */
export function* describeEvents(context: ComponentContext): CompilerQuery<ComponentEvent[]> {
  const { source } = context;
  const symbols = yield* propertiesOf(context.describer.checker, context.type.events);
  const shown = symbols.filter(({ name }) => !source?.hidden.events.includes(name));
  const declared = yield* each(shown, (symbol) => readEvent(context, symbol));
  const linksByType = new Map(declared.map(({ event, links }) => [event.type, links]));
  const [events] = splitHidden(mergeEvents([...(source?.events ?? []), ...declared.map(({ event }) => event)]));
  const payloads = yield* dispatchedDetails(context, source?.dispatchers ?? []);
  return events.map((event) => {
    const written = event.detail ?? event.type?.match(CUSTOM_EVENT)?.[1];
    const detail = (written === "any" ? undefined : written) ?? payloads.get(event.name);
    const implied = event.kind === "dispatched" ? "CustomEvent<any>" : undefined;
    const type = detail ? `CustomEvent<${detail}>` : (event.type ?? implied);
    const links = type && linksByType.get(type);
    return { ...event, ...(detail && { detail }), ...(type && { type }), ...(links && { links }) };
  });
}

function* readEvent(
  context: ComponentContext,
  symbol: TsSymbol,
): CompilerQuery<{ event: EventMention; links?: LinkSpan[] }> {
  const field = yield* readField(context, symbol);
  const { name, node, documented, hidden, printed } = field;
  // `WindowEventMap["click"]` says less than `MouseEvent`.
  const isLookup = printed.node !== undefined && ast.isIndexedAccessTypeNode(printed.node);
  const { doc } = isLookup ? yield* inferIn(context, field.type) : printed;
  const { type, links } = typeText(context.describer, doc);
  const place = node && { sourceLocation: sourceLocationOf(context.describer, node) };
  return {
    event: { ...documented, name, kind: "declared", hidden, ...(!isUntyped(field) && { type }), ...place },
    links,
  };
}

/** What each event is dispatched with, which only the calls tell where the dispatcher has no type. */
function* dispatchedDetails(context: ComponentContext, dispatchers: string[]): CompilerQuery<Map<string, string>> {
  const { checker } = context.describer;

  const found = yield* each(callsIn(context, dispatchers), function* ({ arguments: [event, detail] }) {
    const names = event ? yield* unionMembers(yield* checker.getTypeAtLocation.gen(event)) : [];
    const text = detail ? yield* typeTextAt(context, detail) : "null";
    return names.flatMap((name) => (name.isStringLiteralType() ? { name: name.value, text } : []));
  });
  const details = new Map<string, string[]>();
  for (const { name, text } of found.flat()) append(details, name, text);
  const known = [...details].filter(([, texts]) => !texts.includes("any"));
  return new Map(known.map(([name, texts]) => [name, unionText(texts)]));
}
