// What markup knows a component by: its tag names, and the names of its props, events and slots.
import { examine, templateNames } from "../components/recognize.ts";
import { isGenerated } from "../components/svelte/render-function.ts";
import { each } from "../typescript/batch.ts";
import type { Reader } from "../typescript/program/reader.ts";
import { membersByName } from "../typescript/symbols/member-groups.ts";
import type { Indexed, ItemGraph } from "./item-graph.ts";
import { proseOf } from "./item-text.ts";

/** Call it before the symbols' declarations are read, so that a prop takes the place of the member behind it. */
export function addComponents(reader: Reader, graph: ItemGraph, symbols: Indexed[]): void {
  const examined = examine(
    reader,
    symbols.map(({ exported }) => exported),
  );
  for (const [index, { holder, exported }] of symbols.entries()) {
    const item = graph.items[holder.id];
    if (!item || !(examined[index]?.component ?? exported.component)) continue;
    item.kind = "component";
    // Its parts, such as `Form.Item`, have pages of their own.
    holder.names = new Set(exported.children?.flatMap(({ names }) => names.slice(-1)));
    const { names = [], members = [] } = templateNames(reader, exported) ?? {};
    if (names.length > 0) item.aliases = [...new Set([...(item.aliases ?? []), ...names.flatMap(namesInSelector)])];
    const declaration = exported.facets.find(({ kind }) => kind === "class")?.nodes[0];
    for (const { name, kind, property = name, description } of members) {
      const nodes = (kind !== "slot" && declaration && membersByName(declaration).get(property)) || [];
      const member = graph.addMember(holder, { name, kind, static: false, nodes }, true);
      if (member && description) member.text ||= proseOf(description);
      if (member && property !== name) member.aliases = [property];
      if (kind !== "slot") holder.names.add(property);
    }
  }
  addSvelteMembers(reader, graph, symbols);
}

/** `mat-select` in `mat-select`, and `matInput` in `input[matInput]:not([type=file])`. */
function namesInSelector(selector: string): string[] {
  const [tag = "", ...attributes] = (selector.split(":not(", 1)[0] ?? "").split("[");
  return attributes.length > 0 ? attributes.map((attribute) => attribute.split(/[=\]]/, 1)[0] ?? "") : [tag];
}

/** Props that are composed of named types are found by those. The checker would give each component 400 attributes. */
function addSvelteMembers({ api, checker, files }: Reader, graph: ItemGraph, symbols: Indexed[]): void {
  const asked = symbols.flatMap(({ holder, exported: { component } }) => {
    const { props, events, slots } = component?.type ?? {};
    const lists = [["prop", props] as const, ["event", events] as const, ["slot", slots] as const];
    return lists.flatMap(([kind, type]) =>
      component && type && (type.isObjectType() || isGenerated(component.origin))
        ? { holder, kind, type, component }
        : [],
    );
  });
  const [lists] = api.batch(each(asked, ({ type }) => checker.getPropertiesOfType.gen(type)));
  for (const [index, { holder, kind, component }] of asked.entries()) {
    const own = lists[index]?.filter(
      ({ declarations: [first] }) => !first || files.locate(first.path)?.pkg === component.pkg,
    );
    graph.addProperties(holder, own ?? [], true, kind);
  }
}
