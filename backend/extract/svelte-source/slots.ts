import type { AST } from "svelte/compiler";
import type { ContentParam, Slot } from "../../../shared/manifest/component.ts";
import { readNamed, readTyped } from "../comments/tag-values.ts";
import { documentedOf } from "./comments.ts";
import type { ComponentFile } from "./component-file.ts";
import { type DeclaringTag, documentedOfTag } from "./declaring-tags.ts";
import { markupCommentBefore } from "./markup-comments.ts";
import { evidentType, ofType, stringValue } from "./syntax.ts";
import { propertyFields, type ShapeReader, type WrittenField } from "./written-types.ts";

/** One place that tells of a slot. */
export type SlotMention = Slot & { hidden?: boolean };

/** Longer fallback markup is a part of the component's code, not something to read in a table. */
const MAX_FALLBACK_CHARACTERS = 200;

/** Every mention of a slot, the most telling first. */
export function findSlots(file: ComponentFile, shapes: ShapeReader, tags: DeclaringTag[]): SlotMention[] {
  const declared = (shapes.ofName("$$Slots")?.fields ?? []).map(({ name, comment, node, at }) => ({
    ...documentedOf(comment),
    name,
    hidden: comment.hidden,
    params: node ? shapes.ofNode(node).fields.map(toParam) : [],
    sourceLocation: file.locate(at),
  }));
  const tagged = tags.filter(isSlotTag).map((tag) => taggedSlot(file, shapes, tag));
  return [...tagged, ...declared, ...ofType(file.elements, "SlotElement").map((slot) => markupSlot(file, slot))];
}

export function isSlotTag({ name }: DeclaringTag): boolean {
  return name === "slot" || name === "snippet";
}

/** Makes one slot of all the mentions of each name. */
export function mergeSlots(mentions: SlotMention[]): SlotMention[] {
  const slots = new Map<string, SlotMention>();
  for (const later of mentions) {
    const first = slots.get(later.name) ?? later;
    slots.set(later.name, {
      ...later,
      ...first,
      description: first.description || later.description,
      tags: { ...later.tags, ...first.tags },
      hidden: first.hidden || later.hidden,
      params: mergeParams([...first.params, ...later.params]),
    });
  }
  return [...slots.values()];
}

function mergeParams(mentions: ContentParam[]): ContentParam[] {
  const params = new Map<string, ContentParam>();
  for (const later of mentions) {
    const first = params.get(later.name) ?? later;
    const description = first.description || later.description;
    const isBetter = first.type === "any" || first.type === later.type;
    params.set(later.name, { ...first, ...(isBetter && later), ...(description && { description }) });
  }
  return [...params.values()];
}

/** `@slot {{ item: Item }} name - description`, where the default slot needs no name. */
export function taggedSlot(file: ComponentFile, shapes: ShapeReader, tag: DeclaringTag): SlotMention {
  const isUnnamed = /^(?:\{.*\}\s*)?-\s/s.test(tag.text.trim()) && !/\}\s*[\w-]+\s+-\s/.test(tag.text);
  const { name, type, description } = isUnnamed ? { ...readTyped(tag.text), name: "" } : readNamed(tag.text);
  const fields = [...(type ? shapes.ofText(type, tag).fields : []), ...propertyFields(tag)];
  return {
    ...documentedOfTag(tag, description),
    name: name || "default",
    params: fields.map(toParam),
    sourceLocation: file.locate(tag),
  };
}

function markupSlot(file: ComponentFile, slot: AST.SlotElement): SlotMention {
  const attributes = ofType(slot.attributes, "Attribute");
  const passed = attributes.filter(({ name }) => name !== "name" && name !== "slot");
  const [first, last] = [slot.fragment.nodes[0], slot.fragment.nodes.at(-1)];
  const fallback = first && last ? file.code({ start: first.start, end: last.end }).trim() : "";
  const comment = markupCommentBefore(file, slot);
  const described = new Map([...comment.params, ...comment.properties].map((tag) => [tag.name, tag]));
  const evident = new Map(passed.map((attribute) => [attribute.name, attributeType(attribute)]));
  const params = [...new Set([...evident.keys(), ...described.keys()])].map((name): ContentParam => {
    const { type = evident.get(name) ?? "any", description } = described.get(name) ?? {};
    return { name, type, ...(description && { description }) };
  });
  return {
    ...documentedOf({ ...comment, params: [], properties: [] }),
    name: attributeText(attributes.find(({ name }) => name === "name")) ?? "default",
    hidden: comment.hidden,
    params,
    ...(fallback && fallback.length <= MAX_FALLBACK_CHARACTERS && { fallback }),
    sourceLocation: file.locate(slot),
  };
}

/** The value of an attribute that is plain text. */
export function attributeText(attribute: AST.Attribute | undefined): string | undefined {
  if (!attribute || attribute.value === true) return undefined;
  const [part] = [attribute.value].flat();
  return part?.type === "Text" ? part.data : stringValue(part?.expression);
}

function attributeType({ value }: AST.Attribute): string {
  if (value === true) return "boolean";
  const [part, another] = [value].flat();
  return part?.type === "ExpressionTag" && !another ? (evidentType(part.expression) ?? "any") : "string";
}

export function toParam({ name, type, optional, comment: { description } }: WrittenField): ContentParam {
  return { name, type, ...(optional && { optional }), ...(description && { description }) };
}
