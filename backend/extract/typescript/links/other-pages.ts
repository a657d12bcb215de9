import { isBuiltin } from "node:module";
import type { Node } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { PackageVersion } from "../../../../shared/identifier.ts";
import { symbolUrl } from "../../../../shared/urls.ts";
import { type EntryFile, listEntryPoints } from "../../../package/entry-points/entry-points.ts";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../../../package/package-files.ts";
import { targetUrl } from "../../links/import-urls.ts";
import { nodeModuleUrl } from "../../links/platform-urls.ts";
import { packageNameOf } from "../program/find-import.ts";
import { symbolKey } from "../program/lookup.ts";
import type { Reader, Root } from "../program/reader.ts";
import type { LoadedFile } from "../program/virtual-files.ts";
import type { ImportOrigin } from "../symbols/import-origin.ts";
import { entriesByFile, entryOfModule } from "../symbols/list-exports.ts";
import { moduleMembers } from "../symbols/module-members.ts";
import { Namesakes, referencedName } from "./namesakes.ts";

const RE_EXPORT = /^export\s*(?:type\s*)?[*{](?!\s*\})/m;
/** Each costs two round trips. A symbol that none of them exports is described among the referenced. */
const MAX_BARRELS = 12;

/** The entry point that a symbol's page belongs to. */
export interface PageOwner {
  release: PackageVersion;
  entry: string;
}

interface Page extends PageOwner {
  /** Its file, or its `declare module` block. */
  module: string | TsSymbol;
}

const byRoot = new WeakMap<Root, OtherPages>();

/** Finds symbols on the pages of other entry points, the package's own and those of its dependencies. */
export class OtherPages {
  readonly #reader: Reader;
  readonly #root: Root;
  readonly #namesByModule = new Map<Page["module"], Map<string, string[]>>();
  #ambientModules: readonly TsSymbol[] | undefined;
  readonly #pagesByPackage = new Map<PackageFiles, Page[]>();

  readonly #namesakesByEntry = new Map<string, Namesakes>();
  readonly #reachedByEntry = new Map<string, Set<string>>();

  /** What it finds holds for as long as the program is open. */
  static of(reader: Reader, root: Root): OtherPages {
    const pages = byRoot.get(root) ?? new OtherPages(reader, root);
    byRoot.set(root, pages);
    return pages;
  }

  private constructor(reader: Reader, root: Root) {
    this.#reader = reader;
    this.#root = root;
  }

  /** For a symbol whose declarations are loaded. */
  urlOf(symbol: TsSymbol, pkg: PackageFiles): string | undefined {
    const inner: string[] = [];
    for (let outer: TsSymbol | undefined = symbol; outer; outer = outer.getParent()) {
      for (const page of this.#pagesFor(outer, pkg)) {
        const names = this.#exportsOf(page.module).get(symbolKey(outer));
        if (names) return symbolUrl(page.release, page.entry, { names: [...names, ...inner] });
      }
      if (outer.name.startsWith('"')) return this.#urlInAmbientModule(outer.name, inner, pkg);
      inner.unshift(outer.name);
    }
    return undefined;
  }

  /** The address of a declaration that `urlOf` finds no page for: under `entry`, or under a dependency's entry point. */
  unexportedPlace(entry: EntryFile, symbol: TsSymbol, node: Node, pkg: PackageFiles) {
    const { files } = this.#reader;
    const name = referencedName(node);
    const reaches = ({ module }: Page) =>
      typeof module === "string" && this.#reachedFrom(module).has(node.getSourceFile().fileName);
    const owner = pkg === this.#root.pkg ? undefined : this.#pagesFor(symbol, pkg).find(reaches);
    const path = pkg === this.#root.pkg ? files.pathOf(pkg, entry.file) : owner?.module;
    const ordinal = typeof path === "string" && this.#namesakes(pkg, path).ordinalOf(name, symbol, node);
    return ordinal ? { name, ordinal, ...(owner && { owner }) } : undefined;
  }

  /** The declaration that `unexportedPlace` gives this name and ordinal. */
  unexportedAt(entry: EntryFile, name: string, ordinal = 1): TsSymbol | undefined {
    const { pkg } = this.#root;
    return this.#namesakes(pkg, this.#reader.files.pathOf(pkg, entry.file)).at(name, ordinal);
  }

  #namesakes(pkg: PackageFiles, entryPath: string): Namesakes {
    let namesakes = this.#namesakesByEntry.get(entryPath);
    if (!namesakes) {
      const { files } = this.#reader;
      const isOnlyEntry = this.#root.modules.length === 1 && pkg === this.#root.pkg;
      const isReached = (each: LoadedFile) =>
        each.pkg === pkg && this.#reachedFrom(entryPath).has(files.pathOf(pkg, each.file));
      const paths = (isOnlyEntry ? this.#root.files : [...files.loaded.values()].filter(isReached)).map(
        ({ path }) => path,
      );
      namesakes = new Namesakes(this.#reader, paths, (symbol) => this.#exportsOf(entryPath).has(symbolKey(symbol)));
      this.#namesakesByEntry.set(entryPath, namesakes);
    }
    return namesakes;
  }

  #reachedFrom(entryPath: string): Set<string> {
    const { files } = this.#reader;
    const reached = this.#reachedByEntry.get(entryPath) ?? files.reachedFrom(entryPath);
    this.#reachedByEntry.set(entryPath, reached);
    return reached;
  }

  /** A dependency may declare all of its entry points in one file, as `declare module` blocks. */
  #urlInAmbientModule(quotedName: string, names: string[], pkg: PackageFiles): string | undefined {
    if (pkg === this.#root.pkg || names.length === 0) return undefined;
    const entry = listEntryPoints(pkg).find(({ ambient }) => `"${ambient}"` === quotedName);
    return entry && symbolUrl(pkg.release, entry.path, { names });
  }

  /** For a name that comes through an import whose declarations are not loaded. */
  urlOfImported({ specifier, names }: ImportOrigin): string | undefined {
    if (isBuiltin(specifier.text) || specifier.text.startsWith("node:")) return nodeModuleUrl(specifier.text);
    const pkg = this.#reader.files.locateNode(specifier)?.pkg;
    if (!pkg || isRelative(specifier.text)) return undefined;
    const found = this.#reader.files.findImport(pkg, specifier.text);
    const target =
      found.target ?? (found.status === "unasked" && !found.versionAsked ? byRange(pkg, specifier.text) : undefined);
    // `React.FC` through a default import is the export `FC` of a module with `export =`.
    return target && targetUrl(target, names.length > 1 && names[0] === "default" ? names.slice(1) : names);
  }

  #pagesFor(symbol: TsSymbol, pkg: PackageFiles): Page[] {
    let pages = this.#pagesByPackage.get(pkg);
    if (!pages) {
      pages = pkg === this.#root.pkg ? this.#barrels() : this.#importedPages(pkg);
      this.#pagesByPackage.set(pkg, pages);
    }
    const declaring = pkg === this.#root.pkg ? this.#ownPage(symbol.declarations[0]?.path ?? "") : [];
    return [...declaring, ...pages];
  }

  #ownPage(path: string): Page[] {
    const entry = entriesByFile(this.#reader, this.#root).get(path);
    if (entry) return [{ module: path, release: this.#root.release, entry: entry.path }];
    this.#ambientModules ??= this.#reader.checker.getAmbientModules();
    return this.#ambientModules.flatMap((module) => {
      const ambient =
        module.declarations.some((block) => block.path === path) && entryOfModule(this.#reader, this.#root, module);
      return ambient ? [{ module, release: this.#root.release, entry: ambient.path }] : [];
    });
  }

  /** The package's entry points in the program that re-export, in the order in which it lists them. */
  #barrels(): Page[] {
    const inProgram = new Set(this.#root.files.map(({ path }) => path));
    return [...entriesByFile(this.#reader, this.#root).keys()]
      .filter((path) => inProgram.has(path) && RE_EXPORT.test(this.#reader.files.textOf(path)))
      .slice(0, MAX_BARRELS)
      .flatMap((path) => this.#ownPage(path));
  }

  #importedPages(pkg: PackageFiles): Page[] {
    const { program, files } = this.#reader;
    const inProgram = new Set<string>(program.getSourceFileNames());
    return [...files.importedEntries]
      .filter(([path, { release }]) => releaseKey(release) === releaseKey(pkg.release) && inProgram.has(path))
      .map(([path, { release, entry }]) => {
        const listed = listEntryPoints(pkg).find(({ file }) => file === files.locate(path)?.file);
        return { module: path, release, entry: listed?.path ?? entry };
      })
      .sort((a, b) => a.entry.length - b.entry.length || (a.entry < b.entry ? -1 : 1));
  }

  #exportsOf(place: Page["module"]): Map<string, string[]> {
    let names = this.#namesByModule.get(place);
    if (names) return names;
    const { symbols } = this.#reader;
    const module = typeof place === "string" ? symbols.moduleAt(place) : place;
    const members = module ? moduleMembers(this.#reader, module) : [];
    symbols.prefetchAliases(members.map(([, symbol]) => symbol));
    names = new Map();
    for (const [name, member] of members) {
      const symbol = symbols.resolve(member);
      if (!symbol || symbol.flags & SymbolFlags.Property) continue;
      if (!names.has(symbolKey(symbol)) || name === symbol.name) names.set(symbolKey(symbol), [name]);
    }
    this.#namesByModule.set(place, names);
    return names;
  }
}

/** Deep inside a dependency, imports are not looked up. The address with the declared range redirects to the same. */
function byRange({ metadata }: PackageFiles, specifier: string): ImportTarget | undefined {
  const name = packageNameOf(specifier) ?? "";
  const version = metadata.dependencies?.[name] ?? metadata.peerDependencies?.[name];
  const isRange = typeof version === "string" && /^[\w\s.^~<>=|*-]+$/.test(version);
  return isRange ? { release: { source: "npm", name, version }, entry: `.${specifier.slice(name.length)}` } : undefined;
}
