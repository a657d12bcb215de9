import { isBuiltin } from "node:module";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { PackageVersion } from "../../../../shared/identifier.ts";
import { symbolUrl } from "../../../../shared/urls.ts";
import { releaseKey, type Unit } from "../../../sources/source.ts";
import { listEntryPoints } from "../../entry-points/entry-points.ts";
import { isRelative } from "../../entry-points/scan.ts";
import { targetUrl } from "../../links/import-urls.ts";
import { nodeModuleUrl } from "../../links/platform-urls.ts";
import type { Reader, Root } from "../program/reader.ts";
import type { ImportOrigin } from "../symbols/import-origin.ts";
import { entriesByFile } from "../symbols/list-exports.ts";
import { symbolKey } from "../symbols/lookup.ts";
import { moduleMembers } from "../symbols/module-members.ts";

interface Page {
  path: string;
  release: PackageVersion;
  entry: string;
}

/** Finds symbols on the pages of other entry points, the package's own and those of its dependencies. */
export class OtherPages {
  readonly #reader: Reader;
  readonly #root: Root;
  readonly #namesByPath = new Map<string, Map<string, string[]>>();
  readonly #pagesByUnit = new Map<Unit, Page[]>();

  constructor(reader: Reader, root: Root) {
    this.#reader = reader;
    this.#root = root;
  }

  /** For a symbol whose declarations are loaded. */
  urlOf(symbol: TsSymbol, unit: Unit): string | undefined {
    const inner: string[] = [];
    for (let outer: TsSymbol | undefined = symbol; outer && !outer.name.startsWith('"'); outer = outer.getParent()) {
      for (const page of this.#pagesFor(outer, unit)) {
        const names = this.#exportsAt(page.path).get(symbolKey(outer));
        if (names) return symbolUrl(page.release, page.entry, { names: [...names, ...inner] });
      }
      inner.unshift(outer.name);
    }
    return undefined;
  }

  /** For a name that comes through an import whose declarations are not loaded. */
  urlOfImported({ specifier, names }: ImportOrigin): string | undefined {
    if (isBuiltin(specifier.text) || specifier.text.startsWith("node:")) return nodeModuleUrl(specifier.text);
    const unit = this.#reader.files.locate(specifier.getSourceFile().fileName)?.unit;
    const target =
      unit && !isRelative(specifier.text) ? this.#reader.files.findImport(unit, specifier.text).target : undefined;
    // `React.FC` through a default import is the export `FC` of a module with `export =`.
    return target && targetUrl(target, names.length > 1 && names[0] === "default" ? names.slice(1) : names);
  }

  #pagesFor(symbol: TsSymbol, unit: Unit): Page[] {
    const root = this.#root;
    if (unit !== root.unit) return this.#importedPages(unit);
    const entries = entriesByFile(this.#reader, root);
    const [first] = listEntryPoints(unit);
    const paths = [symbol.declarations[0]?.path ?? "", first ? this.#reader.files.pathOf(unit, first.file) : ""];
    return paths.flatMap((path) => {
      const entry = entries.get(path);
      return entry && root.files.some((file) => file.path === path)
        ? [{ path, release: root.release, entry: entry.path }]
        : [];
    });
  }

  #importedPages(unit: Unit): Page[] {
    let pages = this.#pagesByUnit.get(unit);
    if (!pages) {
      const inProgram = new Set<string>(this.#reader.program.getSourceFileNames());
      pages = [...this.#reader.files.importedEntries]
        .filter(([path, { release }]) => releaseKey(release) === releaseKey(unit.release) && inProgram.has(path))
        .map(([path, { release, entry }]) => {
          const file = this.#reader.files.locate(path)?.file;
          return { path, release, entry: listEntryPoints(unit).find((listed) => listed.file === file)?.path ?? entry };
        });
      this.#pagesByUnit.set(unit, pages);
    }
    return pages;
  }

  #exportsAt(path: string): Map<string, string[]> {
    let names = this.#namesByPath.get(path);
    if (names) return names;
    const { checker, symbols } = this.#reader;
    const module = checker.getSymbolOfSourceFile(path);
    const members = module ? moduleMembers(this.#reader, module) : [];
    symbols.prefetchAliases(members.map(([, symbol]) => symbol));
    names = new Map();
    for (const [name, member] of members) {
      const symbol = symbols.resolve(member);
      if (!symbol || symbol.flags & SymbolFlags.Property) continue;
      if (!names.has(symbolKey(symbol)) || name === symbol.name) names.set(symbolKey(symbol), [name]);
    }
    this.#namesByPath.set(path, names);
    return names;
  }
}
