import type {
  ComponentDoc,
  ComponentEvent,
  ContentParam,
  ContextUse,
  Internal,
  Prop,
  Slot,
} from "../../shared/manifest/component.ts";
import type { Documented, Member } from "../../shared/manifest/parts.ts";
import {
  attributeSetUrl,
  groupInternals,
  groupProps,
  originOf,
  propComment,
  shownDefault,
  shownParams,
  spelledOutType,
} from "../component-docs/outline.ts";
import { usageExample } from "../component-docs/usage.ts";
import { exampleMarkdown } from "../markdown/example.ts";
import { blocks, code, fenced, labelled, list, type Part } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

const SYNTAX_NAMES = { runes: "runes", legacy: "legacy (Svelte 3 and 4)", svelte2: "Svelte 2" } as const;

/** The sections that only a component has, as Markdown. */
export function componentMarkdown(doc: ComponentDoc, writer: MarkdownWriter): string {
  const inner = writer.nested(doc);
  const usage = usageExample(doc, writer.manifest);
  const { props, snippets, handlers } = groupProps(doc);
  const propItems = (group: Prop[]) => group.map((prop) => propItem(prop, inner));
  const internals = groupInternals(doc).flatMap(([, group]) => group);
  return blocks(
    writer.section("Usage", `Syntax: ${SYNTAX_NAMES[doc.syntax]}.`, usage && fenced(usage, "svelte")),
    writer.section("Props", list(propItems(props)), restLine(doc, inner)),
    writer.section("Snippets", list(propItems(snippets))),
    writer.section("Events", list([...propItems(handlers), ...doc.events.map((event) => eventItem(event, inner))])),
    writer.section("Slots", list(doc.slots.map((slot) => slotItem(slot, inner)))),
    writer.section("Module exports", list(doc.moduleExports?.map((member) => exportItem(member, inner)) ?? [])),
    writer.section("Context", list(doc.contexts?.map((use) => contextItem(use, inner)) ?? [])),
    writer.section("Internals", list(internals.map((internal) => internalItem(internal, inner)))),
  );
}

function propItem(prop: Prop, writer: MarkdownWriter): string {
  const resolved = spelledOutType(prop);
  const fallback = shownDefault(prop);
  const origin = prop.inheritedFrom?.package && originOf(prop);
  const label = withNotes(code(`${prop.name}${prop.optional ? "?" : ""}: ${prop.type}`), [
    resolved && `that is ${code(resolved)}`,
    !prop.optional && "required",
    fallback !== undefined && `default ${code(fallback)}`,
    prop.bindable && "bindable",
    origin && `from ${code(origin)}`,
  ]);

  return labelled(label, blocks(commentText(propComment(prop), writer), paramList(shownParams(prop), writer)));
}

function restLine({ extends: bases, extendsLinks, restProps }: ComponentDoc, writer: MarkdownWriter): string {
  const types = bases.map((type, index) => writer.link(code(type), attributeSetUrl(type, extendsLinks?.[index])));
  const targets = restProps?.to.map((name) => code(`<${name}>`)) ?? [];
  return [
    types.length > 0 && `It also takes the props of ${types.join(", ")}.`,
    targets.length > 0 && `Other props are passed to ${targets.join(", ")}.`,
    types.length + targets.length === 0 && restProps && "It also takes props that it does not name.",
    writer.prose(restProps?.description),
  ]
    .filter(Boolean)
    .join(" ");
}

function eventItem(event: ComponentEvent, writer: MarkdownWriter): string {
  const label = withNotes(code(`on:${event.name}`), [
    event.detail ? `detail ${code(event.detail)}` : event.type && code(event.type),
    event.kind === "dispatched" && "dispatched",
    event.from && `forwarded from ${event.from.map((name) => code(`<${name}>`)).join(", ")}`,
    event.modifiers && `with ${code(event.modifiers.join("|"))}`,
  ]);
  return labelled(label, blocks(commentText(event, writer), paramList(event.params ?? [], writer)));
}

function slotItem(slot: Slot, writer: MarkdownWriter): string {
  const label = withNotes(code(slot.name), [slot.fallback && `fallback ${code(slot.fallback)}`]);
  return labelled(label, blocks(commentText(slot, writer), paramList(slot.params, writer)));
}

function paramList(params: ContentParam[], writer: MarkdownWriter): string {
  return list(
    params.map(({ name, type, description }) => labelled(code(`${name}: ${type}`), writer.prose(description))),
  );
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
