import { posix } from "node:path";
import {
  escapeLeadingUnderscores,
  isCallExpression,
  isExportDeclaration,
  isExportSpecifier,
  isModuleBlock,
  isSourceFile,
  isStringLiteralLikeNode,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { type API, all, type Checker, type Program, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { each } from "../batch.ts";

const MANY_FILES = 16;
const MANY_ALIASES = 2000;
const SMALL_FILE_LENGTH = 16_000;
const ANY_MEANING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias;

/** Answers what names and aliases stand for. Each answer is remembered, and many can be fetched in one round trip. */
export class SymbolLookup {
  readonly #api: API;
  readonly #program: Program;
  readonly #checker: Checker;
  readonly #atNode = new Map<Node, TsSymbol | undefined>();
  readonly #byName = new Map<object, Map<string, TsSymbol | undefined>>();
  readonly #targets = new Map<TsSymbol, TsSymbol | undefined>();
  readonly #exports = new Map<TsSymbol, readonly TsSymbol[]>();
  readonly #meanings = new Map<TsSymbol, SymbolFlags>();

  constructor(api: API, program: Program) {
    this.#api = api;
    this.#program = program;
    this.#checker = program.getProject().checker;
  }

  prefetchNames(nodes: readonly Node[]): void {
    const unknown = [...new Set(nodes)].filter((node) => !this.#atNode.has(node));
    if (unknown.length === 0) return;
    const symbols = this.#checker.getSymbolAtLocation(unknown);
    for (const [index, node] of unknown.entries()) this.#atNode.set(node, symbols[index] ?? this.#required(node));
    this.prefetchAliases(symbols);
  }

  prefetchAliases(symbols: readonly (TsSymbol | undefined)[]): void {
    const aliases = [...new Set(symbols)]
      .filter((symbol) => symbol !== undefined)
      .filter((symbol) => symbol.flags & SymbolFlags.Alias && !this.#targets.has(symbol));
    if (aliases.length === 0) return;
    const [targets] = this.#api.batch(each(aliases, (alias) => this.#checker.getAliasedSymbol.gen(alias)));
    for (const [index, alias] of aliases.entries()) this.#targets.set(alias, targets[index]);
  }

  /** Like `prefetchAliases`, and learns in the same round trip which of them pass on no value. */
  prefetchExports(symbols: readonly TsSymbol[]): void {
    const aliases = symbols.filter((symbol) => symbol.flags & SymbolFlags.Alias && !this.#meanings.has(symbol));
    if (aliases.length === 0) return;
    const { getAliasedSymbol, getSymbolFlags } = this.#checker;
    const keys = aliases.length < MANY_ALIASES ? aliases : aliases.map((alias) => passedOnBy(alias) ?? alias);
    const distinct = [...new Map(aliases.map((alias, index) => [keys[index], alias]))];
    const [answers] = this.#api.batch(
      each(distinct, ([, alias]) => all(getAliasedSymbol.gen(alias), getSymbolFlags.gen(alias, true))),
    );
    const byKey = new Map(distinct.map(([key], index) => [key, answers[index]]));
    for (const [index, alias] of aliases.entries()) {
      const [target, meanings = SymbolFlags.All] = byKey.get(keys[index]) ?? [];
      this.#targets.set(alias, target);
      this.#meanings.set(alias, meanings);
    }
  }

  /** Fetches the exports of many modules or namespaces, and what those stand for, in two round trips. */
  prefetchModules(modules: readonly TsSymbol[]): void {
    const unknown = [...new Set(modules)].filter((module) => !this.#exports.has(module));
    const [lists] = this.#api.batch(each(unknown, (module) => this.#checker.getExportsOfModule.gen(module)));
    for (const [index, module] of unknown.entries()) this.#exports.set(module, lists[index] ?? []);
    this.prefetchExports(lists.flat());
  }

  exportsOf(module: TsSymbol): readonly TsSymbol[] {
    const exports = this.#exports.get(module) ?? this.#checker.getExportsOfModule(module);
    this.#exports.set(module, exports);
    return exports;
  }

  /** Whether an alias that was given to `prefetchExports` passes on no value, as after `export type`. */
  passesNoValue(alias: TsSymbol): boolean {
    return ((this.#meanings.get(alias) ?? SymbolFlags.All) & SymbolFlags.Value) === 0;
  }

  /** Fetches the syntax of many small files at once. A few, and large ones, are quicker to fetch singly, as raw bytes. */
  prefetchFiles(symbols: readonly TsSymbol[], sizeOf: (path: string) => number): void {
    const handles = symbols
      .flatMap((symbol) => [symbol, this.resolve(symbol)])
      .flatMap((symbol) => symbol?.declarations[0] ?? []);
    const onePerFile = [...new Map(handles.map((handle) => [handle.path, handle])).values()];
    const small = onePerFile.filter(({ path }) => sizeOf(path) <= SMALL_FILE_LENGTH);
    if (small.length >= MANY_FILES) this.#api.batch(each(small, (handle) => handle.resolve.gen()));
  }

  /** The symbol that a name or a module specifier refers to, which may be an import's alias. */
  at(node: Node): TsSymbol | undefined {
    if (!this.#atNode.has(node)) this.prefetchNames([node]);
    return this.#atNode.get(node);
  }

  /** The declared symbol behind any aliases. Undefined where they lead to nothing. */
  resolve(symbol: TsSymbol | undefined): TsSymbol | undefined {
    if (!symbol) return undefined;
    const isAlias = symbol.flags & SymbolFlags.Alias;
    if (isAlias && !this.#targets.has(symbol)) this.prefetchAliases([symbol]);
    const target = isAlias ? this.#targets.get(symbol) : symbol;
    if (target?.declarations.length) return target;
    // A local declaration may share its name with an import.
    return isAlias && symbol.flags & ~(SymbolFlags.Alias | SymbolFlags.Transient) ? symbol : undefined;
  }

  /** The checker knows the module behind a `require` only where a variable is set to it. */
  #required(node: Node): TsSymbol | undefined {
    const resolved =
      isStringLiteralLikeNode(node) &&
      isCallExpression(node.parent) &&
      this.#program.getResolvedModuleFromModuleSpecifier(node);
    return resolved ? this.#checker.getSymbolOfSourceFile(resolved.resolvedFileName) : undefined;
  }

  /** What a name means in the file or namespace that a declaration is in. */
  named(name: string, from: Node): TsSymbol | undefined {
    let container = from;
    while (!isSourceFile(container) && !isModuleBlock(container)) container = container.parent;
    return this.#remember(container, name, () => {
      const symbol = this.#checker.resolveName(name, ANY_MEANING, container);
      return symbol && symbol.flags & SymbolFlags.ExportValue ? symbol.getExportSymbol() : symbol;
    });
  }

  /** An export of a module or a namespace, or a member of a type. */
  member(owner: TsSymbol, name: string): TsSymbol | undefined {
    return this.#remember(owner, name, () => {
      const key = escapeLeadingUnderscores(name);
      const exported =
        owner.flags & SymbolFlags.Module ? this.#checker.getMemberInModuleExports(owner, name) : undefined;
      return exported ?? owner.getMembers().get(key) ?? owner.getExports().get(key);
    });
  }

  /** Undefined for a script, and for a file that is not in the program. */
  moduleAt(path: string): TsSymbol | undefined {
    return this.#remember(this.#program, path, () =>
      this.#program.getSourceFileMetadata(path) ? this.#checker.getSymbolOfSourceFile(path) : undefined,
    );
  }

  #remember(place: object, name: string, find: () => TsSymbol | undefined): TsSymbol | undefined {
    const known = this.#byName.get(place) ?? new Map<string, TsSymbol | undefined>();
    this.#byName.set(place, known);
    if (!known.has(name)) known.set(name, find());
    return known.get(name);
  }

  targetAt(node: Node): TsSymbol | undefined {
    return this.resolve(this.at(node));
  }
}

/** The same for the exports that pass on one thing. An icon set has several names for each of its thousands. */
function passedOnBy({ declarations: [handle, other] }: TsSymbol): string | undefined {
  const node = handle?.kind === SyntaxKind.ExportSpecifier && !other ? handle.resolve() : undefined;
  if (!handle || !node || !isExportSpecifier(node)) return undefined;
  const statement = node.parent.parent;
  if (!isExportDeclaration(statement) || !isSourceFile(statement.parent)) return undefined;
  const { moduleSpecifier: from } = statement;
  const specifier = from && isStringLiteralLikeNode(from) ? from.text : "";
  const module = isRelative(specifier) ? posix.join(handle.path, "..", specifier) : `${handle.path} ${specifier}`;
  return [module, (node.propertyName ?? node.name).text, node.isTypeOnly || statement.isTypeOnly].join("\0");
}

/** The same for a symbol and for the copies that the checker makes of it when it merges or instantiates. */
export function symbolKey(symbol: TsSymbol): string {
  const [first] = symbol.declarations;
  return first ? `${first.index}:${first.path}` : `#${symbol.id}`;
}

export function declarationsOf(symbol: TsSymbol): Node[] {
  return symbol.declarations.flatMap((handle) => handle.resolve() ?? []);
}
