import {
  isComputedPropertyName,
  isMappedTypeNode,
  isModuleBlock,
  isSourceFile,
  isTypeParameterDeclaration,
  isTypeReferenceNode,
  ModifierFlags,
  type Node,
} from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { getOrInsert } from "../../../shared/collections.ts";
import { typeParametersOf } from "../../extract/typescript/print/scope.ts";
import { modifiersOf } from "../../extract/typescript/print/signatures.ts";
import { dottedName } from "../../extract/typescript/program/syntax.ts";
import { lastPartOf, nameIn } from "../../extract/typescript/symbols/structure.ts";
import type { Side } from "./side.ts";

/** A place where a declaration names another. */
interface Place {
  node: Node;
  name: Node;
}

interface Reference extends Place {
  /** Left out where the name leads nowhere, as one from a dependency that was not fetched. */
  target: TsSymbol | undefined;
}

/**
 * What each declaration of one release refers to. Two that read alike list their references in the same order.
 * A large library has very many, so the compiler is asked only about those that the syntax leaves open.
 */
export class References {
  readonly side: Side;
  readonly #byDeclaration = new Map<Node, Reference[]>();
  /** For each file or namespace body, the first place where a type's name was met. */
  readonly #firstUses = new Map<Node, Map<string, Node>>();
  readonly #sameAs = new Map<Node, Node>();

  constructor(side: Side) {
    this.side = side;
  }

  /** All but the uses of the type parameters that it declares. */
  in(declaration: Node): Reference[] {
    return getOrInsert(this.#byDeclaration, declaration, () => {
      const { places, typeParameters } = findNames(declaration);
      const outside = places.filter((place) => !namesTypeParameter(place, declaration.parent));
      for (const place of outside) this.#shareLookup(place, typeParameters);
      return this.#resolve(outside);
    });
  }

  /** The places that have the name of one of its own type parameters. */
  typeParameterUsesIn(declaration: Node): Reference[] {
    const names = new Set(typeParametersOf(declaration).map(({ name }) => name.text));
    return this.#resolve(findNames(declaration).places.filter(({ name }) => names.has(dottedName(name))));
  }

  targetOf(node: Node): TsSymbol | undefined {
    const name = nameIn(node);
    return name && this.side.symbols.targetAt(this.#nodeToAskAbout(name));
  }

  #resolve(places: Place[]): Reference[] {
    const { symbols } = this.side;
    symbols.prefetchNames(places.map(({ name }) => this.#nodeToAskAbout(name)));
    return places.map(({ node, name }) => ({ node, name, target: symbols.targetAt(this.#nodeToAskAbout(name)) }));
  }

  #nodeToAskAbout(name: Node): Node {
    return lastPartOf(this.#sameAs.get(name) ?? name);
  }

  /** In a declaration file, only a type parameter can give a type's name two meanings within one body. */
  #shareLookup(place: Place, typeParameters: Set<string>): void {
    const text = dottedName(place.name);
    if (!isTypeReferenceNode(place.node) || typeParameters.has(text) || namesTypeParameter(place)) return;
    let body: Node = place.node;
    while (!isSourceFile(body) && !isModuleBlock(body)) body = body.parent;
    if (!body.getSourceFile().isDeclarationFile) return;
    const firstUses = getOrInsert(this.#firstUses, body, () => new Map<string, Node>());
    this.#sameAs.set(
      place.name,
      getOrInsert(firstUses, text, () => place.name),
    );
  }
}

/** Whether it names a type parameter of something around it, looking no further out than `limit`. */
function namesTypeParameter({ node, name }: Place, limit?: Node): boolean {
  if (!isTypeReferenceNode(node)) return false;
  const text = dottedName(name);
  for (let outer: Node | undefined = node.parent; outer && outer !== limit; outer = outer.parent) {
    const declared = isMappedTypeNode(outer) ? [outer.typeParameter] : typeParametersOf(outer);
    if (declared.some((parameter) => parameter.name.text === text)) return true;
  }
  return false;
}

function findNames(declaration: Node): { places: Place[]; typeParameters: Set<string> } {
  const places: Place[] = [];
  const typeParameters = new Set<string>();
  const pending = [declaration];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (modifiersOf(node) & ModifierFlags.Private && node.parent === declaration) continue;
    if (isTypeParameterDeclaration(node)) typeParameters.add(node.name.text);
    const name = isComputedPropertyName(node) ? node.expression : nameIn(node);
    if (name) places.push({ node, name });
    node.forEachChild((child) => void pending.push(child));
  }
  return { places, typeParameters };
}
