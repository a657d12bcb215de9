import * as ast from "typescript/ast";
import { InternalSymbolName, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { memberName, printName } from "../print/names.ts";
import { declarationsOf } from "../program/lookup.ts";
import type { Reader } from "../program/reader.ts";
import { nameParts } from "../program/syntax.ts";
import { copiedToExports, mayCopy, reportComputedExports } from "./copied-exports.ts";
import { valueIn } from "./facets.ts";
import { importOf, requiredBy } from "./import-origin.ts";
import { nameOfMember } from "./member-groups.ts";
import { wrappedClassOf } from "./prototypes.ts";
import { lastPartOf } from "./structure.ts";

/** What a module or a namespace has under a name: often an alias. */
export type ModuleMember = [name: string, symbol: TsSymbol];

const NOT_EXPORTS = new Set(["prototype", "__esModule", "export="]);

/** All that can be imported from a module, by name. The value of `export =` is "default". */
export function moduleMembers(reader: Reader, module: TsSymbol, seen = new Set<TsSymbol>()): ModuleMember[] {
  if (seen.has(module)) return [];
  seen.add(module);
  const isFile =
    module.declarations.some(({ kind }) => kind === ast.SyntaxKind.SourceFile) || module.name.startsWith('"');
  const listed = named(reader.symbols.exportsOf(module));
  // The statics of a class and the values of an enum are members of it, not of the namespace that merges with it.
  if (!isFile)
    return listed.filter(
      ([, symbol]) => symbol.flags & SymbolFlags.ModuleMember && !(symbol.flags & SymbolFlags.EnumMember),
    );

  const mayAssign = module.declarations.some(({ path }) =>
    /\bexport\s*=|\bmodule\W{1,8}exports\b/.test(reader.files.textOf(path)),
  );
  const table = mayAssign ? module.getExports() : undefined;
  const assigned = table?.get(InternalSymbolName.ExportEquals);
  const copied = copiedMembers(reader, module, seen);
  if (!table || !assigned) return [...new Map([...copied, ...listed])];
  return [
    ...new Map([...listed, ...assignedMembers(reader, assigned, seen), ...copied, ...named([...table.values()])]),
  ];
}

/** What a CommonJS module copies to its exports as it runs, which the compiler does not follow. */
function copiedMembers(reader: Reader, module: TsSymbol, seen: Set<TsSymbol>): ModuleMember[] {
  const { symbols } = reader;
  const handle = module.declarations.find(({ path }) => path.endsWith("js") && mayCopy(reader.files.textOf(path)));
  const file = handle?.resolve();
  if (!file || !ast.isSourceFile(file)) return [];
  const copies = copiedToExports(file);
  if (copies.length === 0) reportComputedExports(reader, file);
  return copies.flatMap(({ kind, node }): ModuleMember[] => {
    if (kind === "object") return propertiesOf(reader, node);
    if (kind === "getter") {
      const result = returnedBy(node);
      const symbol = result && symbols.at(lastPartOf(result));
      return symbol ? [[nameOfMember(node), symbol]] : [];
    }
    const other = symbols.at(node);
    if (!other) reader.missing.require(node, "Some exports are missing");
    return other ? moduleMembers(reader, other, seen).filter(([name]) => name !== "default") : [];
  });
}

function assignedMembers(reader: Reader, assigned: TsSymbol, seen: Set<TsSymbol>): ModuleMember[] {
  const value = followValue(reader, assigned);
  if (!value) return [["default", assigned]];
  if (value.declarations.some(({ kind }) => kind === ast.SyntaxKind.SourceFile) || value.name.startsWith('"')) {
    return moduleMembers(reader, value, seen);
  }
  const node = declarationsOf(value).at(-1);
  const { initializer } = node ? valueIn(node) : {};
  // esbuild's object has only what is copied to it.
  if (initializer && ast.isCallExpression(initializer) && initializer.expression.getText() === "__toCommonJS")
    return [];
  const object = initializer && withoutFreeze(initializer);
  if (object && ast.isObjectLiteralExpression(object)) return propertiesOf(reader, object);
  return [...importableProperties(reader, value), ["default", assigned]];
}

/** The compiler lets an import name any property of a declared variable that is assigned to the module. */
function importableProperties({ checker, files }: Reader, value: TsSymbol): ModuleMember[] {
  const declaration = value.flags & SymbolFlags.Variable ? value.valueDeclaration?.resolve() : undefined;
  if (!declaration || !valueIn(declaration).type) return [];
  const properties = named(checker.getPropertiesOfType(checker.getTypeOfSymbol(value)));
  const merged = value.getExports();
  return properties.filter(
    ([, { escapedName, declarations }]) => !merged.has(escapedName) && files.locate(declarations[0]?.path ?? ""),
  );
}

function withoutFreeze(value: Node): Node | undefined {
  const isFrozen = ast.isCallExpression(value) && /^Object\.(?:freeze|seal)$/.test(value.expression.getText());
  return isFrozen ? value.arguments[0] : value;
}

function propertiesOf({ checker }: Reader, object: Node): ModuleMember[] {
  return named(checker.getPropertiesOfType(checker.getTypeAtLocation(object)));
}

function named(symbols: readonly TsSymbol[]): ModuleMember[] {
  return symbols
    .filter(
      ({ name, flags, escapedName }) =>
        !NOT_EXPORTS.has(name) && !(flags & SymbolFlags.ExportStar) && !escapedName.startsWith("__@"),
    )
    .map((symbol) => [symbol.name, symbol]);
}

/**
 * The declared symbol behind an export. CommonJS passes values on in ways that are no aliases to the compiler:
 * `{ name }`, `{ name: other }` and `name: require("./other")`.
 */
export function followValue(reader: Reader, symbol: TsSymbol, seen = new Set<TsSymbol>()): TsSymbol | undefined {
  const target = reader.symbols.resolve(symbol);
  // A type that shares its name with a value is more than a re-export.
  const isMerged = target && target.flags & SymbolFlags.TypeAlias && target.declarations.length > 1;
  const handle = isMerged ? undefined : target?.declarations.at(-1);
  const isScriptVariable = handle && VARIABLES.has(handle.kind) && /\.[cm]?js$/.test(handle.path);
  if (!target || !handle || !(PASSES_ON.has(handle.kind) || isScriptVariable) || seen.has(target)) return target;
  seen.add(target);
  const node = handle.resolve();
  const next = node && passedOn(reader, node);
  return (next && followValue(reader, next, seen)) ?? target;
}

const VARIABLES = new Set([ast.SyntaxKind.VariableDeclaration, ast.SyntaxKind.BindingElement]);

const PASSES_ON = new Set([
  ast.SyntaxKind.ShorthandPropertyAssignment,
  ast.SyntaxKind.PropertyAssignment,
  ast.SyntaxKind.GetAccessor,
  ast.SyntaxKind.BinaryExpression,
  ast.SyntaxKind.CallExpression,
  ast.SyntaxKind.TypeAliasDeclaration,
  ast.SyntaxKind.JSTypeAliasDeclaration,
]);

function passedOn(reader: Reader, node: Node): TsSymbol | undefined {
  if (ast.isTypeAliasDeclaration(node)) return typePassedOn(reader, node);
  if (ast.isBindingElement(node)) {
    const key = ast.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && (node.propertyName ?? node.name);
    return key ? commonJsExport(reader, valueIn(node.parent.parent).initializer, memberName(key)) : undefined;
  }
  if (ast.isVariableDeclaration(node)) {
    const { initializer } = node;
    if (initializer && !node.type && ast.isPropertyAccessExpression(initializer))
      return commonJsExport(reader, initializer.expression, initializer.name.text);
    // Babel passes a default export through a variable.
    const value = /^_default\d*$/.test(printName(node.name)) ? node.initializer : wrappedClassOf(node)?.name;
    return value && ast.isIdentifier(value) ? reader.symbols.at(value) : undefined;
  }
  if (ast.isShorthandPropertyAssignment(node)) return reader.checker.getShorthandAssignmentValueSymbol(node);
  const { type, initializer = getterResult(node) } = valueIn(node);
  if (type || !initializer) return undefined;
  const specifier = requiredBy(initializer);
  if (specifier) {
    const module = reader.symbols.at(specifier);
    if (!module) reader.missing.require(specifier, "Some exports are missing");
    return module?.getExports().get(InternalSymbolName.ExportEquals) ?? module;
  }
  const isName =
    nameParts(initializer) || (ast.isPropertyAccessExpression(initializer) && requiredBy(initializer.expression));
  const symbol = isName
    ? reader.symbols.at(ast.isPropertyAccessExpression(initializer) ? initializer.name : initializer)
    : undefined;
  const declared = reader.symbols.resolve(symbol)?.declarations[0];
  return declared && reader.files.locate(declared.path) ? symbol : undefined;
}

/** An ES wrapper takes its exports from the default import of a CommonJS module, whose type may lack them. */
function commonJsExport(reader: Reader, object: Node | undefined, name: string): TsSymbol | undefined {
  const alias = object && ast.isIdentifier(object) ? reader.symbols.at(object) : undefined;
  const clause = alias?.declarations.find(({ kind }) => kind === ast.SyntaxKind.ImportClause)?.resolve();
  const specifier = clause && importOf(clause)?.specifier;
  const module = specifier && reader.symbols.at(specifier);
  const table = module?.getExports();
  if (!module || !table || table.has(InternalSymbolName.Default)) return undefined;
  return table.get(ast.escapeLeadingUnderscores(name)) ?? reader.symbols.member(module, name);
}

/** `type Name = import("./other").Name` is how JavaScript with JSDoc re-exports a type. */
function typePassedOn(reader: Reader, { name, type, typeParameters }: ast.TypeAliasDeclaration): TsSymbol | undefined {
  if (typeParameters || !ast.isImportTypeNode(type) || type.isTypeOf || type.typeArguments) return undefined;
  const symbol =
    type.qualifier && printName(type.qualifier) === name.text ? reader.symbols.targetAt(type.qualifier) : undefined;
  return symbol && !(symbol.flags & SymbolFlags.Value) ? symbol : undefined;
}

/** What a getter returns, or that of `Object.defineProperty(exports, "name", { get })`, as compilers emit a re-export. */
function getterResult(node: Node): Node | undefined {
  if (ast.isGetAccessorDeclaration(node)) return returnedBy(node);
  const descriptor = ast.isCallExpression(node) ? node.arguments[2] : undefined;
  if (!descriptor || !ast.isObjectLiteralExpression(descriptor)) return undefined;
  return descriptor.properties.map(returnedBy).find((result) => result !== undefined);
}

/** The result of a property that is a function of one expression. */
function returnedBy(property: Node): Node | undefined {
  const getter = valueIn(property).initializer ?? property;
  const body = ast.isFunctionLikeDeclaration(getter) ? getter.body : undefined;
  const [statement] = body && ast.isBlock(body) ? body.statements : [];
  return statement && ast.isReturnStatement(statement) ? statement.expression : body;
}
