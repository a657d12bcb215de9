import { isBuiltin } from "node:module";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { PackageVersion } from "../../../../shared/identifier.ts";
import { symbolUrl } from "../../../../shared/urls.ts";
import { listEntryPoints } from "../../../package/entry-points/entry-points.ts";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { type ImportTarget, type PackageFiles, releaseKey } from "../../../package/package-files.ts";
import { targetUrl } from "../../links/import-urls.ts";
import { nodeModuleUrl } from "../../links/platform-urls.ts";
import { packageNameOf } from "../program/find-import.ts";
import { symbolKey } from "../program/lookup.ts";
import type { Reader, Root } from "../program/reader.ts";
import type { ImportOrigin } from "../symbols/import-origin.ts";
import { entriesByFile, entryOfModule } from "../symbols/list-exports.ts";
import { moduleMembers } from "../symbols/module-members.ts";

const RE_EXPORT = /^export\s*(?:type\s*)?[*{](?!\s*\})/m;
/** Each costs two round trips. A symbol that none of them exports is described among the referenced. */
const MAX_BARRELS = 12;

interface Page {
  /** Its file, or its `declare module` block. */
  module: string | TsSymbol;
  release: PackageVersion;
  entry: string;
}

/** Finds symbols on the pages of other entry points, the package's own and those of its dependencies. */
export class OtherPages {
  readonly #reader: Reader;
  readonly #root: Root;
  readonly #namesByModule = new Map<Page["module"], Map<string, string[]>>();
  #ambientModules: readonly TsSymbol[] | undefined;
  readonly #pagesByPackage = new Map<PackageFiles, Page[]>();

  constructor(reader: Reader, root: Root) {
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

  /** A dependency may declare all of its entry points in one file, as `declare module` blocks. */
  #urlInAmbientModule(quotedName: string, names: string[], pkg: PackageFiles): string | undefined {
    if (pkg === this.#root.pkg || names.length === 0) return undefined;
    const entry = listEntryPoints(pkg).find(({ ambient }) => `"${ambient}"` === quotedName);
    return entry && symbolUrl(pkg.release, entry.path, { names });
  }

  /** For a name that comes through an import whose declarations are not loaded. */
  urlOfImported({ specifier, names }: ImportOrigin): string | undefined {
    if (isBuiltin(specifier.text) || specifier.text.startsWith("node:")) return nodeModuleUrl(specifier.text);
    const pkg = this.#reader.files.locate(specifier.getSourceFile().fileName)?.pkg;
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
      });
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
