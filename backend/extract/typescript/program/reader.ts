import type { API } from "typescript/sync";
import type { Diagnostic } from "../../../../shared/manifest/parts.ts";
import { chooseApiPackage, otherEntryPaths } from "../../api-package.ts";
import { collectDiagnostics, type DiagnosticList } from "../../diagnostics.ts";
import type { TaskContext } from "../../engine.ts";
import type { Need, Outcome, Workspace } from "../../workspace.ts";
import { keptBy } from "./kept-programs.ts";
import { MissingImports } from "./missing-imports.ts";
import { OpenProgram, type Plan, type RootRequest, type Settled } from "./open-program.ts";

export type { EntryModule, Root, RootRequest } from "./open-program.ts";

/** One program, and all that is needed to ask about it. */
export interface Reader extends Settled, Pick<DiagnosticList, "report"> {
  missing: MissingImports;
  /** @param keeps Which of the diagnostics from opening the program to give. Left out, all. */
  diagnostics(keeps?: (diagnostic: Diagnostic) => boolean): Diagnostic[];
  /** The same program, with needs and diagnostics of its own. */
  fork(): Reader;
}

/**
 * Opens one program over some packages and reads it. Where `read` comes upon imports that it needs, its result is dropped
 * and the needs are returned. It may stop early for that reason, by returning nothing.
 */
export async function withReader<T>(
  context: TaskContext,
  requests: RootRequest[],
  read: (reader: Reader) => T | undefined | Promise<T | undefined>,
): Promise<Outcome<T>> {
  const chosen = requests.flatMap((request) => choosePackages(context.workspace, request));
  const plans = chosen.flatMap(({ request, outcome }) =>
    outcome.status === "done" ? [{ ...request, ...outcome.value }] : [],
  );
  let needs: Need[] = chosen.flatMap(({ outcome }) => (outcome.status === "needs" ? outcome.needs : []));
  if (needs.length > 0) return { status: "needs", needs };

  const { workspace } = context;
  const key = JSON.stringify([workspace.id, requests]);
  const api = context.compiler();
  const opened = reopen(api, key, workspace, plans);
  try {
    needs = workspace.staysOpen ? opened.earlyNeeds : [];
    if (needs.length > 0) return { status: "needs", needs };
    keptBy(api).makeRoom(opened);
    const reader = readerOf(await opened.settle(), opened.diagnostics);
    const value = await read(reader);
    needs = reader.missing.needs;
    if (needs.length > 0) return { status: "needs", needs };
    if (value === undefined) throw new Error("The reading stopped with nothing to ask for");
    return { status: "done", value };
  } finally {
    // A program of all entry points is large, and what is made from it is made once.
    const isReadOn = workspace.staysOpen && !requests.some(({ all }) => all);
    if (needs.length > 0 || isReadOn) keptBy(api).keep(key, opened);
    else opened.dispose();
  }
}

function choosePackages(workspace: Workspace, request: RootRequest) {
  const choose = (entry?: string) => ({ request, outcome: chooseApiPackage(workspace, request.root, entry) });
  const first = choose(request.entry);
  const [other] = request.bothPackages && first.outcome.status === "done" ? otherEntryPaths(first.outcome.value) : [];
  return other ? [first, choose(other)] : [first];
}

function readerOf(opened: Settled, known: Diagnostic[]): Reader {
  const own = collectDiagnostics();
  const missing = new MissingImports(opened.files, own.report);
  const diagnostics: Reader["diagnostics"] = (keeps = () => true) => own.diagnostics(known.filter(keeps));
  const fork = () => readerOf(opened, []);
  return { ...opened, missing, report: own.report, diagnostics, fork };
}

/** The program that the last task left, unless an answer that it was built on has been taken back. */
function reopen(api: API, key: string, workspace: Workspace, plans: Plan[]): OpenProgram {
  const previous = keptBy(api).take(key);
  if (previous?.catchUp(workspace)) return previous;
  previous?.dispose();
  return new OpenProgram(api, workspace, plans);
}
