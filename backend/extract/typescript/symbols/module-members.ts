import * as ast from "typescript/ast";
import { InternalSymbolName, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { nameParts, printName } from "../print/names.ts";
import type { Reader } from "../program/reader.ts";
import { valueIn } from "./facets.ts";
import { requiredBy } from "./import-origin.ts";
import { declarationsOf } from "./lookup.ts";

/** What a module or a namespace has under a name: often an alias. */
export type ModuleMember = [name: string, symbol: TsSymbol];

const NOT_EXPORTS = new Set(["prototype", "__esModule", "export="]);

/** All that can be imported from a module, by name. The value of `export =` is "default". */
export function moduleMembers(reader: Reader, module: TsSymbol, seen = new Set<TsSymbol>()): ModuleMember[] {
  if (seen.has(module)) return [];
  seen.add(module);
  const isFile =
    module.declarations.some(({ kind }) => kind === ast.SyntaxKind.SourceFile) || module.name.startsWith('"');
  const listed = named(reader.checker.getExportsOfModule(module));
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
  if (!table || !assigned) return [...new Map([...copiedMembers(reader, module, seen), ...listed])];
  return [...new Map([...listed, ...assignedMembers(reader, assigned, seen), ...named([...table.values()])])];
}

const COPIES_EXPORTS = /\b(?:__exportStar|__export|_export_star|Object\.assign)\(/;

/** What `__exportStar(require("./other"), exports)` passes on, which is how compilers write `export *` for CommonJS. */
function copiedMembers(reader: Reader, module: TsSymbol, seen: Set<TsSymbol>): ModuleMember[] {
  const handle = module.declarations.find(
    ({ path }) => path.endsWith("js") && COPIES_EXPORTS.test(reader.files.textOf(path)),
  );
  const file = handle?.resolve();
  const calls = (file && ast.isSourceFile(file) ? file.statements.filter(ast.isExpressionStatement) : [])
    .map(({ expression }) => expression)
    .filter(ast.isCallExpression)
    .filter(
      (call) =>
        COPIES_EXPORTS.test(`${call.expression.getText()}(`) && /^(?:.*__export\(|.*\bexports\b)/s.test(call.getText()),
    );
  return calls
    .flatMap((call) => call.arguments.flatMap((argument) => requiredBy(argument) ?? []))
    .flatMap((specifier) => {
      const other = reader.symbols.at(specifier);
      if (!other) reader.missing.require(specifier, "Some exports are missing");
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
  const isObject = initializer !== undefined && ast.isObjectLiteralExpression(initializer);
  if (!isObject) return [["default", assigned]];
  const { checker } = reader;
  return named(checker.getPropertiesOfType(checker.getTypeAtLocation(initializer)));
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
  if (!target || !handle || !PASSES_ON.has(handle.kind) || seen.has(target)) return target;
  seen.add(target);
  const node = handle.resolve();
  const next = node && passedOn(reader, node);
  return (next && followValue(reader, next, seen)) ?? target;
}

const PASSES_ON = new Set([
  ast.SyntaxKind.ShorthandPropertyAssignment,
  ast.SyntaxKind.PropertyAssignment,
  ast.SyntaxKind.BinaryExpression,
  ast.SyntaxKind.CallExpression,
  ast.SyntaxKind.TypeAliasDeclaration,
  ast.SyntaxKind.JSTypeAliasDeclaration,
]);

function passedOn(reader: Reader, node: Node): TsSymbol | undefined {
  if (ast.isTypeAliasDeclaration(node)) return typePassedOn(reader, node);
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

/** `type Name = import("./other").Name` is how JavaScript with JSDoc re-exports a type. */
function typePassedOn(reader: Reader, { name, type, typeParameters }: ast.TypeAliasDeclaration): TsSymbol | undefined {
  if (typeParameters || !ast.isImportTypeNode(type) || type.isTypeOf || type.typeArguments) return undefined;
  const symbol =
    type.qualifier && printName(type.qualifier) === name.text ? reader.symbols.targetAt(type.qualifier) : undefined;
  return symbol && !(symbol.flags & SymbolFlags.Value) ? symbol : undefined;
}

/** What `Object.defineProperty(exports, "name", { get() { return value; } })` returns, as compilers emit a re-export. */
function getterResult(node: Node): Node | undefined {
  const descriptor = ast.isCallExpression(node) ? node.arguments[2] : undefined;
  if (!descriptor || !ast.isObjectLiteralExpression(descriptor)) return undefined;
  for (const property of descriptor.properties) {
    const getter = valueIn(property).initializer ?? property;
    const body = ast.isFunctionLikeDeclaration(getter) ? getter.body : undefined;
    if (!body) continue;
    const [statement] = ast.isBlock(body) ? body.statements : [];
    return statement && ast.isReturnStatement(statement) ? statement.expression : body;
  }
  return undefined;
}
