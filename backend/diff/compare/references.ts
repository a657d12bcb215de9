import { isComputedPropertyName, ModifierFlags, type Node } from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { getOrInsert } from "../../../shared/collections.ts";
import { modifiersOf } from "../../extract/typescript/print/signatures.ts";
import { lastPartOf, nameIn } from "../../extract/typescript/symbols/structure.ts";
import type { Side } from "./side.ts";

/** A place where a declaration names another. */
interface Reference {
  node: Node;
  name: Node;
  /** Left out where the name leads nowhere, as one from a dependency that was not fetched. */
  target: TsSymbol | undefined;
}

/** What each declaration of one release refers to. Two that read alike list their references in the same order. */
export class References {
  readonly side: Side;
  readonly #byDeclaration = new Map<Node, Reference[]>();

  constructor(side: Side) {
    this.side = side;
  }

  in(declaration: Node): Reference[] {
    return getOrInsert(this.#byDeclaration, declaration, () => {
      const { symbols } = this.side;
      const found = findNames(declaration);
      symbols.prefetchNames(found.map(({ name }) => lastPartOf(name)));
      return found.map(({ node, name }) => ({ node, name, target: symbols.targetAt(lastPartOf(name)) }));
    });
  }

  targetOf(node: Node): TsSymbol | undefined {
    const name = nameIn(node);
    return name && this.side.symbols.targetAt(lastPartOf(name));
  }
}

function findNames(declaration: Node): { node: Node; name: Node }[] {
  const found: { node: Node; name: Node }[] = [];
  const pending = [declaration];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (modifiersOf(node) & ModifierFlags.Private && node.parent === declaration) continue;
    const name = isComputedPropertyName(node) ? node.expression : nameIn(node);
    if (name) found.push({ node, name });
    node.forEachChild((child) => void pending.push(child));
  }
  return found;
}
