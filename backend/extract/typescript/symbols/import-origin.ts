import * as ast from "typescript/ast";
import { InternalSymbolName, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { each } from "../batch.ts";
import { memberName, printName } from "../print/names.ts";
import { importTypeSpecifier } from "../print/types.ts";
import { declarationsOf, symbolKey } from "../program/lookup.ts";
import type { Reader } from "../program/reader.ts";
import { nameParts } from "../program/syntax.ts";
import { valueIn } from "./facets.ts";

/** The import through which a name comes. */
export interface ImportOrigin {
  specifier: ast.StringLiteralLikeNode;
  /** The path to it from that module: empty for the module itself. */
  names: string[];
}

/** The last import on the way from a name, or an `import()` type, to what it means. */
export function originOfName(reader: Reader, node: Node): ImportOrigin | undefined {
  if (ast.isImportTypeNode(node)) {
    const specifier = importTypeSpecifier(node);
    const names = (node.qualifier && nameParts(node.qualifier)?.map(printName)) ?? [];
    return specifier && followOn(reader, { specifier, names }, new Set());
  }
  const [first, ...rest] = nameParts(node) ?? [];
  const symbol = first && reader.symbols.at(first);
  const alias = symbol?.declarations.length ? symbol : first && reader.symbols.named(printName(first), first);
  return alias && originOfAlias(reader, alias, rest.map(printName));
}

/** Whether a name starts with a word that means nothing at its place. */
export function isUndeclared({ symbols }: Reader, node: Node): boolean {
  const [first] = nameParts(node) ?? [];
  if (!first || !ast.isIdentifier(first) || IMPLIED_NAMES.has(first.text)) return false;
  return !symbols.at(first)?.declarations.length && !symbols.named(first.text, first);
}

/** They need no declaration, or belong to CommonJS. */
const IMPLIED_NAMES = new Set(
  "undefined globalThis arguments this const require module exports __dirname __filename".split(" "),
);

export function originOfAlias(
  reader: Reader,
  alias: TsSymbol,
  rest: string[] = [],
  seen = new Set<TsSymbol>(),
): ImportOrigin | undefined {
  if (seen.has(alias)) return undefined;
  seen.add(alias);
  if (!(alias.flags & SymbolFlags.Alias)) {
    // A namespace may pass on what its file imports.
    const [name, ...more] = rest;
    const member =
      name !== undefined && alias.flags & SymbolFlags.Module ? reader.symbols.member(alias, name) : undefined;
    return member && originOfAlias(reader, member, more, seen);
  }
  for (const node of declarationsOf(alias)) {
    const origin = importOf(node);
    if (origin) return followOn(reader, { ...origin, names: [...origin.names, ...rest] }, seen);
    const [first, ...more] = nameParts(localTargetOf(node) ?? node)?.map(printName) ?? [];
    const local = first && reader.symbols.named(first, node);
    if (local) return originOfAlias(reader, local, [...more, ...rest], seen);
  }
  return undefined;
}

/** Goes on through a module that resolves, where that only passes the name on. */
function followOn(reader: Reader, origin: ImportOrigin, seen: Set<TsSymbol>): ImportOrigin {
  const module = reader.symbols.at(origin.specifier);
  const [name, ...rest] = origin.names;
  if (!module || name === undefined) return origin;
  const member = reader.symbols.member(module, name);
  if (member) return originOfAlias(reader, member, rest, seen) ?? origin;
  const [star, another] = unresolvedStars(reader, [module]);
  return star && !another ? { specifier: star, names: origin.names } : origin;
}

/** What a declaration imports, if it is an import, a re-export or a variable that is set to a `require`. */
export function importOf(node: Node): ImportOrigin | undefined {
  const from = (specifier: Node | undefined, ...names: string[]) =>
    specifier && ast.isStringLiteralLikeNode(specifier) ? { specifier, names } : undefined;
  if (ast.isImportOrExportSpecifier(node))
    return from(specifierAround(node), memberName(node.propertyName ?? node.name));
  if (ast.isImportClause(node)) return from(specifierAround(node), "default");
  if (ast.isNamespaceImport(node) || ast.isNamespaceExport(node)) return from(specifierAround(node));
  if (ast.isImportEqualsDeclaration(node)) {
    return ast.isExternalModuleReference(node.moduleReference) ? from(node.moduleReference.expression) : undefined;
  }
  if (ast.isBindingElement(node) && node.name) {
    return from(requiredBy(valueIn(node.parent.parent).initializer), memberName(node.propertyName ?? node.name));
  }
  const { initializer } = valueIn(node);
  const isPart = initializer && ast.isPropertyAccessExpression(initializer);
  return isPart ? from(requiredBy(initializer.expression), initializer.name.text) : from(requiredBy(initializer));
}

function localTargetOf(node: Node): Node | undefined {
  if (ast.isExportSpecifier(node)) return node.propertyName ?? node.name;
  return ast.isImportEqualsDeclaration(node) ? node.moduleReference : valueIn(node).initializer;
}

function specifierAround(node: Node): Node | undefined {
  if (ast.isImportDeclaration(node) || ast.isExportDeclaration(node)) return node.moduleSpecifier;
  return ast.isSourceFile(node) ? undefined : specifierAround(node.parent);
}

/** The specifier of a `require("…")` call. */
export function requiredBy(node: Node | undefined): ast.StringLiteralLikeNode | undefined {
  if (!node || !ast.isCallExpression(node) || !ast.isIdentifier(node.expression)) return undefined;
  const [argument] = node.arguments;
  return node.expression.text === "require" && argument && ast.isStringLiteralLikeNode(argument) ? argument : undefined;
}

/** The specifiers of the `export *` statements that lead nowhere, in these modules and in those that they re-export. */
function unresolvedStars(reader: Reader, modules: TsSymbol[]): ast.StringLiteralLikeNode[] {
  return starsOf(reader, modules).filter((star) => !reader.symbols.at(star));
}

/** The files that a module's `export *` statements reach only by way of an `export type *`. */
export function typeOnlyFiles(reader: Reader, module: TsSymbol, stars: ast.StringLiteralLikeNode[]): Set<string> {
  const isTypeOnly = ({ parent }: Node) => ast.isExportDeclaration(parent) && parent.isTypeOnly;
  if (!stars.some(isTypeOnly)) return new Set();
  const filesOf = (symbol?: TsSymbol): string[] => symbol?.declarations.map(({ path }) => path) ?? [];
  const targetsOf = (star: Node) => filesOf(reader.symbols.at(star));
  const plain = stars.filter((star) => !isTypeOnly(star)).map((star) => ({ star, from: star.getSourceFile().path }));
  const withValues = new Set(filesOf(module));
  for (const file of withValues) {
    const targets = plain.filter(({ from }) => from === file).flatMap(({ star }) => targetsOf(star));
    for (const target of targets) withValues.add(target);
  }
  return new Set(stars.flatMap(targetsOf).filter((file) => !withValues.has(file)));
}

/** The specifiers of all `export *` statements, in these modules and in those that they re-export. */
export function starsOf(reader: Reader, modules: TsSymbol[]): ast.StringLiteralLikeNode[] {
  const seen = new Set(modules.map(symbolKey));
  const stars: ast.StringLiteralLikeNode[] = [];
  for (let level = modules; level.length > 0; ) {
    const [tables] = reader.api.batch(
      each(
        level.filter((module) => mayHaveStars(reader, module)),
        (module) => module.getExports.gen(),
      ),
    );
    const specifiers = tables
      .flatMap((table) => table.get(InternalSymbolName.ExportStar) ?? [])
      .flatMap(declarationsOf)
      .flatMap((node) => specifierAround(node) ?? [])
      .filter(ast.isStringLiteralLikeNode);
    reader.symbols.prefetchNames(specifiers);
    level = [];
    for (const specifier of specifiers) {
      const module = reader.symbols.at(specifier);
      stars.push(specifier);
      if (module && !seen.has(symbolKey(module))) level.push(module);
      if (module) seen.add(symbolKey(module));
    }
  }
  return stars;
}

/** Saves fetching the whole export table of each of hundreds of modules. */
function mayHaveStars({ files }: Reader, module: TsSymbol): boolean {
  const isNamespace =
    !module.name.startsWith('"') && module.declarations.every(({ kind }) => kind !== ast.SyntaxKind.SourceFile);
  return !isNamespace && module.declarations.some(({ path }) => /\*\s*from\s*["']/.test(files.textOf(path)));
}

/** Asks for the files behind an import that did not resolve, or reports why there are none. */
export function requireOrigin(reader: Reader, { specifier }: ImportOrigin, loss: string): boolean {
  const module = reader.symbols.at(specifier);
  const missing = module ? unresolvedStars(reader, [module]) : [specifier];
  for (const literal of missing) reader.missing.require(literal, loss);
  return missing.length > 0;
}
