import type { ComponentEvent } from "../../../shared/manifest/component.ts";
import type { DocComment } from "../comments/parse.ts";
import { readNamed } from "../comments/tag-values.ts";
import { type DeclaringTag, documentedOf, documentedOfTag, taggedType } from "./comments.ts";
import type { Binding, ComponentFile } from "./component-file.ts";
import { callTo, dottedName, keyName, type Node, ofType, type Span, stringValue, withoutAssertions } from "./syntax.ts";
import { propertyFields, type ShapeReader } from "./written-types.ts";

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
      const fields = propertyFields(tag).map((field) => `${field.name}${field.optional ? "?" : ""}: ${field.type}`);
      const detail = fields.length > 0 ? `{ ${fields.join("; ")} }` : (type ?? taggedType({ tags: tag.details }));
      const typed = detail && (/^(?:CustomEvent<|\w*Event$)/.test(detail) ? { type: detail } : { detail });
      return {
        ...documentedOfTag(tag, description),
        name,
        kind: "declared",
        ...typed,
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

/** A custom element's `$host().dispatchEvent(new CustomEvent("name"))`. */
function hostEvents(file: ComponentFile): EventMention[] {
  return ofType(file.nodes, "CallExpression").flatMap((call) => {
    const { callee } = call;
    const [event] = call.arguments;
    const onHost = callee.type === "MemberExpression" && callTo(callee.object, "$host");
    if (!onHost || keyName(callee.property) !== "dispatchEvent" || event?.type !== "NewExpression") return [];
    const comment = file.comments.at(call);
    return namesIn(file, event.arguments[0]).map((name) => mention(file, { name, comment, at: call }, "dispatched"));
  });
}

function forwardedEvents(file: ComponentFile): EventMention[] {
  return file.elements.flatMap((element) =>
    ofType(element.attributes, "OnDirective")
      .filter((directive) => !directive.expression)
      .map((directive) => ({
        ...mention(file, { name: directive.name, comment: file.comments.at(directive), at: directive }, "forwarded"),
        from: [element.name],
        ...(directive.modifiers.length > 0 && { modifiers: directive.modifiers }),
      })),
  );
}

/** The names that an expression can come to, as far as constants and conditions tell. */
function namesIn(file: ComponentFile, node: Node | undefined): string[] {
  if (!node) return [];
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap((n) => namesIn(file, n));
  const name = stringValue(node) ?? stringValue(constantAt(file, dottedName(node)));
  return name === undefined ? [] : [name];
}

/** The value of `NAME` or `NAMES.KEY`. */
function constantAt(file: ComponentFile, path = ""): Node | undefined {
  const [variable = "", ...keys] = path.split(".");
  const binding = file.bindings.get(variable);
  let value = binding?.kind === "const" ? binding.value : undefined;
  for (const key of keys) {
    const object = value && withoutAssertions(value);
    const properties = object?.type === "ObjectExpression" ? ofType(object.properties, "Property") : [];
    value = properties.find((property) => keyName(property.key) === key)?.value;
  }
  return value;
}

function mention(
  file: ComponentFile,
  { name, comment, at }: { name: string; comment: DocComment; at: Span },
  kind: ComponentEvent["kind"],
): EventMention {
  return { ...documentedOf(comment), name, kind, hidden: comment.hidden, sourceLocation: file.locate(at) };
}
