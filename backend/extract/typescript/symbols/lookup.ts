import { isCallExpression, isStringLiteralLikeNode, type Node } from "typescript/ast";
import { type API, type Checker, type Program, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { each } from "../batch.ts";

/** Answers what names and aliases stand for. Each answer is remembered, and many can be fetched in one round trip. */
export class SymbolLookup {
  readonly #api: API;
  readonly #program: Program;
  readonly #checker: Checker;
  readonly #atNode = new Map<Node, TsSymbol | undefined>();
  readonly #targets = new Map<TsSymbol, TsSymbol | undefined>();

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

  targetAt(node: Node): TsSymbol | undefined {
    return this.resolve(this.at(node));
  }
}

/** The same for a symbol and for the copies that the checker makes of it when it merges or instantiates. */
export function symbolKey(symbol: TsSymbol): string {
  const [first] = symbol.declarations;
  return first ? `${first.index}:${first.path}` : `#${symbol.id}`;
}

export function declarationsOf(symbol: TsSymbol): Node[] {
  return symbol.declarations.flatMap((handle) => handle.resolve() ?? []);
}
