import type { ComponentEvent } from "../../../shared/manifest/component.ts";
import { type DocComment, hasTag, isBlank } from "../comments/parse.ts";
import { readNamed } from "../comments/tag-values.ts";
import { documentedOf, taggedType } from "./comments.ts";
import type { Binding, ComponentFile } from "./component-file.ts";
import { constantValue } from "./constants.ts";
import { type DeclaringTag, documentedOfTag } from "./declaring-tags.ts";
import { markupCommentBefore } from "./markup-comments.ts";
import { toParam } from "./slots.ts";
import {
  callTo,
  dottedName,
  isFunction,
  keyName,
  type Node,
  ofType,
  type Span,
  stringValue,
  withoutAssertions,
} from "./syntax.ts";
import { objectText, propertyFields, type ShapeReader } from "./written-types.ts";

/** One place that tells of an event. */
export type EventMention = ComponentEvent & { hidden?: boolean };

/** Every mention of an event, the most telling first. */
export function findEvents(file: ComponentFile, shapes: ShapeReader, tags: DeclaringTag[]): EventMention[] {
  const dispatchers = findDispatchers(file);
  const dispatcherNames = dispatchers.map(({ name }) => name);
  const declared = shapes.ofName("$$Events")?.fields ?? [];
  return [
    ...taggedEvents(file, tags),
    ...declared.map((field) => ({ ...mention(file, field, "declared"), type: field.type })),
    ...dispatchers.flatMap((dispatcher) => typedEvents(file, shapes, dispatcher)),
    ...dispatchedEvents(file, dispatcherNames),
    ...hostEvents(file),
    ...forwardedEvents(file),
  ];
}

/** The variables that hold what `createEventDispatcher` returns. */
export function findDispatchers(file: ComponentFile): Binding[] {
  const creators = file.namesOf("createEventDispatcher");
  return [...file.bindings.values()].filter(({ value }) => callTo(value, ...creators));
}

/** Makes one event of all the mentions of each name. */
export function mergeEvents(mentions: EventMention[]): EventMention[] {
  const events = new Map<string, EventMention>();
  for (const later of mentions) {
    const first = events.get(later.name) ?? later;
    const from = [...new Set([...(first.from ?? []), ...(later.from ?? [])])];
    const modifiers = [...new Set([...(first.modifiers ?? []), ...(later.modifiers ?? [])])];
    events.set(later.name, {
      ...later,
      ...first,
      description: first.description || later.description,
      tags: { ...later.tags, ...first.tags },
      kind: first.kind === "declared" ? later.kind : first.kind,
      hidden: first.hidden || later.hidden,
      ...(from.length > 0 && { from }),
      ...(modifiers.length > 0 && { modifiers }),
    });
  }
  return [...events.values()];
}

/** `@event {Detail} name - description`, or `@event name` with `@type` and `@property` tags after it. */
export function taggedEvents(file: ComponentFile, tags: DeclaringTag[]): EventMention[] {
  return tags
    .filter((tag) => tag.name === "event" && readNamed(tag.text).name)
    .map((tag) => {
      const { name, type, description } = readNamed(tag.text);
      const fields = propertyFields(tag).map(toParam);
      const detail = fields.length > 0 ? objectText(fields) : (type ?? taggedType({ tags: tag.details }));
      const typed = detail && (/^(?:CustomEvent<|\w*Event$)/.test(detail) ? { type: detail } : { detail });
      return {
        ...documentedOfTag(tag, description),
        name,
        kind: "declared",
        ...typed,
        ...(fields.some((field) => field.description) && { params: fields }),
        sourceLocation: file.locate(tag),
      };
    });
}

/** The calls of the functions that dispatch an event by the name in their first argument. */
export function dispatchedEvents(file: ComponentFile, dispatchers: string[]): EventMention[] {
  return ofType(file.nodes, "CallExpression")
    .filter((call) => callTo(call, ...dispatchers))
    .flatMap((call) => {
      const comment = file.comments.at(call);
      return namesIn(file, call.arguments[0]).map((name) => mention(file, { name, comment, at: call }, "dispatched"));
    });
}

function typedEvents(file: ComponentFile, shapes: ShapeReader, { value }: Binding): EventMention[] {
  const typeArgument = value?.type === "CallExpression" ? value.typeArguments?.params[0] : undefined;
  const fields = typeArgument ? shapes.ofNode(typeArgument).fields : [];
  return fields.map((field) => ({ ...mention(file, field, "dispatched"), detail: field.type }));
}

/** A custom element's `$host().dispatchEvent(new CustomEvent("name"))`, also inside a function that is given the name. */
function hostEvents(file: ComponentFile): EventMention[] {
  return ofType(file.nodes, "CallExpression").flatMap((call) => {
    const { callee } = call;
    const isOnHost =
      callee.type === "MemberExpression" &&
      keyName(callee.property) === "dispatchEvent" &&
      callTo(declaredValue(file, callee.object), "$host");
    const event = isOnHost && call.arguments[0] ? declaredValue(file, call.arguments[0]) : undefined;
    const [given] = event?.type === "NewExpression" ? event.arguments : [];
    if (!given) return [];
    const helper = [...file.bindings.values()].find(({ value }) => {
      const [first] = isFunction(value) && value.start < call.start && call.end <= value.end ? value.params : [];
      return first && dottedName(first) !== undefined && dottedName(first) === dottedName(given);
    });
    if (helper) return dispatchedEvents(file, [helper.name]);
    const comment = file.comments.at(call);
    return namesIn(file, given).map((name) => mention(file, { name, comment, at: call }, "dispatched"));
  });
}

function declaredValue(file: ComponentFile, node: Node): Node {
  return file.bindings.get(dottedName(withoutAssertions(node)) ?? "")?.value ?? node;
}

/** The comment above an element describes the event that it forwards, unless there are several that it could mean. */
function forwardedEvents(file: ComponentFile): EventMention[] {
  return file.elements.flatMap((element) => {
    const forwarded = ofType(element.attributes, "OnDirective").filter((directive) => !directive.expression);
    return forwarded.map((directive) => {
      const own = file.comments.at(directive);
      const above = isBlank(own) && forwarded.length === 1 ? markupCommentBefore(file, element) : own;
      const comment = hasTag(above, "event") ? own : above;
      return {
        ...mention(file, { name: directive.name, comment, at: directive }, "forwarded"),
        from: [element.name],
        ...(directive.modifiers.length > 0 && { modifiers: directive.modifiers }),
      };
    });
  });
}

/** The names that an expression can come to, as far as constants and conditions tell. */
function namesIn(file: ComponentFile, node: Node | undefined): string[] {
  if (!node) return [];
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap((n) => namesIn(file, n));
  const name = stringValue(constantValue(file, node));
  return name === undefined ? [] : [name];
}

function mention(
  file: ComponentFile,
  { name, comment, at }: { name: string; comment: DocComment; at: Span },
  kind: ComponentEvent["kind"],
): EventMention {
  return { ...documentedOf(comment), name, kind, hidden: comment.hidden, sourceLocation: file.locate(at) };
}
