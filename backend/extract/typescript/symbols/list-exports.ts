import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { type EntryFile, listEntryPoints } from "../../../package/entry-points/entry-points.ts";
import { type DocComment, emptyComment, hasTag, isBlank } from "../../comments/parse.ts";
import { SymbolBudget } from "../../common/page-plan.ts";
import { MAX_REPEATED_EXPORTS } from "../../limits.ts";
import { lineOf } from "../program/locations.ts";
import { declarationsOf, symbolKey } from "../program/lookup.ts";
import type { EntryModule, Reader, Root } from "../program/reader.ts";
import { commentOf, isHidden } from "./comments.ts";
import { destructuredComment } from "./destructured.ts";
import { type Facet, facetsOf, isAliasDeclaration, valueIn } from "./facets.ts";
import type { FoundComponent } from "./found-component.ts";
import { originOfAlias, requireOrigin, starsOf, typeOnlyFiles } from "./import-origin.ts";
import { followValue, type ModuleMember, moduleMembers } from "./module-members.ts";
import { lastPartOf } from "./structure.ts";

/** A name in an entry point, with what it stands for. */
export interface Exported {
  /** From its outermost namespace to itself. */
  names: string[];
  symbol: TsSymbol;
  /** Its declarations that are not hidden. */
  facets: Facet[];
  /** The comment on the statement that re-exports it, or on the property that it is destructured from. */
  comment?: DocComment;
  /** It is a value, but is exported with `export type`, so the value cannot be imported. */
  isTypeOnly?: boolean;
  /** What a namespace holds, where it is listed here. */
  children?: Exported[];
  /** The entry point that a namespace is. */
  entry?: string;
  /** The names of the place where a namespace is already listed. */
  repeats?: string[];
  /** It only adds to something that is declared elsewhere, so only these declarations are its own. */
  partial?: boolean;
  /** Set where its first facet is a Svelte component. */
  component?: FoundComponent;
}

interface ListOptions {
  /** Says which namespaces need not be filled in. */
  isKnown?: (namespace: TsSymbol) => boolean;
  /** Gets each export that leads nowhere. */
  onUnresolved?: (alias: TsSymbol) => void;
}

/** The visible exports of an entry point, as its manifest names them. Unresolved re-exports become needs. */
export function listExports(reader: Reader, root: Root, module: EntryModule, options: ListOptions = {}): Exported[] {
  if (!module.symbol) return [];
  const lister = new ExportLister(reader, root, module.entry, options.onUnresolved);
  const exports = lister.list(module.symbol);
  lister.expand(exports, options.isKnown);
  return exports;
}

/** Asks for what an entry point's `export *` statements and these of its exports still lack, and lists nothing. */
export function requireExports(reader: Reader, { symbol }: EntryModule, aliases: TsSymbol[]): void {
  if (symbol) requireStars(reader, symbol);
  reader.symbols.prefetchAliases(aliases);
  for (const alias of aliases) if (!reader.symbols.resolve(alias)) reportUnresolved(reader, alias.name, alias);
}

function requireStars(reader: Reader, module: TsSymbol): ast.StringLiteralLikeNode[] {
  const stars = starsOf(reader, [module]);
  for (const star of stars) if (!reader.symbols.at(star)) reader.missing.require(star, "Some exports are missing");
  return stars;
}

export function* walkExported(exports: readonly Exported[]): Generator<Exported> {
  for (const exported of exports) {
    yield exported;
    yield* walkExported(exported.children ?? []);
  }
}

export function byName(a: Pick<Exported, "names">, b: Pick<Exported, "names">): number {
  const [left = "", right = ""] = [a.names.at(-1), b.names.at(-1)];
  const [lowerLeft, lowerRight] = [left.toLowerCase(), right.toLowerCase()];
  return (lowerLeft === lowerRight ? left < right : lowerLeft < lowerRight) ? -1 : 1;
}

const entriesByRoot = new WeakMap<Root, Map<string, EntryFile>>();

/** The entry point that a module is. */
export function entryOfModule(reader: Reader, root: Root, module: TsSymbol): EntryFile | undefined {
  return entriesByFile(reader, root).get(isAmbientModule(module) ? module.name : pathOfModule(module));
}

/** A root's entry points by the path of their file, or by the quoted name of their `declare module` block. */
export function entriesByFile({ files }: Reader, root: Root): ReadonlyMap<string, EntryFile> {
  let entries = entriesByRoot.get(root);
  if (!entries) {
    const keyOf = ({ ambient, file }: EntryFile) => (ambient ? `"${ambient}"` : files.pathOf(root.pkg, file));
    entries = new Map(listEntryPoints(root.pkg).map((entry) => [keyOf(entry), entry]));
    entriesByRoot.set(root, entries);
  }
  return entries;
}

function isAmbientModule(module: TsSymbol): boolean {
  return module.name.startsWith('"') && pathOfModule(module) === "";
}

function pathOfModule(module: TsSymbol): string {
  return module.declarations.find(({ kind }) => kind === ast.SyntaxKind.SourceFile)?.path ?? "";
}

class ExportLister {
  readonly #reader: Reader;
  readonly #root: Root;
  readonly #entry: EntryFile;
  readonly #listed = new Map<string, Exported>();
  readonly #onUnresolved: ListOptions["onUnresolved"];
  readonly #budget: SymbolBudget;

  constructor(reader: Reader, root: Root, entry: EntryFile, onUnresolved?: ListOptions["onUnresolved"]) {
    this.#onUnresolved = onUnresolved;
    this.#reader = reader;
    this.#root = root;
    this.#entry = entry;
    this.#budget = new SymbolBudget(entry.path, reader.report);
  }

  list(module: TsSymbol, parents: string[] = []): Exported[] {
    const reader = this.#reader;
    const stars = requireStars(reader, module);
    const members = this.#budget.take(moduleMembers(reader, module));
    const symbols = members.map(([, symbol]) => symbol);
    reader.symbols.prefetchExports(symbols);
    reader.symbols.prefetchFiles(symbols, (path) => reader.files.textOf(path).length);
    const typeFiles = typeOnlyFiles(reader, module, stars);
    const exports = members.flatMap((member) => {
      const [, written] = member;
      const exported = toExported(reader, member, parents);
      if (!exported && !reader.symbols.resolve(written)) this.#onUnresolved?.(written);
      const hasNoValue = reader.symbols.passesNoValue(written) || typeFiles.has(written.declarations[0]?.path ?? "");
      if (exported && hasNoValue && exported.symbol.flags & SymbolFlags.Value) exported.isTypeOnly = true;
      return exported ?? [];
    });

    const assigned = exports.find(({ names }) => names.at(-1) === "default");
    if (assigned && members.some(([name, symbol]) => name === "default" && symbol.name === "export=")) {
      // The members of the assigned namespace are the module's own exports.
      const others = assigned.facets.filter(({ kind }) => kind !== "namespace");
      if (others.length > 0) assigned.facets = others;
      else if (parents.length === 0) assigned.entry = this.#entry.path;
      else assigned.repeats = parents;
      assigned.comment ??= commentOfOwnDefault(reader, module, assigned);
    }
    return exports.sort(byName);
  }

  /** Fills in namespaces level by level, so that a module is listed at its shortest name. */
  expand(top: Exported[], isKnown: (namespace: TsSymbol) => boolean = () => false): void {
    const topKeys = new Set(top.map(({ symbol }) => symbolKey(symbol)));
    const isDefault = ({ names }: Exported) => Number(names.at(-1) === "default");
    const queue = top
      .toSorted((a, b) => isDefault(a) - isDefault(b))
      .map((exported) => ({ exported, above: [] as string[] }));
    const isOpen = (each: Exported) => !each.entry && !each.repeats && isNamespace(each) && !isKnown(each.symbol);
    let levelEnd = 0;
    for (const [index, { exported, above }] of queue.entries()) {
      if (index === levelEnd) {
        levelEnd = queue.length;
        const level = queue.slice(index).flatMap(({ exported }) => (isOpen(exported) ? exported.symbol : []));
        this.#reader.symbols.prefetchModules(
          level.filter((symbol) => !entryOfModule(this.#reader, this.#root, symbol)),
        );
      }
      const { symbol, names } = exported;
      if (!isOpen(exported)) continue;
      const key = symbolKey(symbol);
      const first = this.#listed.get(key);
      const entry = entryOfModule(this.#reader, this.#root, symbol);
      if (entry) exported.entry = entry.path;
      else if (first && (above.includes(key) || !this.#budget.mayRepeat(first.children?.length)))
        exported.repeats = first.names;
      else if (this.#budget.mayExpand(names)) {
        const children = this.list(symbol, names);
        if (children.length > MAX_REPEATED_EXPORTS && children.every((child) => topKeys.has(symbolKey(child.symbol)))) {
          exported.entry = this.#entry.path;
          continue;
        }
        exported.children = children;
        if (!first) this.#listed.set(key, exported);
        for (const child of children) queue.push({ exported: child, above: [...above, key] });
      }
    }
  }
}

/** Beside `export =`, a namespace may export the `default` that ES modules get, and describe only that one. */
function commentOfOwnDefault(reader: Reader, module: TsSymbol, { facets }: Exported): DocComment | undefined {
  if (facets.some(({ nodes }) => !nodes.map(commentOf).every(isBlank))) return undefined;
  const own = reader.symbols.resolve(reader.symbols.member(module, "default"));
  const declarations = own ? declarationsOf(own).filter((node) => !ast.isSourceFile(node)) : [];
  return declarations.map(commentOf).find((comment) => !isBlank(comment));
}

function isNamespace({ facets }: Exported): boolean {
  return facets.some(({ kind }) => kind === "namespace");
}

/** Lists the contents of namespaces that are no entry point's exports: globals and referenced ones. */
export function expandNamespaces(reader: Reader, root: Root, entry: EntryFile, symbols: Exported[]): void {
  new ExportLister(reader, root, entry).expand(symbols);
}

function toExported(reader: Reader, [name, written]: ModuleMember, parents: string[]): Exported | undefined {
  const symbol = isComputedValue(reader, written)
    ? written
    : (followValue(reader, written) ?? builtInDefault(reader, written));
  const passing = symbol === written ? [] : declarationsOf(written);
  const comment = reExportComment(passing);
  if (comment?.hidden) return undefined;
  if (!symbol) {
    reportUnresolved(reader, name, written);
    return undefined;
  }
  // A local declaration may share its name with an import, and adds its own meaning.
  const local = written.flags & SymbolFlags.Alias ? passing.filter(isLocalDeclaration) : [];
  // A re-export that has a comment of its own is public, whatever the declaration behind it says.
  const isPublic = comment !== undefined && (comment.description !== "" || hasTag(comment, "public"));
  const declarations = [...local, ...declarationsOf(symbol)];
  const visible = visibleFacets(declarations);
  const facets =
    visible.length === 0 && isPublic ? facetsOf(declarations.filter((node) => !isAliasDeclaration(node))) : visible;
  if (!facets[0]) return undefined;
  const place = reader.files.locateSymbol(symbol);
  if (place?.pkg.hiddenFiles?.includes(place.file)) return undefined;
  const shown = comment ?? destructuredComment(reader, facets[0].nodes[0]);
  return shown?.hidden ? undefined : { names: [...parents, name], symbol, facets, ...(shown && { comment: shown }) };
}

/**
 * To the compiler `export default app.fetch` is an alias of a property. Where a dependency declares that, the statement
 * stands for it: the type is the one that it has on this object, and listing it needs no download.
 */
function isComputedValue({ symbols, files }: Reader, alias: TsSymbol): boolean {
  const [handle] = alias.flags & SymbolFlags.Alias ? alias.declarations : [];
  const statement = handle && ASSIGNING.has(handle.kind) ? handle.resolve() : undefined;
  const value = statement && valueIn(statement).initializer;
  if (!handle || !value || !ast.isPropertyAccessExpression(value)) return false;
  const declared = symbols.resolve(alias)?.declarations[0];
  if (declared && files.locate(declared.path)?.pkg === files.locate(handle.path)?.pkg) return false;
  const owners = [];
  for (let owner: Node = value; ast.isPropertyAccessExpression(owner); owner = owner.expression)
    owners.push(owner.expression);
  return owners.some((owner) => (symbols.targetAt(lastPartOf(owner))?.flags ?? 0) & SymbolFlags.Variable);
}

const ASSIGNING = new Set([ast.SyntaxKind.ExportAssignment, ast.SyntaxKind.BinaryExpression]);

/** `export default undefined` names a value that has no declaration, so the statement stands for it. */
function builtInDefault({ checker }: Reader, alias: TsSymbol): TsSymbol | undefined {
  const isAssigned = alias.flags & SymbolFlags.Alias && alias.declarations[0]?.kind === ast.SyntaxKind.ExportAssignment;
  return isAssigned && !checker.isUnknownSymbol(checker.getAliasedSymbol(alias)) ? alias : undefined;
}

function isLocalDeclaration(node: Node): boolean {
  return !isAliasDeclaration(node) && !ast.isExportAssignment(node) && !ast.isBinaryExpression(node);
}

export function visibleFacets(declarations: Node[]): Facet[] {
  const declared = declarations.filter((node) => !isAliasDeclaration(node));
  // Compilers start a CommonJS module with `exports.name = void 0`.
  const assigned = declared.filter((node) => valueIn(node).initializer?.kind !== ast.SyntaxKind.VoidExpression);
  return facetsOf(withoutHidden(assigned.length > 0 ? assigned : declared));
}

/** Drops hidden declarations, and the implementation of overloads, which is no public signature. */
export function withoutHidden(declarations: Node[]): Node[] {
  const visible = declarations.filter((node) => !isHidden(node));
  if (visible.length === declarations.length) return visible;
  const isOverload = (node: Node) => ast.isFunctionLikeDeclaration(node) && !node.body;
  const hasLostOverloads = declarations.some(isOverload) && !visible.some(isOverload);
  return hasLostOverloads ? visible.filter((node) => !ast.isFunctionLikeDeclaration(node)) : visible;
}

function reExportComment(declarations: Node[]): DocComment | undefined {
  const node =
    declarations.findLast((candidate) => !isLocalDeclaration(candidate)) ??
    declarations.find((each) => ast.isObjectLiteralElement(each) || ast.isTypeAliasDeclaration(each));
  if (!node || ast.isImportSpecifier(node)) return undefined;
  const own = commentOf(ast.isNamespaceExport(node) ? node.parent : node);
  if (!isBlank(own)) return own;
  if (!ast.isExportSpecifier(node) || !ast.isNamedExports(node.parent)) return undefined;
  const statement = node.parent.parent;
  const shared = commentOf(statement);
  if (isBlank(shared)) return undefined;
  // Prose above a list of names is a heading, and prose at the top of a file is the module's.
  const isOfModule = statement.pos === 0 && commentOf(node.getSourceFile()).description === shared.description;
  if (node.parent.elements.length === 1 && !isOfModule) return shared;
  return { ...emptyComment(), hidden: shared.hidden, tags: shared.tags.filter(({ name }) => name === "deprecated") };
}

function reportUnresolved(reader: Reader, name: string, alias: TsSymbol): void {
  const origin = originOfAlias(reader, alias);
  if (origin && requireOrigin(reader, origin, "Some exports are missing")) return;
  const [node] = declarationsOf(alias);
  const file = node && reader.files.locateNode(node)?.file;
  const message = `The export ${name} is left out: it refers to nothing that is declared.`;
  reader.report({ code: "unresolved-export", message, ...(file && { file, line: lineOf(node) }) });
}
