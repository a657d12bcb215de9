import { posix } from "node:path";
import { escapeLeadingUnderscores, type ImportTypeNode, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { isRelative, resolveRelative } from "../../entry-points/scan.ts";
import { printName } from "../print/names.ts";
import { importTypeSpecifier } from "../print/types.ts";
import type { Reader } from "../program/reader.ts";

/** How far a dotted name could be followed. */
export interface Found {
  symbol: TsSymbol;
  rest: string[];
}

const ANY_MEANING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias;

/** Looks up a name that is no node of a file: one in a comment, or in a type that the checker printed. */
export function findByName(reader: Reader, text: string, from: Node): Found | undefined {
  const [first = "", ...rest] = text.split(/[.#]/);
  const symbol = reader.checker.resolveName(first, ANY_MEANING, from);
  return symbol && descend(reader, { symbol: exportedForm(symbol), rest });
}

export function findInImportType(reader: Reader, node: ImportTypeNode, from: Node): Found | undefined {
  const path = pathOfImport(reader, importTypeSpecifier(node)?.text ?? "", from);
  const symbol =
    path && reader.program.getSourceFileMetadata(path) ? reader.checker.getSymbolOfSourceFile(path) : undefined;
  return symbol && descend(reader, { symbol, rest: node.qualifier ? printName(node.qualifier).split(".") : [] });
}

function exportedForm(symbol: TsSymbol): TsSymbol {
  return symbol.flags & SymbolFlags.ExportValue ? symbol.getExportSymbol() : symbol;
}

function descend(reader: Reader, { symbol, rest }: Found): Found {
  const [name, ...deeper] = rest;
  const owner = name === undefined ? undefined : reader.symbols.resolve(symbol);
  if (name === undefined || !owner) return { symbol, rest };
  const key = escapeLeadingUnderscores(name);
  const inModule = owner.flags & SymbolFlags.Module ? reader.checker.getMemberInModuleExports(owner, name) : undefined;
  const member = inModule ?? owner.getMembers().get(key) ?? owner.getExports().get(key);
  return member ? descend(reader, { symbol: member, rest: deeper }) : { symbol, rest };
}

function pathOfImport({ files }: Reader, specifier: string, from: Node): string | undefined {
  const importer = from.getSourceFile().fileName;
  if (isRelative(specifier) || specifier.startsWith("/")) {
    const [, folder, rest = ""] =
      posix.resolve(posix.dirname(importer), specifier).match(/^(\/\w+\/package)\/?(.*)$/) ?? [];
    const unit = [...files.loaded.values()].find(({ path }) => path.startsWith(`${folder}/`))?.unit;
    const file = unit && resolveRelative(unit.files, "", rest);
    return unit && file ? files.pathOf(unit, file) : undefined;
  }
  const unit = files.locate(importer)?.unit;
  const found = unit && files.findImport(unit, specifier);
  return found?.status === "loaded" ? files.pathOf(found.unit, found.file) : undefined;
}
