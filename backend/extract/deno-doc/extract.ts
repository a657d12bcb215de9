import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { listSymbols } from "../../../shared/symbols.ts";
import {
  type EntryFile,
  listEntryPoints,
  pickEntryPoint,
  publicEntryPoints,
} from "../../package/entry-points/entry-points.ts";
import type { PackageFiles, Release } from "../../package/package-files.ts";
import { chooseApiPackage } from "../api-package.ts";
import { toDocumented } from "../comments/documented.ts";
import { InheritedMembers } from "../common/inherited-budget.ts";
import { collectDiagnostics, reportEmpty } from "../diagnostics.ts";
import type { Engine, Extraction } from "../engine.ts";
import { type FoundImport, listImports } from "../links/list-imports.ts";
import { packageOf } from "../workspace.ts";
import { commentOf } from "./comments.ts";
import { Graph } from "./graph.ts";
import { createLinker } from "./links.ts";
import { Plan } from "./plan.ts";
import { type Module, NameResolver } from "./resolver.ts";
import { buildScope, type LexicalScope } from "./scopes.ts";
import { readNodes } from "./source-file.ts";
import { type DocContext, documentAll } from "./symbols.ts";
import { unreadJavaScript } from "./unread-javascript.ts";

/** A diagnostic about many symbols names this many of them. */
const MAX_NAMED = 20;

/** Reads an entry point with deno_doc's WASM build, in this thread and with no type checker. */
export const extractWithDenoDoc: Engine = async (job, { workspace }) => {
  const api = chooseApiPackage(workspace, job.root, job.entry);
  if (api.status === "needs") return api;
  const { pkg, typesFrom, entryPoints } = api.value;
  const { release } = packageOf(workspace, job.root);
  const entry = pickEntryPoint(release, pkg, api.value.entry);
  const graph = new Graph(workspace, pkg, entry.file);
  if (graph.needs.size > 0) return { status: "needs", needs: [...graph.needs.values()] };

  const { report, diagnostics } = collectDiagnostics();
  for (const diagnostic of [...api.value.diagnostics, ...graph.diagnostics]) report(diagnostic);
  for (const diagnostic of unreadJavaScript([...graph.files].filter((file) => file.pkg === pkg))) report(diagnostic);
  const resolver = new NameResolver(graph, await readScopes(graph, report));
  const module = resolver.moduleOf(entry.ambient ?? graph.entry.file ?? "");
  if (!module) {
    throw new TypeshelfError(
      "NO_API",
      `${formatIdentifier(release)} has nothing that the deno-doc engine can read. ${graph.entry.reason ?? ""}`.trim(),
    );
  }
  const { description, ...moduleComment } = toDocumented(commentOf(module));
  const documented = documentModule({ release, pkg, entry, module, resolver, report });
  if (listSymbols(documented.exports).length === 0 && !documented.globals) {
    reportEmpty({ report, diagnostics }, { release, entryPoints }, entry);
  }
  return {
    status: "done",
    value: {
      entry: entry.path,
      entryPoints: publicEntryPoints(entryPoints, entry),
      description,
      ...((Object.keys(moduleComment.tags).length > 0 || moduleComment.examples) && { moduleComment }),
      ...documented,
      imports: listImports(release, pkg, importsIn(graph, pkg)),
      diagnostics: diagnostics(),
      typesFrom,
    },
  };
};

type Report = (diagnostic: Diagnostic) => void;

function* importsIn(graph: Graph, pkg: PackageFiles): Iterable<FoundImport> {
  for (const from of graph.files.filter((file) => file.pkg === pkg)) {
    for (const [specifier, { isOwn, target, file }] of graph.destinationsOf(from)) {
      if (!isOwn) yield { specifier, from: from.path, target };
      else if (from === graph.entry.file) yield { specifier, from: from.path, local: { file: file?.path } };
    }
  }
}

async function readScopes(graph: Graph, report: Report): Promise<LexicalScope[]> {
  const scopes: LexicalScope[] = [];
  for (const file of graph.files) scopes.push(buildScope(file, await readNodes(file, report)));
  return scopes;
}

interface ModuleJob {
  release: Release;
  pkg: PackageFiles;
  entry: EntryFile;
  module: Module;
  resolver: NameResolver;
  report: Report;
}

function documentModule(job: ModuleJob): Pick<Extraction, "exports" | "globals" | "referenced"> {
  const { release, pkg, entry, module, resolver, report } = job;
  const entryOf = ({ scopes: [scope] }: Module) =>
    scope?.file.pkg === pkg
      ? listEntryPoints(pkg).find(({ file, ambient }) => file === scope.file.path && ambient === scope.name)?.path
      : undefined;
  const plan = new Plan(resolver, { release, entry: entry.path, entryOf, report });
  const exported = plan.exportsOf(module);
  const declaresGlobals = ({ file, parent }: LexicalScope) => file.pkg === pkg && (parent || file.dialect === "d.ts");
  const global = plan.globalsOf(resolver.globalScopes.filter(declaresGlobals));

  const docContext: DocContext = {
    release,
    resolver,
    urlOf: createLinker(resolver, plan, pkg),
    inherited: new InheritedMembers(report),
    untyped: new Set(),
    unreadBases: new Set(),
  };
  const exports = documentAll(exported, docContext);
  const globals = global.length > 0 ? documentAll(global, docContext) : undefined;
  // Documenting a referenced type can add further ones to the list.
  const referenced = documentAll(plan.referenced, docContext);
  docContext.inherited.shorten();
  for (const { name, scope, start } of resolver.strayBlocks.filter(({ scope }) => scope.file.pkg === pkg)) {
    const message = `What this adds to the module "${name}" is left out: only the typescript engine lists it.`;
    report({ code: "needs-checker", message, file: scope.file.path, line: scope.file.code.lineOf(start) });
  }
  if (docContext.untyped.size > 0) {
    report({
      code: "needs-checker",
      message: `Types that are not written are left out of ${listOf(docContext.untyped)}: only the typescript engine infers them.`,
    });
  }
  if (docContext.unreadBases.size > 0) {
    report({
      code: "needs-checker",
      message: `The members that come from ${listOf(docContext.unreadBases)} are left out: this engine cannot work them out.`,
    });
  }
  return { exports, globals, ...(plan.referenced.length > 0 && { referenced }) };
}

function listOf(names: Set<string>): string {
  const shown = [...names].slice(0, MAX_NAMED).map((name) => name.replace(/\s+/g, " ").slice(0, 80));
  return shown.join(", ") + (names.size > MAX_NAMED ? ` and ${names.size - MAX_NAMED} more` : "");
}
