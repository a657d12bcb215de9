import type { DocComment } from "../../comments/parse.ts";
import { readNamed, readTyped } from "../../comments/tag-values.ts";
import type { ElementLists, Item } from "./element-manifest.ts";

/** The tags that the Custom Elements Manifest's analyzer reads, by the list that each adds to. */
const TAGS = {
  attributes: ["attr", "attribute"],
  events: ["event", "fires"],
  slots: ["slot"],
  cssParts: ["csspart", "part"],
  cssProperties: ["cssprop", "cssproperty"],
  cssStates: ["cssstate"],
};
export const NAMING_TAGS = ["customelement", "element", "tag", "tagname"];
/** A component's own sections show these. */
export const ELEMENT_TAGS = [...Object.values(TAGS).flat(), ...NAMING_TAGS];

export function taggedLists(comment: DocComment): ElementLists {
  const listOf = (names: string[]) => textsOf(comment, names).map(readItem);
  return {
    attributes: listOf(TAGS.attributes),
    members: comment.properties,
    events: listOf(TAGS.events),
    slots: listOf(TAGS.slots),
    cssParts: listOf(TAGS.cssParts),
    cssProperties: listOf(TAGS.cssProperties),
    cssStates: listOf(TAGS.cssStates),
  };
}

export function textsOf(comment: DocComment, names: string[]): string[] {
  return comment.tags.filter(({ name }) => names.includes(name.toLowerCase())).map(({ text }) => text.trim());
}

/** `@slot - Text` describes the slot that has no name. */
function readItem(text: string): Item {
  return /^-(?:\s|$)/.test(text) ? { name: "", description: readTyped(text).description } : readNamed(text);
}
