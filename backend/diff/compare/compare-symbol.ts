import { isTypeAliasDeclaration, isVariableDeclaration, SyntaxKind } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type, type TypeParameter } from "typescript/sync";
import { typeParametersOf } from "../../extract/typescript/print/scope.ts";
import { declarationsOf } from "../../extract/typescript/program/lookup.ts";
import type { Exported } from "../../extract/typescript/symbols/list-exports.ts";
import { compareComponents } from "./component.ts";
import { BREAKS_ALL, changed, type Difference, HARMLESS, newlyDeprecated, type Pair, retyped } from "./difference.ts";
import { type Flow, OUTPUT } from "./flow.ts";
import type { Relation } from "./relate/relation.ts";
import { relateTypeParameters } from "./relate/type-parameters.ts";
import { isDeprecatedSymbol, type Side } from "./side.ts";

/** A difference in a symbol, with the ways in which callers use the part of it that differs. */
export interface Finding {
  difference: Difference;
  flow: Flow;
}

const DECLARED_TYPE = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias;
/** A namespace is a value too, but two of them are compared by their exports alone. */
const DECLARED_VALUE = SymbolFlags.Value & ~SymbolFlags.ValueModule;

/** Compares what one name means in two releases: as a value, as a type, or as both. */
export function compareSymbol(relation: Relation, exports: Pair<Exported>): Finding[] {
  const symbols = { before: exports.before.symbol, after: exports.after.symbol };
  const { before, after } = symbols;
  const received = (differences: Difference[]) => differences.map((difference) => ({ difference, flow: OUTPUT }));
  const findings = received(compareMeanings(exports));
  const isMarked = (side: Side, { symbol, comment }: Exported) =>
    comment?.tags.some(({ name }) => name === "deprecated") || isDeprecatedSymbol(side, symbol);
  if (isMarked(relation.after, exports.after) && !isMarked(relation.before, exports.before)) {
    findings.push(...received([newlyDeprecated()]));
  }
  if (before === after || relation.counterparts.areUnchanged(before, after)) return findings;

  const both = (flags: SymbolFlags) => Boolean(before.flags & flags && after.flags & flags);
  const values = both(SymbolFlags.Value) &&
    (before.flags | after.flags) & DECLARED_VALUE && {
      before: relation.before.checker.getTypeOfSymbol(before),
      after: relation.after.checker.getTypeOfSymbol(after),
    };
  const asComponent = values && compareComponents(relation, values);
  if (asComponent) return [...findings, ...received(asComponent)];

  // The type comes first, as it pairs a class's type parameters for its constructor.
  if (both(SymbolFlags.Type) && (before.flags | after.flags) & DECLARED_TYPE) {
    const differences = compareDeclaredTypes(relation, symbols);
    findings.push(...differences.map((difference) => ({ difference, flow: relation.flows.of(before) })));
  }
  if (values) findings.push(...received(compareValues(relation, exports, values)));
  return findings;
}

function compareMeanings({ before, after }: Pair<Exported>): Difference[] {
  const meanings: [noun: string, has: (one: Exported) => boolean][] = [
    ["a value", ({ symbol, isTypeOnly }) => !isTypeOnly && (symbol.flags & SymbolFlags.Value) !== 0],
    ["a type", ({ symbol }) => (symbol.flags & SymbolFlags.Type) !== 0],
  ];
  const differences = meanings
    .filter(([, has]) => has(before) !== has(after))
    .map(([noun, has]) =>
      has(before) ? changed(`is no longer ${noun}`, BREAKS_ALL) : changed(`is now also ${noun}`, HARMLESS),
    );
  if (before.symbol.flags & SymbolFlags.RegularEnum && after.symbol.flags & SymbolFlags.ConstEnum) {
    differences.push(changed("is now a `const enum` with no object at run time", BREAKS_ALL));
  }
  return differences;
}

function compareDeclaredTypes(relation: Relation, { before, after }: Pair<TsSymbol>): Difference[] {
  const old = relation.before.checker.getDeclaredTypeOfSymbol(before);
  const current = relation.after.checker.getDeclaredTypeOfSymbol(after);
  const lists = { before: parametersOf(relation.before, before), after: parametersOf(relation.after, after) };
  return [...relateTypeParameters(relation, lists, "type"), ...relation.open(before, old, current)];
}

function parametersOf({ checker }: Side, symbol: TsSymbol): readonly TypeParameter[] {
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  if (!(symbol.flags & SymbolFlags.TypeAlias))
    return declared.isClassOrInterface() ? declared.getLocalTypeParameters() : [];
  const alias = declarationsOf(symbol).find(
    (node) => isTypeAliasDeclaration(node) || node.kind === SyntaxKind.JSTypeAliasDeclaration,
  );
  const nodes = alias ? typeParametersOf(alias) : [];
  return nodes.length > 0 ? checker.getTypeAtLocation(nodes).filter((type) => type.isTypeParameter()) : [];
}

function compareValues(relation: Relation, { before, after }: Pair<Exported>, values: Pair<Type>): Difference[] {
  if (areValuesOfOneKind({ before: before.symbol, after: after.symbol }, values)) {
    const types = relation.print(values.before, values.after);
    return types().before === types().after ? [] : [retyped(types, HARMLESS)];
  }
  const isVariable = before.symbol.flags & SymbolFlags.Variable;
  const differences = isVariable
    ? relation.relate(values.before, values.after)
    : relation.open(before.symbol, values.before, values.after);
  if (!((before.symbol.flags | after.symbol.flags) & SymbolFlags.Module)) return differences;
  // What it exports as a namespace is reported under those names.
  const isExport = (type: Type, name = "") => (type.getProperty(name)?.flags ?? 0) & SymbolFlags.ModuleMember;
  return differences.filter(
    ({ path }) => !isExport(values.before, path[0]?.name) && !isExport(values.after, path[0]?.name),
  );
}

/** In `const version = "1.2.0"` the literal is a value that the author did not promise as a type. */
function areValuesOfOneKind(symbols: Pair<TsSymbol>, values: Pair<Type>): boolean {
  const isUnannotated = (symbol: TsSymbol) =>
    declarationsOf(symbol).some((node) => isVariableDeclaration(node) && !node.type);
  const areLiterals = values.before.isLiteralType() && values.before.flags === values.after.flags;
  return areLiterals && isUnannotated(symbols.before) && isUnannotated(symbols.after);
}
