import type { API, Checker, Program, Symbol as TsSymbol } from "typescript/sync";
import type { Diagnostic } from "../../../../shared/manifest/parts.ts";
import { brokenEntryPoints, type EntryFile, pickEntryPoint } from "../../../package/entry-points/entry-points.ts";
import type { PackageFiles, Release } from "../../../package/package-files.ts";
import { type ApiPackage, chooseApiPackage, describeUnread, otherEntryPaths } from "../../api-package.ts";
import { collectDiagnostics, type DiagnosticList } from "../../diagnostics.ts";
import type { TaskContext } from "../../engine.ts";
import { MAX_PROGRAM_ROUNDS } from "../../limits.ts";
import { type Need, type Outcome, packageOf, type Workspace } from "../../workspace.ts";
import { rewriteCommonJs } from "./commonjs-forms.ts";
import { KeptPrograms } from "./kept-programs.ts";
import { SymbolLookup } from "./lookup.ts";
import { MissingImports } from "./missing-imports.ts";
import { addPlatformGlobals } from "./platform-globals.ts";
import { type OpenProgram, openProgram } from "./snapshots.ts";
import { addComponentTypes } from "./svelte/component-types.ts";
import { mendSyntaxErrors } from "./syntax-errors.ts";
import { type LoadedFile, VirtualFiles } from "./virtual-files.ts";

/** A package to read: one entry point of it (the default one if none is named), or all. */
export interface RootRequest {
  root: string;
  entry?: string;
  all?: boolean;
  /** With `all`: where some entry points are read from `@types` and some from the release, each package is a root. */
  bothPackages?: boolean;
  /** With `all`: these, in place of the entry points that the package lists. */
  entries?: EntryFile[];
}

export interface EntryModule {
  entry: EntryFile;
  path: string;
  /** Undefined for a script, which exports nothing. */
  symbol: TsSymbol | undefined;
}

export interface Root extends Pick<ApiPackage, "pkg" | "typesFrom" | "entryPoints"> {
  /** What the docs are of. `pkg` may be its `@types` release. */
  release: Release;
  modules: EntryModule[];
  /** The package's files that are in the program. */
  files: LoadedFile[];
}

/** One program, and all that is needed to ask about it. */
export interface Reader extends Pick<DiagnosticList, "report"> {
  api: API;
  program: Program;
  checker: Checker;
  files: VirtualFiles;
  symbols: SymbolLookup;
  missing: MissingImports;
  roots: Root[];
  /** @param keeps Which of the diagnostics from opening the program to give. Left out, all. */
  diagnostics(keeps?: (diagnostic: Diagnostic) => boolean): Diagnostic[];
  /** The same program, with needs and diagnostics of its own. */
  fork(): Reader;
}

/** What outlasts a task. */
interface Opened extends Pick<Reader, "api" | "program" | "checker" | "files" | "symbols" | "roots"> {
  /** The one that `files` reads, which later tasks bring up to date. */
  workspace: Workspace;
  diagnostics: Diagnostic[];
  dispose(): void;
}

const kept = new KeptPrograms<Opened>();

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
  const opened = await reopen(context, key, plans);
  const reader = readerOf(opened, opened.diagnostics);
  try {
    const value = await read(reader);
    needs = reader.missing.needs;
    if (needs.length > 0) return { status: "needs", needs };
    if (value === undefined) throw new Error("The reading stopped with nothing to ask for");
    return { status: "done", value };
  } finally {
    if (needs.length > 0 || workspace.staysOpen) kept.keep(opened.api, key, opened);
    else opened.dispose();
  }
}

function choosePackages(workspace: Workspace, request: RootRequest) {
  const choose = (entry?: string) => ({ request, outcome: chooseApiPackage(workspace, request.root, entry) });
  const first = choose(request.entry);
  const [other] = request.bothPackages && first.outcome.status === "done" ? otherEntryPaths(first.outcome.value) : [];
  return other ? [first, choose(other)] : [first];
}

function readerOf(opened: Opened, known: Diagnostic[]): Reader {
  const { api, program, checker, files, symbols, roots } = opened;
  const own = collectDiagnostics();
  const missing = new MissingImports(files, own.report);
  const diagnostics: Reader["diagnostics"] = (keeps = () => true) => own.diagnostics(known.filter(keeps));
  const fork = () => readerOf(opened, []);
  return { api, program, checker, files, symbols, roots, missing, report: own.report, diagnostics, fork };
}

/** The program that the last task left, unless files have come since. A new one shares the old one's parsed files. */
async function reopen(context: TaskContext, key: string, plans: (RootRequest & ApiPackage)[]): Promise<Opened> {
  const previous = kept.take(context.compiler(), key);
  if (previous && catchUp(previous, context.workspace)) return previous;
  try {
    return await openReader(context, plans);
  } finally {
    previous?.dispose();
  }
}

/** Gives a program the latest answers. False where it is out of date: an import can be loaded, or an answer is taken back. */
function catchUp({ files, workspace }: Opened, latest: Workspace): boolean {
  const isKept = [...workspace.supplies].every(([key, { status }]) => latest.supplies.get(key)?.status === status);
  Object.assign(workspace, latest);
  return isKept && !files.hasNewImports();
}

async function openReader(context: TaskContext, plans: (RootRequest & ApiPackage)[]): Promise<Opened> {
  const workspace = { ...context.workspace };
  const files = new VirtualFiles(workspace);
  const { report, diagnostics } = collectDiagnostics();
  const planned = plans.map((plan) => {
    const { root, entry, all, pkg, typesFrom, entryPoints, diagnostics: known } = plan;
    const subject = packageOf(context.workspace, root);
    const first = pickEntryPoint(subject.release, pkg, entry);
    for (const diagnostic of [
      ...known,
      ...brokenEntryPoints(pkg),
      ...(all && !plan.bothPackages ? describeUnread(plan) : []),
    ])
      report(diagnostic);
    files.standFor(pkg, subject);
    const entries = (all ? (plan.entries ?? plan.ownEntryPoints) : [first]).map((entry) => ({
      entry,
      path: files.load(pkg, entry.file),
    }));
    return { release: subject.release, pkg, typesFrom, entryPoints, entries };
  });

  const api = context.compiler();
  const rootFiles = [...new Set(planned.flatMap(({ entries }) => entries.map(({ path }) => path)))];
  const packages = planned.map(({ pkg }) => pkg);
  const { open, inProgram } = await settleProgram(api, files, rootFiles, packages, report);
  const { program } = open;
  const { checker } = program.getProject();
  const roots = planned.map(({ entries, ...root }) => ({
    ...root,
    modules: findModules(checker, entries),
    files: inProgram.filter((file) => file.pkg === root.pkg),
  }));
  const symbols = new SymbolLookup(api, program);
  return { api, program, checker, files, symbols, roots, workspace, diagnostics: diagnostics(), dispose: open.dispose };
}

/** Makes programs until one has the text of every file that it reads, and no statement that swallows others. */
async function settleProgram(
  api: API,
  files: VirtualFiles,
  rootFiles: string[],
  packages: PackageFiles[],
  report: Reader["report"],
) {
  let previous: OpenProgram | undefined;
  for (let round = 1; ; round++) {
    addPlatformGlobals(files);
    await addComponentTypes(api, files, report);
    const open = openProgram(api, files, rootFiles, packages[0]?.jsxImportSource);
    previous?.dispose();
    previous = open;
    const { program } = open;
    const paths = program.getSourceFileNames();
    const inProgram = paths.flatMap((path) => files.loaded.get(path) ?? []);
    const unsent = paths.flatMap((path) => (files.loaded.has(path) ? [] : (files.locate(path) ?? [])));
    for (const { pkg, file } of unsent) files.load(pkg, file);
    const own = inProgram.filter((file) => packages.includes(file.pkg));
    const changes =
      unsent.length > 0 || rewriteCommonJs(program, files, own) || mendSyntaxErrors(program, files, own, report);
    if (!changes) return { open, inProgram };
    if (round === MAX_PROGRAM_ROUNDS) {
      report({ code: "files-unread", message: `Some files were still unread or broken after ${round} attempts.` });
      return { open, inProgram };
    }
  }
}

function findModules(checker: Checker, entries: { entry: EntryFile; path: string }[]): EntryModule[] {
  const symbols = checker.getSymbolOfSourceFile(entries.map(({ path }) => path));
  const hasAmbient = entries.some(({ entry }) => entry.ambient);
  const ambient = new Map((hasAmbient ? checker.getAmbientModules() : []).map((symbol) => [symbol.name, symbol]));
  return entries.map(({ entry, path }, index) => ({
    entry,
    path,
    symbol: (entry.ambient && ambient.get(`"${entry.ambient}"`)) || symbols[index],
  }));
}
