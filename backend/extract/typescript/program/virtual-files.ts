import { createHash } from "node:crypto";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { createFileSystemLayer } from "typescript/fs";
import { readText } from "../../../sources/file-set.ts";
import { type ImportTarget, releaseKey, type Unit } from "../../../sources/source.ts";
import { isCodeFile } from "../../entry-points/probe.ts";
import { isRelative, resolveRelative, scanSpecifiers } from "../../entry-points/scan.ts";
import { declarationPath, isRunesModule, svelteRuntimeOf } from "../../svelte/program/paths.ts";
import type { Workspace } from "../../workspace.ts";
import { findImport, packageNameOf } from "./find-import.ts";

/** A file of a unit. */
interface Place {
  unit: Unit;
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

/** An import that only we can resolve: Deno's specifiers, import maps and explicit entry points. */
interface Resolution {
  moduleName: string;
  containingDirectory: string;
  result: { resolvedFileName: string };
}

const JSX_PRAGMA = /@jsxImportSource\s+([^\s*]+)/;

/**
 * The compiler's file system. Every code file of a unit is listed, so that the compiler resolves modules by its own
 * rules, but only those that an entry point seems to reach are sent with their text.
 */
export class VirtualFiles {
  readonly loaded = new Map<string, LoadedFile>();
  readonly resolutions: Resolution[] = [];
  /** Scripts that no import leads to, because they declare modules or globals. */
  readonly scripts = new Set<string>();
  /** The entry points of dependencies that are imported, with the path of each. */
  readonly importedEntries = new Map<string, ImportTarget>();
  readonly #workspace: Workspace;
  readonly #texts = new Map<string, string>();
  readonly #imported = new Map<string, string[]>();
  readonly #places = new Map<string, Place>();
  readonly #symlinks: Record<string, { target: string }> = {};
  readonly #folders = new Map<Unit, string>();
  readonly #subjects = new Map<Unit, Unit>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Which file a path of the compiler's is. Undefined for the platform's declarations. */
  locate(path: string): Place | undefined {
    return this.#places.get(path);
  }

  pathOf(unit: Unit, file: string): string {
    // A val's code files need no extension.
    const isBare = !isCodeFile(file) && unit.entryPoints?.some((entry) => entry.file === file);
    return `${this.#mount(unit)}/package/${declarationPath(file)}${isBare ? ".tsx" : ""}`;
  }

  /** Lets the unit that is documented stand for its name, and for that of the package that it describes. */
  standFor(unit: Unit, subject: Unit): void {
    this.#subjects.set(unit, subject);
  }

  /** Adds a file's text, and that of all that it seems to import. */
  load(unit: Unit, file: string): string {
    const queue: Place[] = [{ unit, file }];
    for (const place of queue) {
      const path = this.pathOf(place.unit, place.file);
      if (this.loaded.has(path)) continue;
      const text = readText(place.unit.files, place.file) ?? "";
      const specifiers = [...scanSpecifiers(text), ...jsxRuntimeOf(place, text), ...svelteRuntimeOf(place.file)];
      this.put({ ...place, path, specifiers: specifiers.filter((specifier) => !isRelative(specifier)) }, text);
      const imported = specifiers.flatMap((specifier) => this.#follow(place, specifier));
      this.#imported.set(
        path,
        imported.map((next) => this.pathOf(next.unit, next.file)),
      );
      queue.push(...imported);
    }
    return this.pathOf(unit, file);
  }

  /** The file that a path with no extension, or with that of its JavaScript, stands for. */
  probe(path: string): string | undefined {
    const [unit, folder] = [...this.#folders].find(([, mounted]) => path.startsWith(`${mounted}/package`)) ?? [];
    const file = unit && resolveRelative(unit.files, "", `.${path.slice(`${folder}/package`.length)}`);
    return unit && file && this.pathOf(unit, file);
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
    this.#places.set(file.path, { unit: file.unit, file: file.file });
    this.#texts.set(file.path, text);
  }

  /** Adds declarations of the platform's. */
  addScript(path: string, text: string): void {
    this.#texts.set(path, text);
    this.scripts.add(path);
  }

  textOf(path: string): string {
    return this.#texts.get(path) ?? "";
  }

  toFileSystem() {
    return createFileSystemLayer([...this.#texts], { symlinks: this.#symlinks });
  }

  findImport(unit: Unit, specifier: string) {
    return findImport(this.#workspace, unit, specifier, this.#subjects.get(unit));
  }

  #follow(from: Place, specifier: string): Place[] {
    if (isRelative(specifier)) {
      const file = resolveRelative(from.unit.files, from.file, specifier);
      return file === undefined ? [] : [{ unit: from.unit, file }];
    }
    const found = this.findImport(from.unit, specifier);
    if (found.status !== "loaded") return [];
    const { unit, file, target } = found;
    const path = this.pathOf(unit, file);
    if (target) this.importedEntries.set(path, target);
    if (specifier === "svelte" && isRunesModule(from.file)) this.scripts.add(path);
    if (isBuiltin(specifier) && unit.release.name === "@types/node") this.scripts.add(path);
    else if (found.native) this.#link(from.unit, specifier, unit);
    else {
      const containingDirectory = posix.dirname(this.pathOf(from.unit, from.file));
      this.resolutions.push({ moduleName: specifier, containingDirectory, result: { resolvedFileName: path } });
    }
    return [{ unit, file }];
  }

  #link(from: Unit, specifier: string, to: Unit): void {
    const name = packageNameOf(specifier);
    if (name) this.#symlinks[`${this.#mount(from)}/node_modules/${name}`] ??= { target: `${this.#mount(to)}/package` };
  }

  /** A unit's folder depends on its release alone, so that the compiler can reuse what it has parsed. */
  #mount(unit: Unit): string {
    const known = this.#folders.get(unit);
    if (known) return known;
    const folder = `/${createHash("sha256").update(releaseKey(unit.release)).digest("hex").slice(0, 12)}`;
    this.#folders.set(unit, folder);
    for (const file of unit.files.index.keys()) {
      if (!isResolvable(unit, file)) continue;
      const path = `${folder}/package/${file}`;
      this.#places.set(path, { unit, file });
      this.#texts.set(path, posix.basename(file) === "package.json" ? (readText(unit.files, file) ?? "") : "");
    }
    return folder;
  }
}

/** JavaScript with declarations beside it is never what an import resolves to. */
function isResolvable(unit: Unit, file: string): boolean {
  const declarations = file.replace(/\.([cm]?)js$/, ".d.$1ts");
  return file.endsWith(".json") || (isCodeFile(file) && (declarations === file || !unit.files.index.has(declarations)));
}

/** The module that a file's JSX gets its types from, which it imports without saying so. */
export function jsxRuntimeOf({ unit, file }: Place, text: string): string[] {
  if (isCodeFile(file) && !file.endsWith("x")) return [];
  return [`${text.match(JSX_PRAGMA)?.[1] ?? unit.jsxImportSource ?? "react"}/jsx-runtime`];
}
