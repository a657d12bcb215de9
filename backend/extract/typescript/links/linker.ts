import { isImportTypeNode, isQualifiedName, type Node, SyntaxKind } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { LinkSpan } from "../../../../shared/manifest/parts.ts";
import { entryUrl, memberAnchor, type SymbolAddress, sourceUrl, symbolUrl } from "../../../../shared/urls.ts";
import type { EntryFile } from "../../../package/entry-points/entry-points.ts";
import { targetUrl } from "../../links/import-urls.ts";
import { nodeGlobalUrl, nodeModuleUrl, platformUrl } from "../../links/platform-urls.ts";
import { numberReferenced } from "../../page-plan.ts";
import type { Code, Reference } from "../print/layout.ts";
import { lineOf } from "../program/locations.ts";
import { declarationsOf, symbolKey } from "../program/lookup.ts";
import type { Reader, Root } from "../program/reader.ts";
import { declaredName } from "../symbols/facets.ts";
import { importOf, originOfAlias, originOfName } from "../symbols/import-origin.ts";
import { type Exported, entryOfModule, visibleFacets, walkExported } from "../symbols/list-exports.ts";
import { lastPartOf } from "../symbols/structure.ts";
import { findByName, findInImportType } from "./find-by-name.ts";
import { OtherPages } from "./other-pages.ts";
import { platformTypeOf } from "./platform-type.ts";

/** Where in a manifest a symbol is, apart from its names. */
export type Placement = Omit<SymbolAddress, "names">;

/** A symbol that the API mentions but that no page shows yet. */
interface Referenced {
  exported: Exported;
  placement: Placement;
}

const HAS_PAGE = SymbolFlags.ModuleMember & ~SymbolFlags.FunctionScopedVariable;
const IS_MEMBER = SymbolFlags.ClassMember | SymbolFlags.EnumMember;

/**
 * Finds where the names in signatures lead. Links are handed out empty and filled in by `flush`, so that all the names
 * of an entry point are looked up in one round trip.
 */
export class Linker {
  readonly #reader: Reader;
  readonly #root: Root;
  readonly #entry: EntryFile;
  readonly #otherPages: OtherPages;
  readonly #urlsBySymbol = new Map<string, string | undefined>();
  readonly #urlsByDeclaration = new Map<Node, string | undefined>();
  readonly #urlsByPath = new Map<string, string>();
  readonly #urlsByReference = new Map<Reference, string | undefined>();
  readonly #firstByText = new Map<Node, Map<string, Reference>>();
  readonly #ordinalOf: (name: string) => number | undefined;
  #referenced: Referenced[] = [];
  #unresolved: Reference[] = [];
  #pending: (() => void)[] = [];

  constructor(reader: Reader, root: Root, entry: EntryFile) {
    this.#reader = reader;
    this.#root = root;
    this.#entry = entry;
    this.#ordinalOf = numberReferenced(reader.report);
    this.#otherPages = new OtherPages(reader, root);
  }

  pageUrl(names: string[], placement: Placement): string {
    return symbolUrl(this.#root.release, this.#entry.path, { names, ...placement });
  }

  /** Makes symbols the targets of links. Of several names for one, the shortest path and its own name win. */
  place(exports: readonly Exported[], placement: Placement): void {
    const rank = ({ names, symbol }: Exported) =>
      names.length * 4 + (names.at(-1) === symbol.name ? 0 : 1) + (names.at(-1) === "default" ? 2 : 0);
    for (const { names, symbol, partial } of [...walkExported(exports)].sort((a, b) => rank(a) - rank(b))) {
      const url = this.pageUrl(names, placement);
      if (placement.scope !== "referenced" && !this.#urlsByPath.has(names.join(".")))
        this.#urlsByPath.set(names.join("."), url);
      const isBorrowed =
        partial && this.#reader.files.locate(symbol.declarations[0]?.path ?? "")?.pkg !== this.#root.pkg;
      if (!isBorrowed && !this.#urlsBySymbol.get(symbolKey(symbol))) this.#urlsBySymbol.set(symbolKey(symbol), url);
    }
  }

  /** The page of an export or a global, by its dotted name. */
  urlOfPath(path: string): string | undefined {
    return this.#urlsByPath.get(path);
  }

  /** The links of some code. The list is empty until `flush`. */
  links({ names }: Code): LinkSpan[] {
    const links: LinkSpan[] = [];
    if (names.length === 0) return links;
    const references = names.map(({ reference }) => this.#firstLike(reference));
    this.later(() => {
      for (const [index, { start, end, reference }] of names.entries()) {
        const url = this.#urlsByReference.get(references[index] ?? reference);
        if (url) links.push({ start, end, url });
      }
    });
    return links;
  }

  /** Runs a step at the next `flush`, when the links handed out before it are filled in. */
  later(step: () => void): void {
    this.#pending.push(step);
  }

  /** Fills in all links so far, and returns the symbols that they made referenced. */
  flush(): Referenced[] {
    const [references, steps] = [this.#unresolved, this.#pending];
    this.#unresolved = [];
    this.#pending = [];
    this.#reader.symbols.prefetchNames(references.filter(({ anchor }) => !anchor).map(({ node }) => lastPartOf(node)));
    for (const reference of references) this.#urlsByReference.set(reference, this.#resolve(reference));
    for (const step of steps) step();
    return this.#referenced.splice(0);
  }

  /** @param mayRefer Whether a symbol that has no page gets one among the referenced. */
  urlOfSymbol(symbol: TsSymbol, written = symbol.name, mayRefer = true): string | undefined {
    const key = symbolKey(symbol);
    if (this.#urlsBySymbol.has(key)) return this.#urlsBySymbol.get(key);
    const url = this.#findPage(symbol, written, mayRefer);
    if (url || mayRefer) this.#urlsBySymbol.set(key, url);
    return url;
  }

  urlOfDeclaration(node: Node): string | undefined {
    if (!this.#urlsByDeclaration.has(node)) {
      const symbol = this.#reader.checker.getSymbolOfNode(node);
      this.#urlsByDeclaration.set(node, symbol && this.urlOfSymbol(symbol));
    }
    return this.#urlsByDeclaration.get(node);
  }

  #firstLike(reference: Reference): Reference {
    const place = reference.container && (reference.anchor ?? reference.container);
    const byText = place && (this.#firstByText.get(place) ?? new Map<string, Reference>());
    const first = byText?.get(reference.text) ?? reference;
    if (place && byText) this.#firstByText.set(place, byText.set(reference.text, first));
    if (!this.#urlsByReference.has(first)) {
      this.#urlsByReference.set(first, undefined);
      this.#unresolved.push(first);
    }
    return first;
  }

  #resolve({ text, node, anchor }: Reference): string | undefined {
    const reader = this.#reader;
    const found =
      anchor && (isImportTypeNode(node) ? findInImportType(reader, node, anchor) : findByName(reader, text, anchor));
    const symbol = anchor
      ? found?.rest.length
        ? undefined
        : reader.symbols.resolve(found?.symbol)
      : reader.symbols.targetAt(lastPartOf(node));
    // A property of a constant has no page, but the constant may.
    const owner = !anchor && isQualifiedName(node) ? node.left : undefined;
    if (symbol)
      return (
        this.urlOfSymbol(symbol, text) ??
        (owner && symbol.flags & IS_MEMBER ? this.#resolve({ text, node: owner }) : undefined)
      );
    const origin = anchor ? found && originOfAlias(reader, found.symbol, found.rest) : originOfName(reader, node);
    if (origin) return this.#otherPages.urlOfImported(origin);
    return nodeGlobalUrl(text) ?? (anchor && this.urlOfPath(text));
  }

  #findPage(symbol: TsSymbol, written: string, mayRefer: boolean): string | undefined {
    if (symbol.flags & SymbolFlags.TypeParameter) return undefined;
    if (symbol.flags & IS_MEMBER) {
      const owner = symbol.getParent();
      const page = owner && owner.flags & HAS_PAGE ? this.urlOfSymbol(owner, owner.name, mayRefer) : undefined;
      return page?.startsWith("/") ? `${page}#${memberAnchor(symbol)}` : page;
    }
    const place = this.#reader.files.locate(symbol.declarations[0]?.path ?? "");
    if (!place) return platformUrl(platformTypeOf(symbol, written));
    const { pkg, file } = place;
    if (pkg !== this.#root.pkg && pkg.release.name === "@types/node")
      return nodeModuleUrl(file.replace(/\.d\.ts$/, ""));
    if (symbol.name.startsWith('"')) {
      const entry = entryOfModule(this.#reader, this.#root, symbol);
      const target = this.#reader.files.importedEntries.get(symbol.declarations[0]?.path ?? "");
      return entry ? entryUrl(this.#root.release, entry.path) : target && targetUrl(target);
    }
    const facets = visibleFacets(declarationsOf(symbol));
    const node = facets[0]?.nodes[0];
    if (!node || !(symbol.flags & HAS_PAGE || isTopLevelVar(symbol))) return undefined;
    const required = importOf(node);
    const url = (required && this.#otherPages.urlOfImported(required)) ?? this.#otherPages.urlOf(symbol, pkg);
    if (url || !mayRefer) return url;

    const name = declaredName(node) ?? symbol.name;
    const ordinal = this.#ordinalOf(name);
    if (!ordinal) return sourceUrl(pkg.release, file, lineOf(node));
    const placement: Placement = { scope: "referenced", ordinal };
    this.#referenced.push({ exported: { names: [name], symbol, facets }, placement });
    return this.pageUrl([name], placement);
  }
}

/** A `var` has the same flags as a parameter. */
function isTopLevelVar(symbol: TsSymbol): boolean {
  return symbol.declarations.some(({ kind }) => kind === SyntaxKind.VariableDeclaration);
}
