// Makes the index that a static site ships.
import { type IndexItem, isSymbolKind, packIndex, type SymbolIndex, unpackIndex } from "../manifest/symbol-index.ts";
import { summaryOf } from "./summary.ts";

/** In bytes of JSON, which compresses to about a fifth. A browser fetches all of it for the first search. */
const MAX_STATIC_INDEX_BYTES = 3_000_000;

type Cut = (item: IndexItem, parent: IndexItem | undefined) => IndexItem | undefined;

const isMember = ({ kind }: IndexItem, parent?: IndexItem) =>
  parent?.kind !== "module" && !isSymbolKind(kind) && kind !== "module";

/** What a large index gives up, in order. */
const CUTS: [what: string, cut: Cut][] = [
  ["all of each comment but its start", (item) => ({ ...item, text: summaryOf(item.text ?? "") })],
  ["the comments of members", (item, parent) => (isMember(item, parent) ? { ...item, text: "" } : item)],
  [
    "nested fields",
    (item, parent) => (parent && isMember(item, parent) && !isSymbolKind(parent.kind) ? undefined : item),
  ],
  ["members", (item, parent) => (isMember(item, parent) ? undefined : item)],
];

/**
 * Gives an index the addresses of a site's files, and cuts it down to size.
 * @param relocate Gives the new address of a page, or nothing for one that the site lacks.
 */
export function staticIndex(
  index: SymbolIndex,
  relocate: (url: string) => string | undefined,
  maxBytes = MAX_STATIC_INDEX_BYTES,
): SymbolIndex {
  let items = mapItems(unpackIndex(index), (item) => {
    const [page = "", anchor] = item.url.split("#");
    const url = relocate(page);
    return url === undefined ? undefined : { ...item, url: anchor ? `${url}#${anchor}` : url };
  });
  let packed = packIndex(items, index.diagnostics);
  const given: string[] = [];
  for (const [what, cut] of CUTS) {
    if (new TextEncoder().encode(JSON.stringify(packed)).length <= maxBytes) break;
    given.push(what);
    items = mapItems(items, cut);
    const message = `To keep this site's index small, the search leaves out: ${given.join("; ")}.`;
    packed = packIndex(items, [{ code: "index-limit", message }, ...index.diagnostics]);
  }
  return packed;
}

/** One index over several packages. Each entry point is named by its import path. */
export function mergeIndexes(packages: { name: string; index: SymbolIndex }[]): SymbolIndex {
  let merged: IndexItem[] = [];
  for (const { name, index } of packages) {
    const named: Cut = (item) => (item.kind === "module" ? { ...item, name: name + item.name.slice(1) } : item);
    merged = merged.concat(mapItems(unpackIndex(index), named, merged.length));
  }
  return packIndex(
    merged,
    packages.flatMap(({ index }) => index.diagnostics),
  );
}

/** Changes or drops items, and numbers them anew from `first`. What a dropped item holds goes with it. */
function mapItems(items: IndexItem[], change: Cut, first = 0): IndexItem[] {
  const ids = new Map<number, number>();
  const kept = items.flatMap((item, id) => {
    const changed = item.parent < 0 || ids.has(item.parent) ? change(item, items[item.parent]) : undefined;
    if (changed) ids.set(id, first + ids.size);
    return changed ?? [];
  });
  const renumber = (links: number[] | undefined) => links?.flatMap((id) => ids.get(id) ?? []);
  return kept.map((item) => ({
    ...item,
    parent: ids.get(item.parent) ?? -1,
    bases: renumber(item.bases),
    leads: renumber(item.leads),
    takes: renumber(item.takes),
  }));
}
