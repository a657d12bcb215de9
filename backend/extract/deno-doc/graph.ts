import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { findModuleFile, importName, listEntryPoints } from "../../package/entry-points/entry-points.ts";
import { readExportsMap, resolveSubpath } from "../../package/entry-points/exports-map.ts";
import { readPackageFields } from "../../package/entry-points/package-fields.ts";
import { isRelative, resolveRelative, scanFile } from "../../package/entry-points/scan.ts";
import { applyImportMap } from "../../package/import-map.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../../package/package-files.ts";
import { type Need, needKey, type Workspace } from "../workspace.ts";
import { readHeritage } from "./headers.ts";
import { openFile, type SourceFile } from "./source-file.ts";

/** Where a module specifier leads. */
export interface Destination {
  file?: SourceFile;
  /** It names a part of the same package. */
  isOwn?: boolean;
  /** The release that it names, where that is another one. */
  target?: ImportTarget;
  /** Why there is no file: a sentence for a diagnostic. */
  reason?: string;
}

/** A file's tokens take some twenty times its size, so a worker reads no more than this for one entry point. */
const MAX_TOTAL_MB = 16;

const READABLE = /\.(?:[cm]?[jt]s|[jt]sx)$|(?:^|\/)[^./]+$/;

/** The files that an entry point leads to: all of its own, and a dependency's where the API is made of them. */
export class Graph {
  readonly files: SourceFile[] = [];
  readonly needs = new Map<string, Need>();
  readonly diagnostics: Diagnostic[] = [];
  readonly entry: Destination;
  readonly #workspace: Workspace;
  readonly #root: PackageFiles;
  readonly #opened = new Map<string, Destination>();
  readonly #destinations = new Map<SourceFile, Map<string, Destination>>();
  #bytes = 0;

  constructor(workspace: Workspace, root: PackageFiles, entryFile: string) {
    this.#workspace = workspace;
    this.#root = root;
    this.entry = this.#open(root, entryFile);
    for (const file of this.files) this.#follow(file);
  }

  /** The specifiers in a file, and where each leads. */
  destinationsOf(file: SourceFile): ReadonlyMap<string, Destination> {
    return this.#destinations.get(file) ?? new Map();
  }

  #follow(file: SourceFile): void {
    const needed = specifiersInApi(file);
    const { imports, references, declared } = scanFile(file.pkg.files, file.path);
    const imported = [...imports.keys()].filter((each) => !references.includes(each));
    const specifiers = new Set([...needed, ...imported, ...declared.filter(isRelative)]);
    const found = [...specifiers].map((each) => [each, this.#resolve(file, each, needed.has(each))] as const);
    this.#destinations.set(file, new Map(found));
    for (const path of references) {
      const referenced = resolveRelative(file.pkg.files, file.path, path);
      if (referenced) this.#open(file.pkg, referenced);
    }
  }

  #resolve({ pkg, path }: SourceFile, specifier: string, isNeeded: boolean): Destination {
    if (listEntryPoints(pkg).some(({ ambient }) => ambient === specifier)) return { isOwn: true };
    const own = findOwnFile(pkg, path, specifier);
    if (own !== undefined) return { isOwn: true, ...this.#open(pkg, own) };
    if (isRelative(specifier) || specifier.startsWith("#"))
      return { isOwn: true, reason: "The package has no such file." };
    if (isBuiltin(specifier)) return { reason: "This engine does not read Node's own types." };
    if (!isNeeded && pkg !== this.#root) return {};

    const need: Need = { want: isNeeded ? "files" : "version", from: releaseKey(pkg.release), specifier };
    const supply = this.#workspace.supplies.get(needKey(need));
    if (!supply) this.needs.set(needKey(need), need);
    if (supply?.status !== "found") return { reason: supply?.reason };
    const { target } = supply;
    const dependency = isNeeded ? this.#workspace.packages.get(releaseKey(target.release)) : undefined;
    const file = dependency && findModuleFile(dependency, target);
    return { target, ...(file ? this.#open(dependency, file) : { reason: "It has no such entry point." }) };
  }

  #open(pkg: PackageFiles, path: string): Destination {
    const key = `${releaseKey(pkg.release)}/${path}`;
    const destination = this.#opened.get(key) ?? this.#read(pkg, path);
    this.#opened.set(key, destination);
    return destination;
  }

  #read(pkg: PackageFiles, path: string): Destination {
    if (!READABLE.test(path)) return { reason: `This engine cannot read ${posix.extname(path)} files.` };
    const [start = 0, end = 0] = pkg.files.index.get(path) ?? [];
    if (this.#bytes + end - start > MAX_TOTAL_MB * 1024 * 1024) {
      const message = `The deno-doc engine reads at most ${MAX_TOTAL_MB} MB of code for one entry point.`;
      this.diagnostics.push({ code: "files-unread", message });
      return { reason: message };
    }
    this.#bytes += end - start;
    const file = openFile(pkg, path);
    this.files.push(file);
    return { file };
  }
}

function findOwnFile(pkg: PackageFiles, from: string, specifier: string): string | undefined {
  if (isRelative(specifier)) return resolveRelative(pkg.files, from, specifier);
  const mapped = applyImportMap(pkg.importMap, specifier);
  if (isRelative(mapped)) return resolveRelative(pkg.files, "", mapped);
  const imports = specifier.startsWith("#") ? readExportsMap(readPackageFields(pkg.files, "").imports) : undefined;
  if (imports) return resolveSubpath(pkg.files, imports, specifier);
  const name = importName(pkg.release.name);
  const isSelf = pkg.runtime === "node" && (specifier === name || specifier.startsWith(`${name}/`));
  return isSelf ? findModuleFile(pkg, { entry: `.${specifier.slice(name.length)}` }) : undefined;
}

/** The modules that a file re-exports from or takes base types from. */
function specifiersInApi({ code, statements }: SourceFile): Set<string> {
  const clauses = statements.flatMap((statement) => statement.clauses);
  const exported = clauses.filter(({ does }) => does.startsWith("export")).map((clause) => clause.reference);
  const used = new Set(exported.map(({ names }) => names[0]));
  for (const [index, { text }] of code.tokens.entries()) {
    if ((text !== "class" && text !== "interface") || !code.is(index + 1, "word")) continue;
    const afterName = code.at(index + 1) === "extends" ? index + 1 : index + 2;
    for (const base of readHeritage(code, afterName).bases) used.add(base.names[0]);
  }
  const imported = clauses.filter((clause) => clause.does === "import" && used.has(clause.name));
  return new Set(
    [...exported, ...imported.map((clause) => clause.reference)].flatMap(({ specifier }) => specifier ?? []),
  );
}
