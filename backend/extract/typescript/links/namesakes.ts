import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { append } from "../../../../shared/collections.ts";
import { memoize } from "../../../../shared/memoize.ts";
import { each } from "../batch.ts";
import { symbolKey } from "../program/lookup.ts";
import type { Reader } from "../program/reader.ts";
import { declaredName } from "../symbols/facets.ts";
import { importOf } from "../symbols/import-origin.ts";

/** It only picks the files to look at first: the parser says what they declare. */
const LIKELY_DECLARATION = /\b(?:interface|type|class|enum|const|let|var|function|namespace)\s{1,20}(?=([\w$]+))/g;

const likelyIn = memoize((_: Reader["program"]) => ({
  scanned: new Set<string>(),
  pathsByName: new Map<string, string[]>(),
}));

/** By `symbolKey`. */
type Numbered = Map<string, { symbol: TsSymbol; ordinal: number }>;

/**
 * Numbers the unexported declarations that share a name, in the order of their files and lines. A type's address thus
 * depends on the entry point's files alone, and not on which other types have been described.
 */
export class Namesakes {
  readonly #reader: Pick<Reader, "api" | "files" | "program" | "checker">;
  readonly #paths: string[];
  readonly #isExported: (symbol: TsSymbol) => boolean;
  #isScanned = false;
  readonly #pathSet: Set<string>;
  readonly #progress = new Map<string, { found: Numbered; files: Generator<string> }>();

  constructor(reader: Reader, paths: string[], isExported: (symbol: TsSymbol) => boolean) {
    this.#reader = reader;
    this.#paths = paths.toSorted();
    this.#pathSet = new Set(paths);
    this.#isExported = isExported;
  }

  /** Counts from 1. Undefined for a symbol that these files do not declare. */
  ordinalOf(name: string, symbol: TsSymbol, declaration: Node): number | undefined {
    // The usual case needs no word with the checker.
    const [first] = this.#filesWith(name);
    if (first && this.#declarations(first, name)[0] === declaration && !this.#isExported(symbol)) return 1;
    const key = symbolKey(symbol);
    return this.#read(name, (found) => found.has(key)).get(key)?.ordinal;
  }

  at(name: string, ordinal: number): TsSymbol | undefined {
    return [...this.#read(name, ({ size }) => size >= ordinal).values()][ordinal - 1]?.symbol;
  }

  /** Goes on through the files that may declare a name, until enough is found. */
  #read(name: string, isEnough: (found: Numbered) => boolean): Numbered {
    const { api, checker } = this.#reader;
    const { found, files } = this.#progress.get(name) ?? { found: new Map(), files: this.#filesWith(name) };
    this.#progress.set(name, { found, files });
    while (!isEnough(found)) {
      const { value: path, done } = files.next();
      if (done) break;
      const [symbols] = api.batch(each(this.#declarations(path, name), (node) => checker.getSymbolOfNode.gen(node)));
      for (const symbol of symbols) {
        if (symbol && !found.has(symbolKey(symbol)) && !this.#isExported(symbol))
          found.set(symbolKey(symbol), { symbol, ordinal: found.size + 1 });
      }
    }
    return found;
  }

  #declarations(path: string, name: string): Node[] {
    const file = this.#reader.program.getSourceFile(path);
    return (file && declarationsIn(file).get(name)) ?? [];
  }

  /** All entry points of a program share one reading of each file. */
  #likely(name: string): Set<string> {
    const { files, program } = this.#reader;
    const { scanned, pathsByName } = likelyIn(program);
    if (!this.#isScanned) {
      for (const path of this.#paths.filter((each) => scanned.size < scanned.add(each).size)) {
        for (const [, declared = ""] of files.textOf(path).matchAll(LIKELY_DECLARATION))
          append(pathsByName, declared, path);
      }
      this.#isScanned = true;
    }
    return new Set([...new Set(pathsByName.get(name))].filter((path) => this.#pathSet.has(path)).sort());
  }

  *#filesWith(name: string): Generator<string> {
    const likely = this.#likely(name);
    yield* likely;
    for (const path of this.#paths) if (!likely.has(path) && this.#reader.files.textOf(path).includes(name)) yield path;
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
    if (declares && !importOf(node)) append(found, referencedName(node), node);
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
