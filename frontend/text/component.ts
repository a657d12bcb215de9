import type { Component } from "../../shared/components.ts";
import { shownName } from "../../shared/imports.ts";
import type {
  ComponentEvent,
  ContentParam,
  ContextUse,
  Internal,
  Prop,
  Slot,
  StyleHook,
} from "../../shared/manifest/component.ts";
import type { Documented, Member } from "../../shared/manifest/parts.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { memberAnchor } from "../../shared/urls.ts";
import { bindingFor, listenerFor, notationOf, usageExample } from "../component-docs/frameworks.ts";
import {
  attributeSetUrl,
  declarationOf,
  groupInternals,
  groupProps,
  originOf,
  otherName,
  propComment,
  shownDefault,
  shownParams,
  spelledOutType,
  styleSelector,
} from "../component-docs/outline.ts";
import { exampleMarkdown } from "../markdown/example.ts";
import { blocks, capitalised, code, fenced, labelled, list, type Part } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

const SYNTAX_NAMES = { runes: "runes", legacy: "legacy (Svelte 3 and 4)", svelte2: "Svelte 2" } as const;

/** The sections that only a component has, as Markdown. */
export function componentMarkdown(doc: Component, symbol: PlacedSymbol, writer: MarkdownWriter): string {
  const inner = writer.nested(symbol.doc);
  const usage = usageExample(doc, symbol, writer.manifest);
  const titleOf = (section: "props" | "events" | "slots") =>
    capitalised(notationOf(doc).sections?.[section] ?? section);
  const declaration = declarationOf(symbol);
  const { props, snippets, handlers } = groupProps(doc);
  const propItems = (group: Prop[]) => group.map((prop) => propItem(doc, prop, inner));
  const internals = groupInternals(doc).flatMap(([, group]) => group);
  return blocks(
    writer.section("Usage", frameworkLine(doc), usage && fenced(usage.code, usage.language)),
    writer.section(titleOf("props"), list(propItems(props)), restLine(doc, inner)),
    writer.section("Snippets", list(propItems(snippets))),
    writer.section(
      titleOf("events"),
      list([...propItems(handlers), ...doc.events.map((event) => eventItem(doc, event, inner))]),
    ),
    writer.section(titleOf("slots"), list(doc.slots.map((slot) => slotItem(slot, inner)))),
    writer.section("Styling", list(doc.styles?.map((hook) => styleItem(hook, inner)) ?? [])),
    writer.section("Module exports", list(doc.moduleExports?.map((member) => exportItem(member, inner)) ?? [])),
    writer.section("Context", list(doc.contexts?.map((use) => contextItem(use, inner)) ?? [])),
    writer.section("Internals", list(internals.map((internal) => internalItem(internal, inner)))),
    writer.section("Declaration", declaration && fenced(declaration.code, "ts")),
  );
}

/** The prop, event or slot that has an anchor, alone. It is empty where none has. */
export function componentMemberMarkdown(
  doc: Component,
  symbol: PlacedSymbol,
  anchor: string,
  writer: MarkdownWriter,
): string {
  const inner = writer.nested(symbol.doc);
  const at = <T extends { name: string }>(kind: string, all: T[]) =>
    all.filter(({ name }) => memberAnchor({ name, kind }) === anchor);
  const items = [
    ...at("prop", doc.props).map((prop) => propItem(doc, prop, inner)),
    ...at("event", doc.events).map((event) => eventItem(doc, event, inner)),
    ...at("slot", doc.slots).map((slot) => slotItem(slot, inner)),
  ];
  return writer.section(`One ${anchor.split("-", 1)[0]} of ${code(shownName(symbol))}`, list(items));
}

function frameworkLine(doc: Component): string {
  const { syntax, framework, selector, exportAs } = doc;
  if (syntax) return `Syntax: ${SYNTAX_NAMES[syntax]}.`;
  const named = selector && `${framework === "angular" ? "Selector" : "Tag name"}: ${code(selector)}.`;
  const exported = exportAs && `Exported as ${exportAs.map(code).join(", ")}.`;
  return [`${notationOf(doc).name}.`, named, exported].filter(Boolean).join(" ");
}

function otherNameNote(doc: Component, item: Prop | ComponentEvent): Part {
  const other = otherName(doc, item);
  return other && `${other.role} ${code(other.name)}`;
}

function styleItem(hook: StyleHook, writer: MarkdownWriter): string {
  const label = withNotes(code(styleSelector(hook)), [hook.default && `default ${code(hook.default)}`]);
  return labelled(label, commentText(hook, writer));
}

function propItem(doc: Component, prop: Prop, writer: MarkdownWriter): string {
  const resolved = spelledOutType(prop);
  const fallback = shownDefault(prop);
  const binding = bindingFor(doc, prop);
  const origin = prop.inheritedFrom?.package && originOf(prop);
  const label = withNotes(code(`${prop.name}${prop.optional ? "?" : ""}: ${prop.type}`), [
    resolved && `that is ${code(resolved)}`,
    !prop.optional && "required",
    fallback !== undefined && `default ${code(fallback)}`,
    prop.bindable && (binding ? code(binding) : "bindable"),
    otherNameNote(doc, prop),
    origin && `from ${code(origin)}`,
  ]);

  return labelled(label, blocks(commentText(propComment(prop), writer), paramList(shownParams(prop), writer)));
}

function restLine(
  { extends: bases, extendsLinks, restProps, requiresOneOf }: Component,
  writer: MarkdownWriter,
): string {
  const types = bases.map((type, index) => writer.link(code(type), attributeSetUrl(type, extendsLinks?.[index])));
  const targets = restProps?.to.map((name) => code(`<${name}>`)) ?? [];
  return [
    requiresOneOf && `It needs one of ${requiresOneOf.map((names) => code(names.join(" + "))).join(", ")}.`,
    types.length > 0 && `It also takes the props of ${types.join(", ")}.`,
    targets.length > 0 && `Other props are passed to ${targets.join(", ")}.`,
    types.length + targets.length === 0 && restProps && "It also takes props that it does not name.",
    writer.prose(restProps?.description),
  ]
    .filter(Boolean)
    .join(" ");
}

function eventItem(doc: Component, event: ComponentEvent, writer: MarkdownWriter): string {
  const { params = [] } = event;
  const isInline = !params.some(({ description }) => description);
  const label = withNotes(code(listenerFor(doc, event)), [
    otherNameNote(doc, event),
    event.detail ? `detail ${code(event.detail)}` : event.type && code(event.type),
    isInline && code(params.map(paramText).join(", ")),
    event.kind === "dispatched" && "dispatched",
    event.from && `forwarded from ${event.from.map((name) => code(`<${name}>`)).join(", ")}`,
    event.modifiers && `with ${code(event.modifiers.join("|"))}`,
  ]);
  return labelled(label, blocks(commentText(event, writer), !isInline && paramList(params, writer)));
}

function slotItem(slot: Slot, writer: MarkdownWriter): string {
  const label = withNotes(code(slot.name), [slot.fallback && `fallback ${code(slot.fallback)}`]);
  return labelled(label, blocks(commentText(slot, writer), paramList(slot.params, writer)));
}

function paramList(params: ContentParam[], writer: MarkdownWriter): string {
  return list(params.map((param) => labelled(code(paramText(param)), writer.prose(param.description))));
}

function paramText({ name, type, optional }: ContentParam): string {
  return `${name}${optional ? "?" : ""}: ${type}`;
}

function exportItem(member: Member, writer: MarkdownWriter): string {
  return labelled(code(member.signature), commentText(member, writer));
}

function contextItem(use: ContextUse, writer: MarkdownWriter): string {
  const label = `${use.access === "set" ? "Sets" : "Gets"} ${code(use.name)}`;
  return labelled(withNotes(label, [use.type && code(use.type)]), commentText(use, writer));
}

function internalItem(internal: Internal, writer: MarkdownWriter): string {
  const { kind, name, visibility, importPath, dependencies = [], element, sourceLocation } = internal;
  const label = withNotes(`${kind} ${code(name)}`, [
    visibility,
    importPath && `from ${code(importPath)}`,
    dependencies.length > 0 && `depends on ${dependencies.map(code).join(", ")}`,
    element && `bound to ${code(`<${element}>`)}`,
    `line ${sourceLocation.line}`,
  ]);
  return labelled(label, writer.prose(internal.description));
}

function commentText(comment: Documented, writer: MarkdownWriter): string {
  const tags = Object.entries(comment.tags).map(([tag, text]) =>
    labelled(tag === "deprecated" ? "**Deprecated**" : code(`@${tag}`), writer.prose(text, comment)),
  );
  const examples = comment.examples?.map((example) => writer.prose(exampleMarkdown(example), comment)) ?? [];
  return blocks(writer.prose(comment.description, comment), tags, examples);
}

function withNotes(label: string, notes: Part[]): string {
  const present = notes.filter(Boolean);
  return present.length > 0 ? `${label} (${present.join("; ")})` : label;
}
