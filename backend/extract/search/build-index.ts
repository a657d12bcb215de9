import { packIndex, type SymbolIndex } from "../../../shared/manifest/symbol-index.ts";
import { moduleItem } from "../../../shared/search/modules.ts";
import { entryUrl, type SymbolScope, symbolUrl } from "../../../shared/urls.ts";
import { readmeOf } from "../build-manifest.ts";
import { isBlank } from "../comments/parse.ts";
import type { TaskContext } from "../engine.ts";
import { type Root, withReader } from "../typescript/program/reader.ts";
import { declaredName } from "../typescript/symbols/facets.ts";
import type { Exported } from "../typescript/symbols/list-exports.ts";
import { facetComment } from "../typescript/symbols/symbol-comment.ts";
import { type Outcome, packageOf } from "../workspace.ts";
import { type Holder, ItemGraph, MAX_ITEMS } from "./item-graph.ts";
import { describeItem } from "./item-text.ts";
import { type Listed, listEntries } from "./list-entries.ts";
import { readmeSections } from "./readme-sections.ts";

/** Indexes all entry points from one program. It prints no signature, and asks for few types. */
export function buildIndex(job: { root: string }, context: TaskContext): Promise<Outcome<SymbolIndex>> {
  return withReader(context, [{ root: job.root, all: true, bothPackages: true }], (reader) => {
    const lists = reader.roots.map((root) => listEntries(reader, root));
    if (reader.missing.needs.length > 0) return undefined;
    const graph = new ItemGraph(reader);
    for (const [index, root] of reader.roots.entries()) addSymbols(root, graph, lists[index] ?? []);
    const page = graph.items[0]?.url;
    for (const { title, anchor, text } of readmeSections(readmeOf(packageOf(context.workspace, job.root))?.text ?? ""))
      graph.add({ name: title, kind: "section", parent: 0, url: `${page}#${anchor}`, text });
    graph.finish();
    if (graph.items.length >= MAX_ITEMS) {
      const message = `Some members are not searched: an index holds at most ${MAX_ITEMS} names.`;
      reader.report({ code: "index-limit", message });
    }
    return packIndex(graph.items, reader.diagnostics());
  });
}

function addSymbols(root: Root, graph: ItemGraph, listed: Listed[]): void {
  const modules = new Map(
    listed.map(({ module: { entry } }) => [entry.path, graph.add(moduleItem(root.release, entry.path))]),
  );
  const holders: { holder: Holder; exported: Exported }[] = [];
  const queue = listed.flatMap(({ module: { entry }, ...lists }) => {
    const module = { id: modules.get(entry.path) ?? 0, root, entry };
    for (const { method, path, anchor, comment } of lists.routes) {
      const url = `${entryUrl(root.release, entry.path)}#${encodeURIComponent(anchor)}`;
      graph.add({
        name: `${method} ${path}`,
        kind: "route",
        parent: module.id,
        url,
        aliases: [path],
        ...describeItem(comment),
      });
    }
    const scopes: ("exports" | "globals")[] = ["exports", "globals"];
    return scopes.flatMap((scope) => lists[scope].map((exported) => ({ exported, scope, module, parent: module.id })));
  });
  // Level by level, so that a symbol's members are under its shortest name.
  for (const { exported, scope, module, parent } of queue) {
    const id = graph.add(symbolItem(root, module.entry.path, scope, exported, parent, graph.items[parent]?.aliases));
    const first = exported.partial ? id : graph.claim(exported.symbol, id);
    if (exported.partial) graph.claim(exported.symbol, id);
    if (first === id) holders.push({ holder: { id, module, depth: 0 }, exported });
    else graph.link(id, "bases", first);
    const inner = exported.entry === undefined ? undefined : modules.get(exported.entry);
    if (inner !== undefined) graph.link(id, "leads", inner);
    for (const child of exported.children ?? []) queue.push({ exported: child, scope, module, parent: id });
  }
  for (const { holder, exported } of holders) {
    graph.read(
      holder,
      exported.facets.flatMap(({ kind, nodes }) => (kind === "namespace" ? [] : nodes)),
    );
  }
}

function symbolItem(
  root: Root,
  entry: string,
  scope: SymbolScope,
  exported: Exported,
  parent: number,
  moduleNames: string[] = [],
) {
  const { names, facets, component } = exported;
  const name = names.at(-1) ?? "";
  const comments = facets.map((facet) => facetComment(exported, facet));
  const comment = comments.find((each) => !isBlank(each));
  const declared = component?.name ?? (facets[0] && declaredName(facets[0].nodes[0]));
  // A default export also answers to the name of its module: `Link` in `next/link`.
  const aliases = name === "default" ? [...new Set([declared ?? name, ...moduleNames.slice(0, 1)])] : undefined;
  const url = symbolUrl(root.release, entry, { names, scope });
  const kind = (facets.find(({ kind }) => kind !== "namespace") ?? facets[0])?.kind ?? "namespace";
  return { name, kind, parent, url, aliases, ...(comment && describeItem(comment)) };
}
