import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { listSymbols } from "../../../shared/symbols.ts";
import type { Release, Unit } from "../../sources/source.ts";
import { toDocumented } from "../comments/documented.ts";
import type { Engine, Extraction } from "../engine.ts";
import { chooseApiUnit } from "../entry-points/api-unit.ts";
import { type EntryFile, listEntryPoints, pickEntryPoint, publicEntryPoints } from "../entry-points/entry-points.ts";
import { InheritedMembers } from "../typescript/describe/inherited-budget.ts";
import { unitOf } from "../workspace.ts";
import { commentOf } from "./comments.ts";
import { Graph } from "./graph.ts";
import { listImports } from "./imports.ts";
import { createLinker } from "./links.ts";
import { Plan } from "./plan.ts";
import { type Module, Resolver } from "./resolver.ts";
import { buildScope, type Scope } from "./scopes.ts";
import { readNodes } from "./source-file.ts";
import { documentAll, type Session } from "./symbols.ts";
import { unreadJavaScript } from "./unread-javascript.ts";

/** A diagnostic about many symbols names this many of them. */
const MAX_NAMED = 20;

/** Reads an entry point with deno_doc's WASM build, in this thread and with no type checker. */
export const extractWithDenoDoc: Engine = async (job, { workspace }) => {
  const api = chooseApiUnit(workspace, job.root);
  if (api.status === "needs") return api;
  const { unit, typesFrom } = api.value;
  const { release } = unitOf(workspace, job.root);
  const entry = pickEntryPoint(release, unit, job.entry);
  const graph = new Graph(workspace, unit, entry.file);
  if (graph.needs.size > 0) return { status: "needs", needs: [...graph.needs.values()] };

  const diagnostics = new Map<string, Diagnostic>();
  const report = (diagnostic: Diagnostic) => diagnostics.set(JSON.stringify(diagnostic), diagnostic);
  for (const diagnostic of [...api.value.diagnostics, ...graph.diagnostics]) report(diagnostic);
  for (const diagnostic of unreadJavaScript([...graph.files].filter((file) => file.unit === unit))) report(diagnostic);
  const resolver = new Resolver(graph, await readScopes(graph, report));
  const module = resolver.moduleOf(entry.ambient ?? graph.entry.file ?? "");
  if (!module) {
    throw new TypeshelfError(
      "NO_API",
      `${formatIdentifier(release)} has nothing that the deno-doc engine can read. ${graph.entry.reason ?? ""}`.trim(),
    );
  }
  const { description, ...moduleComment } = toDocumented(commentOf(module));
  const documented = documentModule({ release, unit, entry, module, resolver, report });
  if (listSymbols(documented.exports).length === 0 && !documented.globals) {
    const causes = [...diagnostics.values()].slice(0, 3).map(({ message }) => message);
    const message = `${formatIdentifier(release)} exports nothing from ${entry.file}.`;
    // An empty entry point is worth a page only where it leads to others.
    if (listEntryPoints(unit).length <= 1) throw new TypeshelfError("NO_API", [message, ...causes].join(" "));
    report({ code: "no-exports", message, file: entry.file });
  }
  return {
    status: "done",
    value: {
      entry: entry.path,
      entryPoints: publicEntryPoints(unit, entry),
      description,
      ...((Object.keys(moduleComment.tags).length > 0 || moduleComment.examples) && { moduleComment }),
      ...documented,
      imports: listImports(graph, unit, release),
      diagnostics: [...diagnostics.values()],
      typesFrom,
    },
  };
};

type Report = (diagnostic: Diagnostic) => void;

async function readScopes(graph: Graph, report: Report): Promise<Scope[]> {
  const scopes: Scope[] = [];
  for (const file of graph.files) scopes.push(buildScope(file, await readNodes(file, report)));
  return scopes;
}

interface ModuleJob {
  release: Release;
  unit: Unit;
  entry: EntryFile;
  module: Module;
  resolver: Resolver;
  report: Report;
}

function documentModule(job: ModuleJob): Pick<Extraction, "exports" | "globals" | "referenced"> {
  const { release, unit, entry, module, resolver, report } = job;
  const entryOf = ({ scopes: [scope] }: Module) =>
    scope?.file.unit === unit
      ? listEntryPoints(unit).find(({ file, ambient }) => file === scope.file.path && ambient === scope.name)?.path
      : undefined;
  const plan = new Plan(resolver, { release, entry: entry.path, entryOf, report });
  const exported = plan.exportsOf(module);
  const declaresGlobals = ({ file, parent }: Scope) => file.unit === unit && (parent || file.dialect === "d.ts");
  const global = plan.globalsOf(resolver.globalScopes.filter(declaresGlobals));

  const session: Session = {
    release,
    resolver,
    urlOf: createLinker(resolver, plan, unit),
    inherited: new InheritedMembers(report),
    untyped: new Set(),
    unreadBases: new Set(),
  };
  const exports = documentAll(exported, session);
  const globals = global.length > 0 ? documentAll(global, session) : undefined;
  // Documenting a referenced type can add further ones to the list.
  const referenced = documentAll(plan.referenced, session);
  session.inherited.shorten();
  for (const { name, scope, start } of resolver.strayBlocks.filter(({ scope }) => scope.file.unit === unit)) {
    const message = `What this adds to the module "${name}" is left out: only the typescript engine lists it.`;
    report({ code: "needs-checker", message, file: scope.file.path, line: scope.file.code.lineOf(start) });
  }
  if (session.untyped.size > 0) {
    report({
      code: "needs-checker",
      message: `Types that are not written are left out of ${listOf(session.untyped)}: only the typescript engine infers them.`,
    });
  }
  if (session.unreadBases.size > 0) {
    report({
      code: "needs-checker",
      message: `The members that come from ${listOf(session.unreadBases)} are left out: this engine cannot work them out.`,
    });
  }
  return { exports, globals, ...(plan.referenced.length > 0 && { referenced }) };
}

function listOf(names: Set<string>): string {
  const shown = [...names].slice(0, MAX_NAMED).map((name) => name.replace(/\s+/g, " ").slice(0, 80));
  return shown.join(", ") + (names.size > MAX_NAMED ? ` and ${names.size - MAX_NAMED} more` : "");
}
