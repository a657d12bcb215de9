import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { addNew } from "../../../../shared/collections.ts";
import { declarationsOf, symbolKey } from "../program/lookup.ts";
import type { Reader } from "../program/reader.ts";
import { valueIn } from "./facets.ts";
import { type Exported, walkExported } from "./list-exports.ts";
import { baseTypesOf, lastPartOf, nameIn } from "./structure.ts";

/** Looks up, in a few round trips, the names that listing the members of these symbols will follow one by one. */
export function prefetchBases(reader: Reader, exports: readonly Exported[]): void {
  const seen = new Set<string>();
  let declarations = [...walkExported(exports)].flatMap(({ facets }) => facets.flatMap(({ nodes }) => nodes));
  while (declarations.length > 0) {
    const names = declarations.flatMap(shapingTypes).flatMap(outermostNames).map(lastPartOf);
    reader.symbols.prefetchNames(names);
    declarations = names.flatMap((name) => {
      const symbol = reader.symbols.targetAt(name);
      const isLoaded = symbol && reader.files.locateSymbol(symbol);
      return isLoaded && addNew(seen, symbolKey(symbol)) ? declarationsOf(symbol) : [];
    });
  }
}

function shapingTypes(node: Node): Node[] {
  const type = ast.isTypeAliasDeclaration(node) ? node.type : valueIn(node).type;
  return [...baseTypesOf(node), ...baseTypesOf(node, ast.SyntaxKind.ImplementsKeyword), ...(type ? [type] : [])];
}

function outermostNames(type: Node): Node[] {
  return ast.isIntersectionTypeNode(type) ? type.types.flatMap(outermostNames) : [nameIn(type) ?? []].flat();
}
