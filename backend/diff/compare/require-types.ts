import semver from "semver";
import { isStringLiteralLikeNode } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { packageNameOf } from "../../extract/typescript/program/find-import.ts";
import { originOfName, requireOrigin } from "../../extract/typescript/symbols/import-origin.ts";
import type { Exported } from "../../extract/typescript/symbols/list-exports.ts";
import { requireMembers } from "../../extract/typescript/symbols/require-types.ts";
import { importName } from "../../package/entry-points/entry-points.ts";
import { type Counterparts, ownDeclarations } from "./counterparts.ts";
import type { Pair } from "./difference.ts";
import type { References } from "./references.ts";
import type { Side } from "./side.ts";

/**
 * Asks for the dependencies that give symbols their inherited members and inferred types. Where both releases ask for
 * the same dependencies, a symbol that reads alike in both needs none.
 */
export function requireShapes(sides: Pair<Side>, counterparts: Counterparts, pairs: Pair<Exported>[]): void {
  const rangesOf = ({ root }: Side) =>
    JSON.stringify([root.pkg.metadata.dependencies, root.pkg.metadata.peerDependencies]);
  const haveSameRanges = rangesOf(sides.before) === rangesOf(sides.after);
  const candidates = pairs.filter(
    ({ before, after }) => !haveSameRanges || !counterparts.areUnchanged(before.symbol, after.symbol),
  );
  for (const end of ["before", "after"] as const) {
    const exports = candidates.map((pair) => ({ ...pair[end], children: undefined }));
    // A comparison links to no dependency, so it needs the versions of no further files' imports.
    requireMembers(sides[end], { ...sides[end].root, files: [] }, exports);
  }
}

/** Asks for the imported dependencies whose two ranges share no version: a mention of one may read alike and differ. */
export function requireMovedDependencies(sides: Pair<Side>): void {
  const [olds, currents] = [sides.before, sides.after].map(({ root }) => root.pkg.metadata.dependencies ?? {});
  const moved = Object.entries(olds ?? {}).flatMap(([name, was]) => {
    const is = currents?.[name];
    const isMoved = is !== undefined && semver.validRange(was) && semver.validRange(is) && !semver.intersects(was, is);
    return isMoved ? importName(name) : [];
  });
  const isMoved = (specifier: string) => moved.includes(packageNameOf(specifier) ?? "");
  for (const side of [sides.before, sides.after]) {
    for (const { path } of side.root.files.filter(({ specifiers }) => specifiers.some(isMoved))) {
      for (const literal of side.program.getSourceFile(path)?.imports ?? []) {
        if (!isStringLiteralLikeNode(literal) || !isMoved(literal.text) || side.symbols.at(literal)) continue;
        side.missing.require(literal, "Some types are compared by name alone");
      }
    }
  }
}

/** Asks for the dependencies behind the undeclared names in a symbol, and in the unexported types that it leads to. */
export function requireMentioned(references: References, counterparts: Counterparts, start: TsSymbol): void {
  const { side } = references;
  const packageOf = (symbol: TsSymbol) => side.files.locateSymbol(symbol)?.pkg;
  const reached = new Set([start]);
  for (const symbol of reached) {
    if (symbol.flags & SymbolFlags.TypeParameter || packageOf(symbol) !== packageOf(start)) continue;
    for (const { name, target } of ownDeclarations(symbol).flatMap((node) => references.in(node))) {
      const origin = target ? undefined : originOfName(side, name);
      if (origin) requireOrigin(side, origin, "Some types are compared by name alone");
      else if (target && !counterparts.of(target) && !counterparts.hasPredecessor(target)) reached.add(target);
    }
  }
}

/** While it lacks something, a task's result is thrown away and it is run again. */
export function isWaiting({ before, after }: Pair<Side>): boolean {
  return before.missing.needs.length + after.missing.needs.length > 0;
}
