import { isTypeAliasDeclaration } from "typescript/ast";
import type { SymbolIndex } from "../../shared/manifest/symbol-index.ts";
import { memberAnchor, type SymbolScope, symbolUrl } from "../../shared/urls.ts";
import { hasTag } from "./comments/parse.ts";
import { findComponents } from "./components/svelte/find-components.ts";
import type { TaskContext } from "./engine.ts";
import { type Reader, type Root, withReader } from "./typescript/program/reader.ts";
import { classOf, declaredName, type Facet, valueIn } from "./typescript/symbols/facets.ts";
import { type Exported, listExports, walkExported } from "./typescript/symbols/list-exports.ts";
import { listGlobals } from "./typescript/symbols/list-globals.ts";
import { declaredMembers, groupMembers } from "./typescript/symbols/member-groups.ts";
import { facetComment } from "./typescript/symbols/symbol-comment.ts";
import type { Outcome } from "./workspace.ts";

type IndexedSymbol = SymbolIndex["symbols"][number];

/** In characters: enough for a line of search results. */
const MAX_SUMMARY_LENGTH = 200;

/** Lists the names of all entry points from one program, printing no signature and inferring no type. */
export function buildIndex(job: { root: string }, context: TaskContext): Promise<Outcome<SymbolIndex>> {
  return withReader(context, [{ root: job.root, all: true }], (reader) => {
    const symbols = reader.roots.flatMap((root) => indexRoot(reader, root));
    return { symbols, diagnostics: reader.diagnostics() };
  });
}

function indexRoot(reader: Reader, root: Root): IndexedSymbol[] {
  const seenGlobals = new Set<string>();
  return root.modules.flatMap((module) => {
    const index = (exports: Exported[], scope: SymbolScope) =>
      [...walkExported(exports)].flatMap((exported) => {
        const entry = module.entry.path;
        const url = symbolUrl(root.release, entry, { names: exported.names, scope });
        return exported.facets.map((facet) => ({
          name: exported.names.join("."),
          entry,
          url,
          ...summarize(exported, facet),
        }));
      });
    // A global is on the page of every entry point that reaches it, and in the index once.
    const globals = listGlobals(reader, root, module).filter(
      ({ names }) => seenGlobals.size < seenGlobals.add(names.join(".")).size,
    );
    const exports = listExports(reader, root, module);
    findComponents(reader, exports);
    return [...index(exports, "exports"), ...index(globals, "globals")];
  });
}

function summarize(exported: Exported, facet: Facet): Omit<IndexedSymbol, "name" | "entry" | "url"> {
  const comment = facetComment(exported, facet);
  const summary = (comment.description.split("\n\n", 1)[0] ?? "").replace(/\s+/g, " ");
  const containers =
    facet.kind === "function"
      ? []
      : facet.nodes.map(
          (node) => classOf(node) ?? (isTypeAliasDeclaration(node) ? node.type : valueIn(node).type) ?? node,
        );
  const members = groupMembers(containers.flatMap(declaredMembers))
    .filter(({ kind }) => ["property", "accessor", "method", "enum-member"].includes(kind))
    .map((member) => ({ name: member.name, kind: member.kind, anchor: memberAnchor(member) }));
  return {
    kind: facet.kind,
    ...(exported.names.at(-1) === "default" && {
      displayName: exported.component?.name ?? declaredName(facet.nodes[0]),
    }),
    ...(summary && {
      summary: summary.length > MAX_SUMMARY_LENGTH ? `${summary.slice(0, MAX_SUMMARY_LENGTH)}…` : summary,
    }),
    ...(hasTag(comment, "deprecated") && { deprecated: true }),
    ...(members.length > 0 && { members }),
  };
}
