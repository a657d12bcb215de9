import { posix } from "node:path";
import type { ImportTypeNode, Node } from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { isWritten, printName } from "../print/names.ts";
import { importTypeSpecifier } from "../print/types.ts";
import type { Reader } from "../program/reader.ts";
import { readableName } from "../symbols/facets.ts";

/** How far a dotted name could be followed. */
interface Found {
  symbol: TsSymbol;
  rest: string[];
}

/** Looks up a name that is no node of a file: one in a comment, or in a type that the checker printed. */
export function findByName(reader: Reader, text: string, from: Node): Found | undefined {
  const [first = "", ...rest] = text.split(/[.#]/);
  const symbol = reader.symbols.named(first, from);
  return symbol && descend(reader, { symbol, rest });
}

export function findInImportType(reader: Reader, node: ImportTypeNode, from: Node): Found | undefined {
  const path = pathOfImport(reader, importTypeSpecifier(node)?.text ?? "", from);
  const symbol = path === undefined ? undefined : reader.symbols.moduleAt(path);
  return symbol && descend(reader, { symbol, rest: node.qualifier ? printName(node.qualifier).split(".") : [] });
}

function descend(reader: Reader, { symbol, rest }: Found): Found {
  const [name, ...deeper] = rest;
  const owner = name === undefined ? undefined : reader.symbols.resolve(symbol);
  if (name === undefined || !owner) return { symbol, rest };
  const member = reader.symbols.member(owner, name);
  return member ? descend(reader, { symbol: member, rest: deeper }) : { symbol, rest };
}

function pathOfImport({ files }: Reader, specifier: string, from: Node): string | undefined {
  const importer = from.getSourceFile().fileName;
  if (isRelative(specifier) || specifier.startsWith("/"))
    return files.probe(posix.resolve(posix.dirname(importer), specifier));
  const pkg = files.locate(importer)?.pkg;
  const found = pkg && files.findImport(pkg, specifier);
  return found?.status === "loaded" ? files.pathOf(found.pkg, found.file) : undefined;
}

/** The name that the target of an `import()` type is declared with, which a chunk may export under a minified one. */
export function declaredNameOf(reader: Reader, node: ImportTypeNode, from: Node): string | undefined {
  const found = findInImportType(reader, node, isWritten(node) ? node : from);
  const symbol = found?.rest.length === 0 ? reader.symbols.resolve(found.symbol) : undefined;
  const declaration = symbol?.declarations[0]?.resolve();
  return declaration && readableName(declaration);
}
