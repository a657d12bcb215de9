import type { ComponentDoc } from "../../../shared/manifest/component.ts";
import { readNamed, readTyped } from "../comments/tag-values.ts";
import type { ComponentFile } from "./component-file.ts";
import { computedValues } from "./computed.ts";
import type { DeclaringTag } from "./declaring-tags.ts";
import { mentionedNames, type Node, ofType } from "./syntax.ts";

/** Where the props that a component does not name end up: as its `@restProps` tag says, or else as its markup does. */
export function readRestProps(file: ComponentFile, names: string[], tags: DeclaringTag[]): ComponentDoc["restProps"] {
  const tag = tags.find(({ name }) => name === "restProps");
  if (tag) {
    const { type = "", description: own } = readTyped(tag.text);
    const description = own || tag.prose;
    return { to: type.match(/[\w.:-]+/g) ?? [], ...(description && { description }) };
  }
  if (names.length === 0) return undefined;
  const carriers = carriersOf(file, names);
  const carries = (node: Node) => mentionedNames(node).some((name) => carriers.has(name));
  const targets = file.elements.filter(
    ({ type, attributes }) => type !== "SlotElement" && ofType(attributes, "SpreadAttribute").some(carries),
  );
  if (targets.length === 0 && !names.includes("$$restProps")) return undefined;
  return { to: [...new Set(targets.map(({ name }) => name))] };
}

/** The props types that sveld's `@extends {"./Base.svelte"} BaseProps` names. */
export function taggedBases(tags: DeclaringTag[]): string[] {
  const extending = tags.filter(({ name }) => name === "extends" || name === "extendProps");
  return extending.map(({ text }) => readNamed(text).name).filter(Boolean);
}

/** The rest props are often merged into another object before they are spread. */
function carriersOf(file: ComponentFile, names: string[]): Set<string> {
  const carriers = new Set(names);
  for (const { name, value } of computedValues(file)) {
    if (mentionedNames(value).some((source) => carriers.has(source))) carriers.add(name);
  }
  return carriers;
}
