import { packIndex, type SymbolIndex } from "../../../shared/manifest/symbol-index.ts";
import { readmeOf } from "../build-manifest.ts";
import type { TaskContext } from "../engine.ts";
import { withReader } from "../typescript/program/reader.ts";
import { type Outcome, packageOf } from "../workspace.ts";
import { chooseEntries } from "./choose-entries.ts";
import { addComponents } from "./component-items.ts";
import { ItemGraph, MAX_CHARACTERS, MAX_ITEMS } from "./item-graph.ts";
import { listEntries } from "./list-entries.ts";
import { readmeSections } from "./readme-sections.ts";
import { addEntries } from "./symbol-items.ts";

/** The share of its time after which no further types are followed. */
const FOLLOWING_SHARE = 0.6;

/** Indexes all entry points from one program. It prints no signature, and asks for few types. */
export function buildIndex(job: { root: string }, context: TaskContext): Promise<Outcome<SymbolIndex>> {
  const stopAt = Date.now() + (context.deadline - Date.now()) * FOLLOWING_SHARE;
  return withReader(context, [{ root: job.root, all: true, bothPackages: true, choose: chooseEntries }], (reader) => {
    const lists = reader.roots.map((root) => listEntries(reader, root));
    if (reader.missing.needs.length > 0) return undefined;
    const graph = new ItemGraph(reader);
    const symbols = reader.roots.flatMap((root, index) => addEntries(graph, root, lists[index] ?? []));
    const readme = readmeOf(packageOf(context.workspace, job.root));
    for (const { title, anchor, text } of readmeSections(readme?.text ?? ""))
      graph.add({ name: title, kind: "section", parent: 0, url: `${graph.items[0]?.url}#${anchor}`, text });

    addComponents(reader, graph, symbols);
    for (const { holder, exported } of symbols)
      graph.read(
        holder,
        exported.facets.flatMap(({ kind, nodes }) => (kind === "namespace" ? [] : nodes)),
      );
    graph.finish(stopAt);
    if (graph.isFull) {
      const message = `Some names are not searched: an index holds at most ${MAX_ITEMS}, and ${MAX_CHARACTERS} characters.`;
      reader.report({ code: "index-limit", message });
    }
    return packIndex(graph.items, reader.diagnostics());
  });
}
