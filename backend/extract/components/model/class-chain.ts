import type { Node } from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import { addNew } from "../../../../shared/collections.ts";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import { intersectionMembers } from "../../typescript/type-members.ts";
import type { FieldContext } from "./field.ts";

/** The declarations of a class and of all that it extends, through mixins too. The nearest come first. */
export function* classChain({ describer: { checker, files } }: FieldContext, instance: Type): CompilerQuery<Node[]> {
  const symbols = new Set<TsSymbol>();
  for (let level: readonly Type[] = [instance]; level.length > 0; ) {
    const bases = yield* each((yield* each(level, intersectionMembers)).flat(), function* (type) {
      const symbol = yield* type.getSymbol.gen();
      if (!symbol || symbols.has(symbol) || !files.locateSymbol(symbol)) return [];
      symbols.add(symbol);
      const declared = yield* checker.getDeclaredTypeOfSymbol.gen(symbol);
      return declared.isClassOrInterface() ? yield* checker.getBaseTypes.gen(declared) : [];
    });
    level = bases.flat();
  }
  return [...symbols].flatMap(declarationsOf);
}

/** Of items with the same name, the first, which is that of the nearest class. */
export function nearestByName<T extends { name: string }>(items: readonly T[]): T[] {
  const seen = new Set<string>();
  return items.filter(({ name }) => addNew(seen, name));
}
