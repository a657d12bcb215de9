import { createHash } from "node:crypto";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Node } from "typescript/ast";
import { createFileSystemLayer } from "typescript/fs";
import type { Symbol as TsSymbol } from "typescript/sync";
import { isCodeFile } from "../../../package/entry-points/probe.ts";
import { isRelative, resolveRelative, scanFile, specifiersOf } from "../../../package/entry-points/scan.ts";
import { declarationsFor } from "../../../package/entry-points/types-directives.ts";
import { isDeclaration } from "../../../package/file-kinds.ts";
import { readText } from "../../../package/file-set.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../../../package/package-files.ts";
import type { Need, Workspace } from "../../workspace.ts";
import { type FoundImport, findImport, packageNameOf } from "./find-import.ts";
import { declarationPath, isRunesModule, svelteRuntimeOf } from "./svelte/paths.ts";

/** A file of a package. */
interface Place {
  pkg: PackageFiles;
  file: string;
}

/** A file that is in the compiler's file system with its text. */
export interface LoadedFile extends Place {
  path: string;
  /** What its text seems to import, other than by a relative path. */
  specifiers: string[];
  /** For text that was generated from the file, the line that each of its lines comes from. */
  originalLine?(line: number): number;
}

/** An import that we resolve for the compiler, which knows nothing of Deno's specifiers and import maps. */
export interface Resolution {
  moduleName: string;
  containingDirectory: string;
  result: { resolvedFileName: string };
}

const JSX_PRAGMA = /@jsxImportSource\s+([^\s*]+)/;

/**
 * The compiler's file system. Every code file of a package is listed, so that the compiler resolves modules by its own
 * rules, but only those that an entry point seems to reach are sent with their text.
 */
export class VirtualFiles {
  readonly loaded = new Map<string, LoadedFile>();
  readonly resolutions = new Map<string, Resolution>();
  /** Scripts that no import leads to, because they declare modules or globals. */
  readonly scripts = new Set<string>();
  /** The entry points of dependencies that are imported, with the path of each. */
  readonly importedEntries = new Map<string, ImportTarget>();
  /** For each `declare module` block in the loaded files, the package that it adds to. */
  readonly augmented: PackageFiles[] = [];
  /** How much text it has been given. */
  characters = 0;
  readonly #unasked: { from: Place; specifier: string }[] = [];
  #workspace: Workspace;
  readonly #found = new Map<PackageFiles, Map<string, FoundImport>>();
  /** The texts that the compiler has not been given. */
  readonly #unsent = new Map<string, string>();
  readonly #texts = new Map<string, string>();
  readonly #imported = new Map<string, string[]>();
  readonly #broken = new Set<string>();
  readonly #places = new Map<string, Place>();
  readonly #symlinks: Record<string, { target: string }> = {};
  readonly #folders = new Map<PackageFiles, string>();
  readonly #subjects = new Map<PackageFiles, PackageFiles>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Which file a path of the compiler's is. Undefined for the platform's declarations. */
  locate(path: string): Place | undefined {
    return this.#places.get(path);
  }

  /** The file of a symbol's first declaration, which is not fetched for this. */
  locateSymbol(symbol: TsSymbol | undefined): Place | undefined {
    const first = symbol?.declarations[0];
    return first && this.locate(first.path);
  }

  locateNode(node: Node | undefined): Place | undefined {
    return node && this.locate(node.getSourceFile().fileName);
  }

  pathOf(pkg: PackageFiles, file: string): string {
    // A val's code files need no extension.
    const isBare = !isCodeFile(file) && pkg.entryPoints?.some((entry) => entry.file === file);
    return `${this.#mount(pkg)}/package/${declarationPath(file)}${isBare ? ".tsx" : ""}`;
  }

  /** Lets the package that is documented stand for its name, and for that of the package that it describes. */
  standFor(pkg: PackageFiles, subject: PackageFiles): void {
    this.#subjects.set(pkg, subject);
  }

  /** Adds a file's text, and that of all that it seems to import. */
  load(pkg: PackageFiles, file: string): string {
    const queue: Place[] = [{ pkg, file }];
    for (const place of queue) {
      const path = this.pathOf(place.pkg, place.file);
      if (this.loaded.has(path)) continue;
      const text = readText(place.pkg.files, place.file) ?? "";
      const scan = scanFile(place.pkg.files, place.file, text);
      for (const name of scan.declared) {
        const found = isRelative(name) ? place : this.findImport(place.pkg, name);
        if ("pkg" in found) this.augmented.push(found.pkg);
      }
      const specifiers = [
        ...specifiersOf(scan),
        ...jsxRuntimeOf(place, text),
        ...svelteRuntimeOf(place.file),
        ...nodeGlobalsOf(place, text),
      ];
      this.put({ ...place, path, specifiers: specifiers.filter((specifier) => !isRelative(specifier)) }, text);
      for (const specifier of specifiers) queue.push(...this.#import(place, specifier));
    }
    return this.pathOf(pkg, file);
  }

  /** The file that a path with no extension, or with that of its JavaScript, stands for. */
  probe(path: string): string | undefined {
    const [pkg, folder] = [...this.#folders].find(([, mounted]) => path.startsWith(`${mounted}/package`)) ?? [];
    const file = pkg && resolveRelative(pkg.files, "", `.${path.slice(`${folder}/package`.length)}`);
    return pkg && file && this.pathOf(pkg, file);
  }

  /**
   * Takes the latest state of the workspace, and loads the imports that it has got since.
   * @returns Whether there were any.
   */
  catchUp(workspace: Workspace): boolean {
    this.#workspace = workspace;
    this.#found.clear();
    const arrived = this.#unasked.splice(0).flatMap(({ from, specifier }) => this.#import(from, specifier));
    for (const { pkg, file } of arrived) this.load(pkg, file);
    return arrived.length > 0;
  }

  /** The imports of a package that another file has had loaded. They cost no download, and would each cost a program later. */
  repeatedImports(): Need[] {
    const loaded = new Set([...this.importedEntries.values()].map(({ release, typesFor }) => typesFor ?? release.name));
    return this.#unasked.flatMap(({ from, specifier }) =>
      loaded.has(packageNameOf(specifier) ?? "") && !from.pkg.importMap
        ? { want: "files", from: releaseKey(from.pkg.release), specifier }
        : [],
    );
  }

  importsOf(path: string): readonly string[] {
    return this.#imported.get(path) ?? [];
  }

  /** Whether it seems to import a file that its package does not have. */
  hasBrokenImport(path: string): boolean {
    return this.#broken.has(path);
  }

  /** The loaded files that one of them seems to lead to, itself included. */
  reachedFrom(path: string): Set<string> {
    const reached = new Set([path]);
    for (const from of reached) for (const next of this.#imported.get(from) ?? []) reached.add(next);
    return reached;
  }

  /** Sets the text of a file, or adds one that was generated. */
  put(file: LoadedFile, text: string): void {
    this.loaded.set(file.path, file);
    this.#places.set(file.path, { pkg: file.pkg, file: file.file });
    this.#write(file.path, text);
  }

  /** Adds declarations of the platform's. */
  addScript(path: string, text: string): void {
    this.#write(path, text);
    this.scripts.add(path);
  }

  textOf(path: string): string {
    return this.#texts.get(path) ?? "";
  }

  toFileSystem() {
    return createFileSystemLayer([...this.#texts], { symlinks: this.#symlinks });
  }

  /** What the compiler has not been given yet, as a layer over what it has. */
  takeChanges() {
    const changed = [...this.#unsent];
    this.#unsent.clear();
    return createFileSystemLayer(changed, { symlinks: this.#symlinks });
  }

  findImport(pkg: PackageFiles, specifier: string): FoundImport {
    const known = this.#found.get(pkg) ?? new Map<string, FoundImport>();
    const found = known.get(specifier) ?? findImport(this.#workspace, pkg, specifier, this.#subjects.get(pkg));
    this.#found.set(pkg, known.set(specifier, found));
    return found;
  }

  #write(path: string, text: string): void {
    if (this.#texts.get(path) === text) return;
    this.characters += text.length;
    this.#unsent.set(path, text);
    this.#texts.set(path, text);
  }

  #import(from: Place, specifier: string): Place[] {
    const path = this.pathOf(from.pkg, from.file);
    const places = this.#follow(from, specifier);
    const imported = this.#imported.get(path) ?? [];
    for (const { pkg, file } of places) imported.push(this.pathOf(pkg, file));
    this.#imported.set(path, imported);
    return places;
  }

  #follow(from: Place, specifier: string): Place[] {
    if (isRelative(specifier)) {
      const file = resolveRelative(from.pkg.files, from.file, specifier);
      if (file === undefined) this.#broken.add(this.pathOf(from.pkg, from.file));
      const types = file && from.pkg.runtime === "deno" ? declarationsFor(from.pkg, file) : undefined;
      if (types) this.#resolve(from, specifier, this.pathOf(from.pkg, types));
      return file === undefined ? [] : [{ pkg: from.pkg, file: types ?? file }];
    }
    const found = this.findImport(from.pkg, specifier);
    if (found.status === "unasked") this.#unasked.push({ from, specifier });
    if (found.status !== "loaded") return [];
    const { pkg, file, target } = found;
    const path = this.pathOf(pkg, file);
    if (target) this.importedEntries.set(path, target);
    if (specifier === "svelte" && isRunesModule(from.file)) this.scripts.add(path);
    const isPlatform = isBuiltin(specifier) && pkg.release.name === "@types/node";
    if (isPlatform) this.scripts.add(path);
    else if (found.native) this.#link(from.pkg, specifier, pkg);
    // Left to itself, the compiler would read a dual package's types twice. Only a `require` has to get its CommonJS ones.
    const mayRequire = found.native && this.textOf(this.pathOf(from.pkg, from.file)).includes("require(");
    if (!isPlatform && !mayRequire) this.#resolve(from, specifier, path);
    return [{ pkg, file }];
  }

  #resolve(from: Place, moduleName: string, resolvedFileName: string): void {
    const containingDirectory = posix.dirname(this.pathOf(from.pkg, from.file));
    const resolution = { moduleName, containingDirectory, result: { resolvedFileName } };
    this.resolutions.set(`${containingDirectory} ${moduleName}`, resolution);
  }

  #link(from: PackageFiles, specifier: string, to: PackageFiles): void {
    const name = packageNameOf(specifier);
    if (name) this.#symlinks[`${this.#mount(from)}/node_modules/${name}`] ??= { target: `${this.#mount(to)}/package` };
  }

  /** A package's folder depends on its release alone, so that the compiler can reuse what it has parsed. */
  #mount(pkg: PackageFiles): string {
    const known = this.#folders.get(pkg);
    if (known) return known;
    const folder = `/${createHash("sha256").update(releaseKey(pkg.release)).digest("hex").slice(0, 12)}`;
    this.#folders.set(pkg, folder);
    for (const file of pkg.files.index.keys()) {
      if (!isResolvable(pkg, file)) continue;
      const path = `${folder}/package/${file}`;
      this.#places.set(path, { pkg, file });
      this.#write(path, posix.basename(file) === "package.json" ? (readText(pkg.files, file) ?? "") : "");
    }
    return folder;
  }
}

/** JavaScript with declarations beside it is never what an import resolves to. */
function isResolvable({ files }: PackageFiles, file: string): boolean {
  if (file.endsWith("js")) return isCodeFile(file) && !files.index.has(file.replace(/\.([cm]?)js$/, ".d.$1ts"));
  return file.endsWith(".json") || isCodeFile(file);
}

/** The module that a file's JSX gets its types from, which it imports without saying so. */
export function jsxRuntimeOf({ pkg, file }: Place, text: string): string[] {
  if (isCodeFile(file) && !file.endsWith("x")) return [];
  return [`${text.match(JSX_PRAGMA)?.[1] ?? pkg.jsxImportSource ?? "react"}/jsx-runtime`];
}

/** The module that declares `process` and `Buffer`, where TypeScript source seems to use them with no import. */
export function nodeGlobalsOf({ file }: Place, text: string): string[] {
  const isSource = !isDeclaration(file) && !/\.[cm]?jsx?$/.test(file);
  return isSource && /\b(?:process|Buffer)\b/.test(text) ? ["node:process"] : [];
}
