import { ModifierFlags, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { modifiersOf } from "../../extract/typescript/print/signatures.ts";
import { declarationsOf } from "../../extract/typescript/program/lookup.ts";
import type { Reader, Root } from "../../extract/typescript/program/reader.ts";
import { commentOf } from "../../extract/typescript/symbols/comments.ts";
import { Answers } from "./answers.ts";

/** One release in a program. Two sides share a program unless their declarations would merge in it. */
export interface Side extends Reader {
  root: Root;
  answers: Answers;
}

export function sideOf(reader: Reader, index: number): Side {
  const root = reader.roots[index];
  if (!root) throw new Error(`The program has no root ${index}`);
  return { ...reader, root, answers: new Answers(reader.api, reader.checker) };
}

/** The platform declares it, and no package adds to it. */
export function isPlatform({ files }: Side, { declarations }: TsSymbol): boolean {
  return declarations.length > 0 && declarations.every(({ path }) => !files.locate(path));
}

export function isDeprecated(declaration: Node): boolean {
  return commentOf(declaration).tags.some(({ name }) => name === "deprecated");
}

/** An overloaded function counts as deprecated only when all its overloads are. */
export function isDeprecatedSymbol(side: Side, symbol: TsSymbol): boolean {
  const declarations = isPlatform(side, symbol) ? [] : declarationsOf(symbol);
  if (!(symbol.flags & (SymbolFlags.Function | SymbolFlags.Method))) return declarations.some(isDeprecated);
  return declarations.length > 0 && declarations.every(isDeprecated);
}

export function hasModifier(symbol: TsSymbol, modifier: ModifierFlags): boolean {
  return declarationsOf(symbol)
    .slice(0, 1)
    .some((declaration) => modifiersOf(declaration) & modifier);
}

export function isPrivate(symbol: TsSymbol): boolean {
  return /^(?:__)?#/.test(symbol.name) || hasModifier(symbol, ModifierFlags.Private);
}

/** A member's name. The compiler's own name for a symbol key holds a number that differs between two copies. */
export function memberName(symbol: TsSymbol): string {
  const [, key] = symbol.name.match(/^__@(.*)@\d+$/) ?? [];
  if (key === undefined) return symbol.name;
  return Object.hasOwn(Symbol, key) ? `[Symbol.${key}]` : `[${key}]`;
}

/** The symbol that a type goes by. */
export function symbolOf(type: Type): TsSymbol | undefined {
  return type.getAliasSymbol() ?? type.getSymbol();
}
