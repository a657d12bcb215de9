import { CheckFlags, SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { isHidden } from "../../typescript/symbols/comments.ts";
import type { Facet } from "../../typescript/symbols/facets.ts";
import { byName, type Exported } from "../../typescript/symbols/list-exports.ts";
import { frameworkAt, packageAt } from "./framework.ts";

/** `Menu.Sub.Item` is as deep as real compound components go, and a part may be its own whole. */
export const MAX_PART_DEPTH = 3;

/** Only a name that starts with a capital is taken for a part, which spares asking about every other property. */
export function possibleParts(reader: Reader, whole: Exported, properties: readonly TsSymbol[]): Exported[] {
  const home = reader.files.locateNode(whole.facets[0]?.nodes[0])?.pkg;
  return properties.flatMap((symbol): Exported[] => {
    const isNamedSo = /^\p{Lu}/u.test(symbol.name) && symbol.flags & (SymbolFlags.Property | SymbolFlags.Variable);
    const [node] = isNamedSo ? declarationsOf(symbol) : [];
    const path = node?.getSourceFile().fileName;
    const pkg = packageAt(reader, path);
    // A mapped type can make a component of each export of another package, as a proxy's type does.
    const isBorrowed = (symbol.checkFlags & CheckFlags.Mapped && pkg !== home) || frameworkAt(reader, path);
    if (!node || !pkg || isBorrowed || isHidden(node)) return [];
    return [{ names: [...whole.names, symbol.name], symbol, facets: [{ kind: "constant", nodes: [node] }] }];
  });
}

/** Makes a value a namespace too, so that each of its parts has a page. It may be one already, for its types. */
export function addParts(whole: Exported, { nodes }: Facet, parts: Exported[]): void {
  if (parts.length === 0) return;
  if (!whole.children) whole.facets.push({ kind: "namespace", nodes });
  const children = new Map(whole.children?.map((child) => [child.names.at(-1), child]));
  for (const part of parts) {
    const declared = children.get(part.names.at(-1));
    if (!declared) children.set(part.names.at(-1), part);
    else if (declared.facets.every(({ kind }) => kind === "namespace")) {
      const values = part.facets.filter(({ kind }) => kind !== "namespace");
      children.set(part.names.at(-1), { ...declared, symbol: part.symbol, facets: [...values, ...declared.facets] });
    }
  }
  whole.children = [...children.values()].sort(byName);
}
