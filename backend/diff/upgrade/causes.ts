import * as ast from "typescript/ast";
import { type Diagnostic, type Program, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { type Change, namesOf } from "../../../shared/diff.ts";
import { declarationsOf } from "../../extract/typescript/program/lookup.ts";
import { nameNodeOf } from "../../extract/typescript/symbols/facets.ts";
import { symbolOf } from "../compare/side.ts";
import { messageOf } from "../compiler-error.ts";

/** What the code at an error meant with the old release. */
export interface Clues {
  /** The names of that release's declarations, with how near to the error each is used: 1 at the error itself. */
  names: Map<string, number>;
  /** The words of the message, and of the code that it points at. */
  words: Set<string>;
  /** What the file of the error imports. */
  imports: string[];
  /** Set where the error is at the name of a module. */
  specifier?: string;
}

/** Names looked up around one error. */
const MAX_NAMES = 10;
/** No cause is better than one that only shares a common word with the error. */
const MIN_SCORE = 0.2;

/** @param isOfPackage Whether a file is one of the old release's, or of a dependency that goes with it. */
export function findClues(program: Program, error: Diagnostic, isOfPackage: (path: string) => boolean): Clues {
  const file = error.fileName && program.getSourceFile(error.fileName);
  const pointedAt = file ? file.text.slice(error.pos, Math.min(error.end, error.pos + 100)) : "";
  const imports = file ? file.imports.filter(ast.isStringLiteralLikeNode).map(({ text }) => text) : [];
  const clues: Clues = { names: new Map(), imports, words: new Set(wordsOf(`${messageOf(error)} ${pointedAt}`)) };
  if (!file) return clues;
  const token = ast.getTokenAtPosition(file, error.pos);
  if (file.imports.some((literal) => literal === token) && ast.isStringLiteralLikeNode(token))
    return { ...clues, specifier: token.text };

  const { checker } = program.getProject();
  const nodes = namesAround(token).slice(0, MAX_NAMES);
  const [symbols, types] = [checker.getSymbolAtLocation(nodes), checker.getTypeAtLocation(nodes)];
  const note = (symbol: TsSymbol | undefined, nearness: number, writtenAs?: string) => {
    if (!symbol?.declarations.some(({ path }) => isOfPackage(path))) return;
    for (const name of [...declarationsOf(symbol).flatMap(enclosingNames), ...(writtenAs ? [writtenAs] : [])]) {
      clues.names.set(name, Math.max(nearness, clues.names.get(name) ?? 0));
    }
  };
  for (const [index, node] of nodes.entries()) {
    const [symbol, type, nearness] = [symbols[index], types[index], 1 / (1 + index / 4)];
    note(
      symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      nearness,
      node.getText(),
    );
    note(type && symbolOf(type), nearness);
    // A key of an object literal, or an attribute, stands for a member of the type that is expected there.
    const holder = node.parent.parent;
    if (
      holder &&
      (ast.isObjectLiteralExpression(holder) || ast.isJsxAttributes(holder)) &&
      nameNodeOf(node.parent) === node
    ) {
      note(checker.getContextualType(holder)?.getNonNullableType().getProperty(node.getText()), nearness);
    }
  }
  return clues;
}

/** The identifiers at an error, then those of each larger piece of code around it, up to the file's statement. */
function namesAround(token: ast.Node): ast.Node[] {
  const names = new Set<ast.Node>();
  const collect = (node: ast.Node): void => {
    if (ast.isIdentifier(node)) names.add(node);
    else if (names.size < MAX_NAMES && !ast.isBlock(node)) node.forEachChild(collect);
  };
  for (let node = token; !ast.isSourceFile(node); node = node.parent) {
    // What is called says more than the other arguments do.
    if (ast.isCallExpression(node) || ast.isNewExpression(node))
      collect(ast.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression);
    collect(node);
  }
  return [...names];
}

function enclosingNames(node: ast.Node): string[] {
  if (ast.isSourceFile(node)) return [];
  const name = nameNodeOf(node);
  return [...(name && ast.isIdentifier(name) ? [name.text] : []), ...enclosingNames(node.parent)];
}

/** The change that the clues point to best, if they point to any. */
export function findCause({ names, words, specifier }: Clues, name: string, changes: Change[]): Change | undefined {
  if (specifier !== undefined) {
    const entry = `.${specifier.slice(name.length)}`;
    const isOfEntry = (change: Change) =>
      change.symbol === "" && [change.entry, ...(change.alsoIn ?? [])].includes(entry);
    return changes.find((change) => change.breaking && isOfEntry(change));
  }
  const nearnessOf = (dotted: string) => {
    const [last = "", owner] = dotted.split(".").reverse();
    // A default export goes by another name in each project.
    const ofOwner = owner === undefined || owner === "default" ? 0.5 : (names.get(owner) ?? 0);
    const ofLast = names.get(last) ?? (words.has(last) || last === "default" ? 0.25 : 0);
    return ofLast * (0.25 + ofOwner);
  };
  const scoreOf = (change: Change) => {
    const own = [change.symbol, change.member ?? []].flat().join(".");
    const nearness = Math.max(...[own, ...namesOf(change).slice(1)].map(nearnessOf));
    const quoted = new Set(change.reason.match(/`[^`]+`/g)?.flatMap(wordsOf));
    const shared = [...quoted].filter((word) => words.has(word)).length;
    return nearness * (1 + shared) * (change.breaking ? 1 : 0.5);
  };
  // Code that fails on a removal names what was removed.
  const isNamed = ({ change, subject, symbol, member }: Change) =>
    change !== "removed" ||
    subject === "overload" ||
    member === "constructor" ||
    words.has(member ?? symbol.split(".").at(-1) ?? "");
  const scored = changes
    .filter((change) => change.symbol !== "" && (change.breaking || change.uncertain) && isNamed(change))
    .map((change) => ({ change, score: scoreOf(change) }));
  return scored.filter(({ score }) => score >= MIN_SCORE).sort((a, b) => b.score - a.score)[0]?.change;
}

function wordsOf(text: string): string[] {
  return text.match(/[\w$]+/g) ?? [];
}

/** The names and the entry points of a package that some errors may be about. */
export function usedIn(clues: Clues[], name: string): { names: string[]; entries: string[] } {
  const specifiers = clues.flatMap(({ imports }) => imports).filter((specifier) => specifier.startsWith(`${name}/`));
  return {
    names: [...new Set(clues.flatMap(({ names }) => [...names.keys()]))].sort(),
    entries: [...new Set(specifiers.map((specifier) => `.${specifier.slice(name.length)}`))].sort(),
  };
}
