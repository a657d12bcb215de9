import { isSignatureDeclaration, isTypeReferenceNode, type Node, SyntaxKind } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { getOrInsert } from "../../../shared/collections.ts";
import { typeParametersOf } from "../../extract/typescript/print/scope.ts";
import { declarationsOf } from "../../extract/typescript/program/lookup.ts";
import type { Pair } from "./difference.ts";
import type { References } from "./references.ts";
import { isDeprecated } from "./side.ts";

/** The standard library's types that turn each key of their first argument into a required property. */
export const REQUIRES_EVERY_KEY = new Set(["Required", "Record"]);

type Symbols = [before: TsSymbol, after: TsSymbol];

/** Pairs each old symbol with its new one, and finds the pairs that are unchanged and can be skipped. */
export class Counterparts {
  readonly #references: Pair<References>;
  readonly #untouched: Map<string, string>;
  readonly #exported = new Map<TsSymbol, Set<TsSymbol>>();
  readonly #exportedAfter = new Set<TsSymbol>();
  readonly #unchanged = new Map<TsSymbol, Map<TsSymbol, boolean>>();

  /** @param untouched The old files in which nothing changed, with their new copies. */
  constructor(references: Pair<References>, exported: Pair<{ symbol: TsSymbol }>[], untouched: Map<string, string>) {
    this.#untouched = untouched;
    this.#references = references;
    for (const { before, after } of exported) {
      getOrInsert(this.#exported, before.symbol, () => new Set()).add(after.symbol);
      this.#exportedAfter.add(after.symbol);
    }
  }

  /** What the new release exports in the place of an old export. */
  of(before: TsSymbol): TsSymbol | undefined {
    return this.#exported.get(before)?.values().next().value;
  }

  hasPredecessor(after: TsSymbol): boolean {
    return this.#exportedAfter.has(after);
  }

  /** They are one declaration, or are exported under one name, so that any change is reported under that name. */
  areOne(before: TsSymbol, after: TsSymbol): boolean {
    if (before === after || this.#exported.get(before)?.has(after)) return true;
    const [first, second] = [before.declarations[0], after.declarations[0]];
    return first !== undefined && first.path === second?.path && first.index === second.index;
  }

  /** Their declarations read alike, and so do those of all the unexported types that they lead to. */
  areUnchanged(before: TsSymbol, after: TsSymbol): boolean {
    const visited = new Map<TsSymbol, Set<TsSymbol>>();
    const pending: Symbols[] = [[before, after]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const known = this.#unchanged.get(next[0])?.get(next[1]);
      if (known || this.#areCopies(next) || visited.get(next[0])?.has(next[1])) continue;
      const mentioned =
        known === false ? undefined : this.#mentionedIfAlike(ownDeclarations(next[0]), ownDeclarations(next[1]));
      if (!mentioned) {
        this.#remember(next, false);
        this.#remember([before, after], false);
        return false;
      }
      getOrInsert(visited, next[0], () => new Set()).add(next[1]);
      for (const symbols of mentioned) pending.push(symbols);
    }
    for (const [old, currents] of visited) for (const current of currents) this.#remember([old, current], true);
    return true;
  }

  /** The same question for declarations whose symbols have merged, and so cannot be told apart. */
  areWrittenAlike(olds: Node[], currents: Node[]): boolean {
    const [old, current] = [olds.filter(isOwnDeclaration), currents.filter(isOwnDeclaration)];
    if (old.length + current.length === 0) return true;
    if (old.some(isDeprecated) !== current.some(isDeprecated)) return false;
    return this.#mentionedIfAlike(old, current)?.every((symbols) => this.areUnchanged(...symbols)) ?? false;
  }

  #areCopies([{ declarations: olds }, { declarations: currents }]: Symbols): boolean {
    const isCopy = ({ path, index }: (typeof olds)[number], position: number) =>
      this.#untouched.get(path) === currents[position]?.path && index === currents[position]?.index;
    return olds.length > 0 && olds.length === currents.length && olds.every(isCopy);
  }

  #remember([before, after]: Symbols, unchanged: boolean): void {
    getOrInsert(this.#unchanged, before, () => new Map()).set(after, unchanged);
  }

  /** If the declarations have the same text, the pairs of symbols that they refer to. Otherwise nothing. */
  #mentionedIfAlike(olds: Node[], currents: Node[]): Symbols[] | undefined {
    if (olds.length === 0 || olds.length !== currents.length) return undefined;
    const mentioned: Symbols[] = [];
    for (const [index, old] of olds.entries()) {
      const current = currents[index];
      if (!current || !readAlike(old, current)) return undefined;
      const targets = this.#references.after.in(current);
      for (const [position, { node, target }] of this.#references.before.in(old).entries()) {
        const other = targets[position]?.target;
        if (!target && !other) continue;
        if (!target || !other) return undefined;
        if (target.flags & other.flags & SymbolFlags.TypeParameter) {
          if (positionOf(target) !== positionOf(other)) return undefined;
        } else if (!this.areOne(target, other) || (target !== other && givesRequiredKeys(node))) {
          if ((target.flags | other.flags) & SymbolFlags.ValueModule) return undefined;
          mentioned.push([target, other]);
        }
      }
    }
    return mentioned;
  }
}

function givesRequiredKeys(node: Node): boolean {
  const { parent } = node;
  return (
    isTypeReferenceNode(parent) &&
    parent.typeArguments?.[0] === node &&
    REQUIRES_EVERY_KEY.has(parent.typeName.getText())
  );
}

export function ownDeclarations(symbol: TsSymbol): Node[] {
  return declarationsOf(symbol).filter(isOwnDeclaration);
}

/** A namespace's exports are compared one by one, so its block is left out. */
function isOwnDeclaration({ kind }: Node): boolean {
  return kind !== SyntaxKind.ModuleDeclaration && kind !== SyntaxKind.SourceFile;
}

// Only in a declaration file is the text all there is to a type: elsewhere it may be inferred from anything.
function readAlike(before: Node, after: Node): boolean {
  const declared = before.getSourceFile().isDeclarationFile && after.getSourceFile().isDeclarationFile;
  const isAlike = declared && before.kind !== SyntaxKind.ExportAssignment && before.getText() === after.getText();
  return isAlike && (!isSignatureDeclaration(before) || isDeprecated(before) === isDeprecated(after));
}

function positionOf(typeParameter: TsSymbol): number {
  const [declaration] = declarationsOf(typeParameter);
  const siblings: readonly (Node | undefined)[] = declaration ? typeParametersOf(declaration.parent) : [];
  return siblings.indexOf(declaration);
}
