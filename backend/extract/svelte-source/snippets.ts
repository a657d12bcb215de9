import type { ComponentFile } from "./component-file.ts";
import type { DeclaringTag } from "./declaring-tags.ts";
import type { SourceProp } from "./props.ts";
import { isSlotTag, taggedSlot } from "./slots.ts";
import { objectText, type ShapeReader } from "./written-types.ts";

/** With runes, `@snippet` declares a prop, and so does a `@slot` that names one. Returns the tags that it did not use too. */
export function withSnippetTags(
  file: ComponentFile,
  shapes: ShapeReader,
  taken: SourceProp[],
  tags: DeclaringTag[],
): { props: SourceProp[]; otherTags: DeclaringTag[] } {
  const props = new Map(taken.map((prop) => [prop.name, prop]));
  const otherTags: DeclaringTag[] = [];
  for (const tag of tags) {
    const slot = isSlotTag(tag) ? taggedSlot(file, shapes, tag) : undefined;
    const name = slot?.name === "default" ? "children" : (slot?.name ?? "");
    const prop = props.get(name);
    if (!slot || (!prop && tag.name === "slot")) {
      otherTags.push(tag);
      continue;
    }
    const values = slot.params.length > 0 ? objectText(slot.params) : undefined;
    const descriptions = slot.params.flatMap((param) =>
      param.description ? `- \`${param.name}\`: ${param.description}` : [],
    );
    const typed = values && {
      type: `Snippet<[${values}]>`,
      typeIsWritten: true,
      params: [
        { name: "arg1", type: values, ...(descriptions.length > 0 && { description: descriptions.join("\n") }) },
      ],
    };
    props.set(name, {
      ...{
        name,
        type: "Snippet",
        typeIsWritten: false,
        optional: true,
        bindable: false,
        sourceLocation: slot.sourceLocation,
      },
      ...prop,
      ...(!prop?.typeIsWritten && (typed || (prop?.kind !== "snippet" && { type: "Snippet" }))),
      kind: "snippet",
      description: prop?.description || slot.description,
      tags: { ...slot.tags, ...prop?.tags },
    });
  }
  return { props: [...props.values()], otherTags };
}
