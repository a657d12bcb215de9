import { isImportTypeNode, isQualifiedName, type Node, SyntaxKind } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import type { LinkSpan } from "../../../../shared/manifest/parts.ts";
import { entryUrl, memberAnchor, type SymbolAddress, sourceUrl, symbolUrl } from "../../../../shared/urls.ts";
import type { EntryFile } from "../../../package/entry-points/entry-points.ts";
import { targetUrl } from "../../links/import-urls.ts";
import { nodeGlobalUrl, nodeModuleUrl, platformUrl } from "../../links/platform-urls.ts";
import type { Code, Reference } from "../print/layout.ts";
import { lineOf } from "../program/locations.ts";
import { declarationsOf, symbolKey } from "../program/lookup.ts";
import type { Reader, Root } from "../program/reader.ts";
import { type ImportOrigin, importOf, isUndeclared, originOfAlias, originOfName } from "../symbols/import-origin.ts";
import { type Exported, entryOfModule, visibleFacets } from "../symbols/list-exports.ts";
import { lastPartOf } from "../symbols/structure.ts";
import { findByName, findInImportType } from "./find-by-name.ts";
import { OtherPages, type PageOwner } from "./other-pages.ts";
import type { PlacedPages } from "./placed-pages.ts";
import { platformTypeOf } from "./platform-type.ts";

/** Where in a manifest a symbol is, apart from its names. */
export interface Placement extends Omit<SymbolAddress, "names"> {
  /** Set for an unexported type of a dependency, whose page is among that dependency's. */
  owner?: PageOwner;
}

/** A symbol that the API mentions but that no page shows yet. */
export interface Referenced {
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
  readonly #urlsByReference = new Map<Reference, string | undefined>();
  readonly #firstByText = new Map<Node, Map<string, Reference>>();
  readonly #placed: PlacedPages;
  readonly #mayRefer: () => boolean;
  #referenced: Referenced[] = [];
  #unresolved: Reference[] = [];
  #pending: (() => void)[] = [];

  /** @param mayRefer Asked once for each unexported type. One that it refuses is linked to, but not handed on. */
  constructor(reader: Reader, root: Root, entry: EntryFile, placed: PlacedPages, mayRefer = () => true) {
    this.#reader = reader;
    this.#root = root;
    this.#entry = entry;
    this.#placed = placed;
    this.#mayRefer = mayRefer;
    this.#otherPages = OtherPages.of(reader, root);
  }

  pageUrl(names: string[], { owner, ...placement }: Placement): string {
    return symbolUrl(owner?.release ?? this.#root.release, owner?.entry ?? this.#entry.path, { ...placement, names });
  }

  /** The page of an export or a global, by its dotted name. */
  urlOfPath(path: string): string | undefined {
    const address = this.#placed.ofPath(path);
    return address && this.pageUrl(address.names, address);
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

  /** A symbol that has no page gets one among the referenced. */
  urlOfSymbol(symbol: TsSymbol, written = symbol.name): string | undefined {
    const key = symbolKey(symbol);
    if (!this.#urlsBySymbol.has(key)) {
      const placed = this.#placed.ofSymbol(symbol);
      this.#urlsBySymbol.set(key, placed ? this.pageUrl(placed.names, placed) : this.#findPage(symbol, written));
    }
    return this.#urlsBySymbol.get(key);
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
    if (origin) return this.#urlOfImported(origin);
    const url = nodeGlobalUrl(text) ?? (anchor && this.urlOfPath(text));
    const isOwn = !anchor && reader.files.locateNode(node)?.pkg === this.#root.pkg;
    if (!url && isOwn && isUndeclared(reader, node)) reader.missing.reportUnknown(node);
    return url;
  }

  #urlOfImported(origin: ImportOrigin): string | undefined {
    const { files, missing, program } = this.#reader;
    const file = files.loaded.get(origin.specifier.getSourceFile().fileName);
    if (file?.pkg === this.#root.pkg) missing.requireVersions(program, [file]);
    return this.#otherPages.urlOfImported(origin);
  }

  #findPage(symbol: TsSymbol, written: string): string | undefined {
    if (symbol.flags & SymbolFlags.TypeParameter) return undefined;
    if (symbol.flags & IS_MEMBER) {
      const owner = symbol.getParent();
      const page = owner && owner.flags & HAS_PAGE ? this.urlOfSymbol(owner, owner.name) : undefined;
      return page?.startsWith("/") ? `${page}#${memberAnchor(symbol)}` : page;
    }
    const place = this.#reader.files.locateSymbol(symbol);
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
    const url = (required && this.#urlOfImported(required)) ?? this.#otherPages.urlOf(symbol, pkg);
    if (url) return url;

    const found = this.#otherPages.unexportedPlace(this.#entry, symbol, node, pkg);
    if (!found) return sourceUrl(pkg.release, file, lineOf(node));
    const { name, ...rest } = found;
    const placement: Placement = { scope: "referenced", ...rest };
    if (this.#mayRefer()) this.#referenced.push({ exported: { names: [name], symbol, facets }, placement });
    return this.pageUrl([name], placement);
  }
}

/** A `var` has the same flags as a parameter. */
function isTopLevelVar(symbol: TsSymbol): boolean {
  return symbol.declarations.some(({ kind }) => kind === SyntaxKind.VariableDeclaration);
}
