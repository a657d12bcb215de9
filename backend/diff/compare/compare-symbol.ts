import { isInterfaceDeclaration, isTypeAliasDeclaration, isVariableDeclaration, SyntaxKind } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type, type TypeParameter } from "typescript/sync";
import { typeParametersOf } from "../../extract/typescript/print/scope.ts";
import { declarationsOf } from "../../extract/typescript/program/lookup.ts";
import type { Exported } from "../../extract/typescript/symbols/list-exports.ts";
import { compareComponents } from "./component.ts";
import {
  BREAKS_ALL,
  changed,
  type Difference,
  HARMLESS,
  newlyDeprecated,
  type Pair,
  retyped,
  SAFE,
  worse,
  worstOf,
} from "./difference.ts";
import { type Flow, OUTPUT } from "./flow.ts";
import type { Relation } from "./relate/relation.ts";
import { relateTypeParameters } from "./relate/type-parameters.ts";
import { isDeprecatedSymbol, type Side } from "./side.ts";
import { memberNameOf } from "./step.ts";

/** A difference in a symbol, with the ways in which callers use the part of it that differs. */
export interface Finding {
  difference: Difference;
  flow: Flow;
  /** Whether the path starts at the value or at the type that the name stands for. */
  meaning: "value" | "type";
}

const DECLARED_TYPE = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias;
/** A namespace is a value too, but two of them are compared by their exports alone. */
const DECLARED_VALUE = SymbolFlags.Value & ~SymbolFlags.ValueModule;

/** Compares what one name means in two releases: as a value, as a type, or as both. */
export function compareSymbol(relation: Relation, exports: Pair<Exported>): Finding[] {
  const symbols = { before: exports.before.symbol, after: exports.after.symbol };
  const { before, after } = symbols;
  const findings = compareMeanings(exports);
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
    // Tracing the flows reads every declaration of the package, which a harmless change does not need.
    const { consumers, producers } = worstOf(differences);
    const flow = worse(consumers, producers) === SAFE ? OUTPUT : relation.flows.of(before);
    findings.push(...differences.map((difference) => ({ difference, flow, meaning: "type" as const })));
  }
  if (values) findings.push(...received(compareValues(relation, exports, values)));
  return findings;
}

export function received(differences: Difference[], meaning: Finding["meaning"] = "value"): Finding[] {
  return differences.map((difference) => ({ difference, flow: OUTPUT, meaning }));
}

function compareMeanings({ before, after }: Pair<Exported>): Finding[] {
  const findings = (["value", "type"] as const).flatMap((meaning) => {
    const [had, has] = [hasMeaning(before, meaning), hasMeaning(after, meaning)];
    if (had === has) return [];
    return received(
      [had ? changed(`is no longer a ${meaning}`, BREAKS_ALL) : changed(`is now also a ${meaning}`, HARMLESS)],
      meaning,
    );
  });
  if (before.symbol.flags & SymbolFlags.RegularEnum && after.symbol.flags & SymbolFlags.ConstEnum) {
    findings.push(...received([changed("is now a `const enum` with no object at run time", BREAKS_ALL)]));
  }
  if (after.symbol.flags & SymbolFlags.TypeAlias && isForAugmenting(before.symbol)) {
    const difference = changed("is now a type alias and not an interface", BREAKS_ALL);
    findings.push(...received([{ ...difference, use: "augment" }], "type"));
  }
  return findings;
}

export function hasMeaning({ symbol, isTypeOnly }: Exported, meaning: Finding["meaning"]): boolean {
  return meaning === "type"
    ? (symbol.flags & SymbolFlags.Type) !== 0
    : !isTypeOnly && (symbol.flags & SymbolFlags.Value) !== 0;
}

/** An interface with nothing in it is there for its users to fill. */
function isForAugmenting(symbol: TsSymbol): boolean {
  return declarationsOf(symbol).every(
    (node) => isInterfaceDeclaration(node) && node.members.length === 0 && !node.heritageClauses?.length,
  );
}

function compareDeclaredTypes(relation: Relation, { before, after }: Pair<TsSymbol>): Difference[] {
  const old = relation.before.checker.getDeclaredTypeOfSymbol(before);
  const current = relation.after.checker.getDeclaredTypeOfSymbol(after);
  const lists = {
    before: typeParametersOfSymbol(relation.before, before),
    after: typeParametersOfSymbol(relation.after, after),
  };
  return [...relateTypeParameters(relation, lists, "type"), ...relation.open(before, old, current)];
}

export function typeParametersOfSymbol({ checker }: Side, symbol: TsSymbol): readonly TypeParameter[] {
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
    ({ path }) => !isExport(values.before, memberNameOf(path[0])) && !isExport(values.after, memberNameOf(path[0])),
  );
}

/** In `const version = "1.2.0"` the literal is a value that the author did not promise as a type. */
function areValuesOfOneKind(symbols: Pair<TsSymbol>, values: Pair<Type>): boolean {
  const isUnannotated = (symbol: TsSymbol) =>
    declarationsOf(symbol).some((node) => isVariableDeclaration(node) && !node.type);
  const areLiterals = values.before.isLiteralType() && values.before.flags === values.after.flags;
  return areLiterals && isUnannotated(symbols.before) && isUnannotated(symbols.after);
}
