import type { API, Checker, Program, Symbol as TsSymbol } from "typescript/sync";
import type { Diagnostic } from "../../../../shared/manifest/parts.ts";
import { brokenEntryPoints, type EntryFile, pickEntryPoint } from "../../../package/entry-points/entry-points.ts";
import type { PackageFiles, Release } from "../../../package/package-files.ts";
import { type ApiPackage, describeUnread } from "../../api-package.ts";
import { collectDiagnostics, type DiagnosticList } from "../../diagnostics.ts";
import { MAX_PROGRAM_ROUNDS } from "../../limits.ts";
import { type Need, packageOf, type Workspace } from "../../workspace.ts";
import { rewriteCommonJs } from "./commonjs-forms.ts";
import { SymbolLookup } from "./lookup.ts";
import { addPlatformGlobals } from "./platform-globals.ts";
import { Compilation } from "./snapshots.ts";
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
  /** With `all`: picks the entry points to read. */
  choose?: (entries: EntryFile[], pkg: PackageFiles, report: DiagnosticList["report"]) => EntryFile[];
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

export type Plan = RootRequest & ApiPackage;

/** A program that has the text of every file that it reads. */
export interface Settled {
  api: API;
  program: Program;
  checker: Checker;
  files: VirtualFiles;
  symbols: SymbolLookup;
  roots: Root[];
}

type PlannedRoot = Omit<Root, "modules" | "files"> & { entries: Omit<EntryModule, "symbol">[] };

/** A program that outlasts a task, and grows as the dependencies that tasks ask for arrive. */
export class OpenProgram {
  readonly workspaceId: string;
  readonly #weight: number;
  readonly #api: API;
  readonly #files: VirtualFiles;
  readonly #roots: PlannedRoot[];
  readonly #compilation: Compilation;
  readonly #reported = collectDiagnostics();
  /** The package's own files that need no further mending. */
  readonly #mended = new Set<LoadedFile>();
  #supplies: Workspace["supplies"];
  #settled: Settled | undefined;

  constructor(api: API, workspace: Workspace, plans: Plan[]) {
    this.workspaceId = workspace.id;
    // A task on all entry points looks at every member, and so holds far more of the same files.
    this.#weight = plans.some(({ all }) => all) ? 3 : 1;
    this.#api = api;
    this.#supplies = workspace.supplies;
    this.#files = new VirtualFiles(workspace);
    this.#roots = plans.map((plan) => this.#load(workspace, plan));
    this.#compilation = new Compilation(api, plans[0]?.pkg.jsxImportSource);
  }

  /** A measure of the memory that it takes. */
  get size(): number {
    return this.#files.characters * this.#weight;
  }

  /** What is wrong with its files. */
  get diagnostics(): Diagnostic[] {
    return this.#reported.diagnostics();
  }

  /** Takes a later state of its workspace. False where that takes back an answer, which makes this program useless. */
  catchUp(workspace: Workspace): boolean {
    if ([...this.#supplies].some(([key, { status }]) => workspace.supplies.get(key)?.status !== status)) return false;
    this.#supplies = workspace.supplies;
    if (this.#files.catchUp(workspace)) this.#settled = undefined;
    return true;
  }

  /** What is best asked for before the program is made. */
  get earlyNeeds(): Need[] {
    return this.#settled ? [] : this.#files.repeatedImports();
  }

  async settle(): Promise<Settled> {
    if (this.#settled) return this.#settled;
    const [api, files] = [this.#api, this.#files];
    const { program, inProgram } = await this.#compile();
    const { checker } = program.getProject();
    const roots = this.#roots.map(({ entries, ...root }) => ({
      ...root,
      modules: findModules(checker, entries),
      files: inProgram.filter((file) => file.pkg === root.pkg),
    }));
    this.#settled = { api, program, checker, files, roots, symbols: new SymbolLookup(api, program) };
    return this.#settled;
  }

  dispose(): void {
    this.#compilation.dispose();
  }

  #load(workspace: Workspace, plan: Plan): PlannedRoot {
    const { root, entry, all, pkg, typesFrom, entryPoints } = plan;
    const subject = packageOf(workspace, root);
    const first = pickEntryPoint(subject.release, pkg, entry);
    const unread = all && !plan.bothPackages ? describeUnread(plan) : [];
    for (const diagnostic of [...plan.diagnostics, ...brokenEntryPoints(pkg), ...unread])
      this.#reported.report(diagnostic);
    this.#files.standFor(pkg, subject);
    const listed = plan.entries ?? plan.ownEntryPoints;
    const entries = (all ? (plan.choose?.(listed, pkg, this.#reported.report) ?? listed) : [first]).map((entry) => ({
      entry,
      path: this.#files.load(pkg, entry.file),
    }));
    return { release: subject.release, pkg, typesFrom, entryPoints, entries };
  }

  /** Makes programs until one has the text of every file that it reads, and no statement that swallows others. */
  async #compile() {
    const [files, { report }] = [this.#files, this.#reported];
    const rootFiles = [...new Set(this.#roots.flatMap(({ entries }) => entries.map(({ path }) => path)))];
    for (let round = 1; ; round++) {
      addPlatformGlobals(files);
      await addComponentTypes(this.#api, files, report);
      const program = this.#compilation.update({
        fileSystem: files.takeChanges(),
        rootFiles: [...rootFiles, ...files.scripts],
        resolutions: [...files.resolutions.values()],
      });
      const paths = program.getSourceFileNames();
      const inProgram = paths.flatMap((path) => files.loaded.get(path) ?? []);
      const unsent = paths.flatMap((path) => (files.loaded.has(path) ? [] : (files.locate(path) ?? [])));
      for (const { pkg, file } of unsent) files.load(pkg, file);
      const own = inProgram.filter(
        (file) => !this.#mended.has(file) && this.#roots.some(({ pkg }) => pkg === file.pkg),
      );
      const changes =
        unsent.length > 0 || rewriteCommonJs(program, files, own) || mendSyntaxErrors(program, files, own, report);
      if (changes && round < MAX_PROGRAM_ROUNDS) continue;
      if (changes)
        report({ code: "files-unread", message: `Some files were still unread or broken after ${round} attempts.` });
      for (const file of own) this.#mended.add(file);
      return { program, inProgram };
    }
  }
}

function findModules(checker: Checker, entries: PlannedRoot["entries"]): EntryModule[] {
  const symbols = checker.getSymbolOfSourceFile(entries.map(({ path }) => path));
  const hasAmbient = entries.some(({ entry }) => entry.ambient);
  const ambient = new Map((hasAmbient ? checker.getAmbientModules() : []).map((symbol) => [symbol.name, symbol]));
  return entries.map(({ entry, path }, index) => ({
    entry,
    path,
    symbol: (entry.ambient && ambient.get(`"${entry.ambient}"`)) || symbols[index],
  }));
}
