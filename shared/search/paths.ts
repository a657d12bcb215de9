// Finds the types that can stand before the last dot of a path.
import { isSymbolKind } from "../manifest/symbol-index.ts";
import type { Graph, Place } from "./graph.ts";
import { FIT, fitOf, prepareName } from "./match.ts";

interface Owner {
  /** How surely the path means it, from 0 to 1. */
  confidence: number;
  /** The type that the path leads to, where this is one of its bases. */
  subtype?: Place;
}
export type Owners = Map<Place, Owner>;

/** How surely a name that nothing leads to stands for a place. */
const START = {
  symbol: 1,
  variable: 0.9,
  member: 0.8,
  /** `res` for `Response`, `reply` for `FastifyReply`. */
  partOfName: 0.65,
  /** Any name may be the caller's own for the module, as `z` and `_` are, or for what its main export makes. */
  unknown: 0.35,
};
const LOSS = { otherCase: 0.03, otherEntry: 0.25, rarerVariable: 0.1, lead: 0.02, parameter: 0.15 };

export function ownersOf(graph: Graph, path: string[]): Owners {
  let sums: Owners = new Map();
  for (const [index, name] of path.entries()) {
    const next: Owners = index === 0 ? guess(graph, name) : new Map();
    for (const place of graph.byName.get(name.toLowerCase()) ?? []) {
      const { item, parent } = place;
      const before = parent && sums.get(parent)?.confidence;
      const start = !parent
        ? START.symbol
        : startAt(graph, place, isSymbolKind(item.kind) ? START.symbol : START.member);
      if (place.isOwner) raise(next, place, (before ? before + 1 : start) - (item.name === name ? 0 : LOSS.otherCase));
    }
    sums = spread(graph, next);
  }
  for (const [, owner] of sums) {
    owner.confidence /= path.length;
  }
  return sums;
}

/** A path that names no entry point more likely starts in the main one. */
function startAt({ places: [main] }: Graph, place: Place, confidence: number): number {
  return place.module === main?.item ? confidence : confidence * (1 - LOSS.otherEntry);
}

/** What the first name of a path may stand for, when it is only a variable in the caller's code. */
function guess(graph: Graph, name: string): Owners {
  const owners: Owners = new Map();
  const term = prepareName(name);
  const [main] = graph.places;
  if (main) {
    raise(owners, main, START.unknown);
    for (const mainName of ["default", ...(main.item.aliases ?? [])]) {
      for (const place of graph.byName.get(mainName.toLowerCase()) ?? [])
        if (place.parent === main) raise(owners, place, START.unknown);
    }
  }
  for (const place of graph.byVariable.get(term.lower) ?? []) {
    const rank = place.item.variables?.findIndex((variable) => variable.toLowerCase() === term.lower) ?? 0;
    raise(owners, place, startAt(graph, place, START.variable - rank * LOSS.rarerVariable));
  }
  for (const { name: other, places } of name.length > 1 ? graph.names : []) {
    if (fitOf(term, other, FIT.word) === FIT.none) continue;
    const confidence = START.partOfName * (0.7 + (0.3 * name.length) / other.text.length);
    for (const place of places)
      if (place.isOwner && isSymbolKind(place.item.kind)) raise(owners, place, startAt(graph, place, confidence));
  }
  return owners;
}

/** Adds the bases, types, results and parameters of some places, and theirs in turn. */
function spread({ places }: Graph, owners: Owners): Owners {
  const pending = new Set(owners.keys());
  for (const place of pending) {
    pending.delete(place);
    const { confidence = 0, subtype = place } = owners.get(place) ?? {};
    const follow = (ids: number[] | undefined, loss: number, subtype?: Place) => {
      for (const id of ids ?? [])
        if (places[id] && raise(owners, places[id], confidence - loss, subtype)) pending.add(places[id]);
    };
    follow(place.item.bases, LOSS.lead, subtype);
    follow(place.item.leads, LOSS.lead);
    follow(place.item.takes, LOSS.parameter);
  }
  return owners;
}

function raise(owners: Owners, place: Place, confidence: number, subtype?: Place): boolean {
  const isHigher = confidence > (owners.get(place)?.confidence ?? 0);
  if (isHigher) owners.set(place, { confidence, subtype });
  return isHigher;
}

/** A member as it stands on the page of a type that inherits it. */
export function inheritedBy(subtype: Place | undefined, member: Place): Place {
  const { item, parent } = member;
  if (!subtype || !parent || isSymbolKind(item.kind)) return member;
  const url = subtype.item.url + item.url.slice(parent.item.url.length);
  // What counts against its declarer's import path, or for it, does not pass to the subtype.
  const penalty = member.penalty + (subtype.penalty - parent.penalty) / 2;
  return { ...member, item: { ...item, url }, parent: subtype, module: subtype.module, penalty };
}
