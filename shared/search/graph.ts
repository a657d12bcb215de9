import { append } from "../collections.ts";
import { type IndexItem, isSymbolKind, type SymbolIndex, unpackIndex } from "../manifest/symbol-index.ts";
import { type Name, prepareName } from "./match.ts";
import { entryPenalty, inheritedPenalty, ownPenalty, popularityBonus } from "./penalties.ts";

/** An item, linked to the others and ready to be ranked. */
export interface Place {
  item: IndexItem;
  parent: Place | undefined;
  /** Its entry point. */
  module: IndexItem;
  /** What counts against it, whatever the query. */
  penalty: number;
  /** How many items lead to it or take it. */
  references: number;
  /** Something can be written after it and a dot. */
  isOwner: boolean;
}

/** A name, and all that answers to it. */
export interface Namesakes {
  name: Name;
  places: Place[];
}

export interface Graph {
  /** In the order of the index, so the main entry point is first. */
  places: Place[];
  names: Namesakes[];
  /** By name in lower case. */
  byName: Map<string, Place[]>;
  /** The types that parameters of a name have. */
  byVariable: Map<string, Place[]>;
}

export function prepareGraph(index: SymbolIndex): Graph {
  const places: Place[] = [];
  const names = new Map<string, Namesakes>();
  const graph: Graph = { places, names: [], byName: new Map(), byVariable: new Map() };
  for (const [id, item] of unpackIndex(index).entries()) {
    const parent = places[item.parent];
    const penalty = parent ? parent.penalty + inheritedPenalty(item, parent.item) : entryPenalty(item.name, id === 0);
    const place = {
      item,
      parent,
      module: parent?.module ?? item,
      penalty,
      references: 0,
      isOwner: Boolean(item.bases ?? item.leads ?? item.takes),
    };
    places.push(place);
    if (parent) parent.isOwner = true;
    for (const text of namesOf(item)) {
      const namesakes = names.get(text) ?? { name: prepareName(text), places: [] };
      if (namesakes.places.push(place) === 1) names.set(text, namesakes);
      append(graph.byName, namesakes.name.lower, place);
    }
    for (const variable of item.variables ?? []) append(graph.byVariable, variable.toLowerCase(), place);
  }
  for (const { item } of places) {
    for (const id of [item.bases ?? [], item.leads ?? [], item.takes ?? []].flat())
      if (places[id]) places[id].references++;
  }
  for (const place of places) {
    const type = isSymbolKind(place.item.kind) ? place : place.parent;
    place.penalty += ownPenalty(place.item) - popularityBonus(type?.references ?? 0);
  }
  return { ...graph, names: [...names.values()] };
}

function namesOf({ name, kind, aliases = [] }: IndexItem): string[] {
  return kind === "module" ? aliases : [name, ...aliases];
}

/** A default export is shown by the name that it was declared with. */
export function shownName({ name, aliases }: IndexItem): string {
  return (name === "default" && aliases?.[0]) || name;
}

/** Dotted for a member, and inside a namespace. */
export function fullName({ item, parent }: Place): string {
  if (!parent) return item.aliases?.[0] ?? item.name;
  return parent.parent ? `${fullName(parent)}.${shownName(item)}` : shownName(item);
}
