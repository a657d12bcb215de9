import type { IndexItem } from "../../../shared/manifest/symbol-index.ts";
import { moduleItem } from "../../../shared/search/modules.ts";
import { entryUrl, symbolUrl } from "../../../shared/urls.ts";
import { isBlank } from "../comments/parse.ts";
import type { Root } from "../typescript/program/reader.ts";
import { declaredName } from "../typescript/symbols/facets.ts";
import type { Exported } from "../typescript/symbols/list-exports.ts";
import { facetComment } from "../typescript/symbols/symbol-comment.ts";
import type { Holder, Indexed, ItemGraph } from "./item-graph.ts";
import { describeItem } from "./item-text.ts";
import type { Listed } from "./list-entries.ts";

interface Queued {
  exported: Exported;
  scope: "exports" | "globals";
  module: Holder["module"];
  parent: number;
}

/** Adds entry points with their routes and symbols. Gives each symbol once, under its best name, for its members to be added. */
export function addEntries(graph: ItemGraph, root: Root, entries: Listed[]): Indexed[] {
  const modules = new Map<string, number>();
  const queue: Queued[] = [];
  for (const {
    module: { entry },
    routes,
    ...lists
  } of entries) {
    const parent = graph.add(moduleItem(root.release, entry.path));
    const module = { id: parent, root, entry };
    modules.set(entry.path, parent);
    for (const { method, path, anchor, comment } of routes) {
      const url = `${entryUrl(root.release, entry.path)}#${encodeURIComponent(anchor)}`;
      graph.add({ name: `${method} ${path}`, kind: "route", parent, url, aliases: [path], ...describeItem(comment) });
    }
    for (const scope of ["exports", "globals"] as const) {
      for (const exported of lists[scope]) queue.push({ exported, scope, module, parent });
    }
  }

  const distinct: Indexed[] = [];
  // Level by level, so that a symbol's members are under its shortest name.
  for (const queued of queue) {
    if (graph.isFull) break;
    const { exported, module } = queued;
    const id = graph.add(symbolItem(queued, graph.items[queued.parent]));
    const first = graph.claim(exported.symbol, id);
    if (first === id || exported.partial) distinct.push({ holder: { id, module, depth: 0 }, exported });
    else graph.repeat(id, first);
    const inner = exported.entry === undefined ? undefined : modules.get(exported.entry);
    if (inner !== undefined) graph.link(id, "leads", inner);
    for (const child of exported.children ?? []) queue.push({ ...queued, exported: child, parent: id });
  }
  return distinct;
}

function symbolItem({ exported, scope, module, parent }: Queued, owner: IndexItem | undefined): IndexItem {
  const { names, facets, component } = exported;
  const name = names.at(-1) ?? "";
  const main = facets.find(({ kind }) => kind !== "namespace") ?? facets[0];
  const comment = facets.map((facet) => facetComment(exported, facet)).find((each) => !isBlank(each));
  const url = symbolUrl(module.root.release, module.entry.path, { names, scope });
  const item = { name, kind: main?.kind ?? "namespace", parent, url, ...(comment && describeItem(comment)) };
  if (name !== "default") return item;
  // A default export also answers to the name of its module: `Link` in `next/link`.
  const declared = component?.name ?? (main && declaredName(main.nodes[0]));
  return { ...item, aliases: [...new Set([declared ?? name, owner?.aliases?.[0] ?? name])] };
}
