import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { memoize } from "../../../../shared/memoize.ts";
import { symbolKey } from "../program/lookup.ts";
import type { Reader } from "../program/reader.ts";
import { declaredName } from "../symbols/facets.ts";
import { importOf } from "../symbols/import-origin.ts";

/** It only picks the files to look at first: the parser says what they declare. */
const LIKELY_DECLARATION = /\b(?:interface|type|class|enum|const|let|var|function|namespace)\s{1,20}(?=([\w$]+))/g;

/**
 * Numbers the unexported declarations that share a name, in the order of their files and lines. A type's address thus
 * depends on the entry point's files alone, and not on which other types have been described.
 */
export class Namesakes {
  readonly #reader: Pick<Reader, "files" | "program" | "checker">;
  readonly #paths: string[];
  readonly #isExported: (symbol: TsSymbol) => boolean;
  readonly #likely = new Map<string, Set<string>>();

  constructor(reader: Reader, paths: string[], isExported: (symbol: TsSymbol) => boolean) {
    this.#reader = reader;
    this.#paths = paths.toSorted();
    this.#isExported = isExported;
    for (const path of this.#paths) {
      for (const [, name = ""] of reader.files.textOf(path).matchAll(LIKELY_DECLARATION))
        this.#likely.set(name, (this.#likely.get(name) ?? new Set<string>()).add(path));
    }
  }

  /** Counts from 1. Undefined for a symbol that these files do not declare. */
  ordinalOf(name: string, symbol: TsSymbol, declaration: Node): number | undefined {
    let ordinal = 0;
    for (const other of this.#named(name, { declaration, symbol })) {
      ordinal++;
      if (symbolKey(other) === symbolKey(symbol)) return ordinal;
    }
    return undefined;
  }

  at(name: string, ordinal: number): TsSymbol | undefined {
    let left = ordinal;
    for (const symbol of this.#named(name)) if (--left === 0) return symbol;
    return undefined;
  }

  /** @param known Saves asking the checker about one declaration, which is usually the only one. */
  *#named(name: string, known?: { declaration: Node; symbol: TsSymbol }): Generator<TsSymbol> {
    const seen = new Set<string>();
    for (const path of this.#filesWith(name)) {
      const file = this.#reader.program.getSourceFile(path);
      for (const node of (file && declarationsIn(file).get(name)) ?? []) {
        const symbol = node === known?.declaration ? known.symbol : this.#reader.checker.getSymbolOfNode(node);
        if (symbol && seen.size < seen.add(symbolKey(symbol)).size && !this.#isExported(symbol)) yield symbol;
      }
    }
  }

  *#filesWith(name: string): Generator<string> {
    const likely = this.#likely.get(name);
    yield* likely ?? [];
    for (const path of this.#paths)
      if (!likely?.has(path) && this.#reader.files.textOf(path).includes(name)) yield path;
  }
}

/** The name in the address of an unexported declaration. */
export function referencedName(node: Node): string {
  return declaredName(node) ?? "default";
}

/** All that a file declares which can have a page. In source code, that may be inside a function. */
const declarationsIn = memoize((file: ast.SourceFile): Map<string, Node[]> => {
  const found = new Map<string, Node[]>();
  const pending: Node[] = [file];
  for (const node of pending) {
    const declares = ast.isVariableDeclaration(node) || ast.isBindingElement(node) || isNamedStatement(node);
    if (declares && !importOf(node))
      found.set(referencedName(node), [...(found.get(referencedName(node)) ?? []), node]);
    const isLeaf = file.isDeclarationFile ? declares && !ast.isModuleDeclaration(node) : ast.isTypeNode(node);
    if (!isLeaf) node.forEachChild((child) => void pending.push(child));
  }
  return found;
});

function isNamedStatement(node: Node): boolean {
  return (
    ast.isInterfaceDeclaration(node) ||
    ast.isTypeAliasDeclaration(node) ||
    ast.isClassLikeDeclaration(node) ||
    ast.isEnumDeclaration(node) ||
    ast.isFunctionDeclaration(node) ||
    ast.isFunctionExpression(node) ||
    ast.isModuleDeclaration(node)
  );
}
