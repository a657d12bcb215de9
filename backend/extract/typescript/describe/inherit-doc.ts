import { isClassOrTypeElement, type Node, type ParameterDeclaration } from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { parseLinkTarget } from "../../../../shared/link-target.ts";
import { inheritComment } from "../../comments/documented.ts";
import type { DocComment } from "../../comments/parse.ts";
import { isBlank } from "../../comments/parse.ts";
import { findByName } from "../links/find-by-name.ts";
import { printName } from "../print/names.ts";
import { declarationsOf } from "../program/lookup.ts";
import { commentOf } from "../symbols/comments.ts";
import { signaturesOf } from "../symbols/facets.ts";
import { siblingsNamed } from "../symbols/member-groups.ts";
import { baseTypesOf, lastPartOf, nameIn } from "../symbols/structure.ts";
import type { Describer } from "./context.ts";

/** Completes a comment from the declaration that its `@inheritDoc` names, or from the base type where it names none. */
export function followInheritDoc(
  describer: Describer,
  comment: DocComment,
  node: Node,
  seen = new Set<Node>(),
): DocComment {
  if (comment.inheritDoc === undefined || seen.has(node)) return comment;
  seen.add(node);
  const source = sourcesOf(describer, parseLinkTarget(comment.inheritDoc).path, node).find(
    (declaration) => declaration !== node && !isBlank(commentOf(declaration)),
  );
  return source ? inheritComment(comment, followInheritDoc(describer, commentOf(source), source, seen)) : comment;
}

/** A member's siblings come before what the name means in its file. */
function sourcesOf(describer: Describer, path: string, node: Node): Node[] {
  const symbol = describer.symbols.resolve(path === "" ? baseOf(describer, node) : named(describer, path, node));
  const isLoaded = symbol && describer.files.locateSymbol(symbol);
  return [...siblingsNamed(node, path), ...(isLoaded ? declarationsOf(symbol) : [])];
}

function baseOf({ symbols }: Describer, node: Node): TsSymbol | undefined {
  const [base] = baseTypesOf(node);
  const name = base && nameIn(base);
  return name && symbols.at(lastPartOf(name));
}

/** The last part may be a member that its owner inherits, and a lone name one that the node's own type inherits. */
function named(describer: Describer, path: string, node: Node): TsSymbol | undefined {
  const { checker, symbols } = describer;
  const inherited =
    isClassOrTypeElement(node) && checker.getPropertyOfType(checker.getTypeAtLocation(node.parent), path);
  if (inherited && !declarationsOf(inherited).includes(node)) return inherited;
  const found = findByName(describer, path, node);
  const [member, deeper] = found?.rest ?? [];
  if (member === undefined) return found?.symbol;
  const owner = deeper === undefined ? symbols.resolve(found?.symbol) : undefined;
  return owner && checker.getPropertyOfType(checker.getDeclaredTypeOfSymbol(owner), member);
}

/** The comment of the overridden member that fits best: of overloads, the one with the same parameters. */
export function overriddenComment(node: Node, overridden: readonly Node[]): DocComment | undefined {
  const parametersOf = (each: Node) => signaturesOf(each)[0]?.parameters ?? [];
  const alike = (part: (parameter: ParameterDeclaration) => string) => {
    const own = parametersOf(node).map(part).join();
    return overridden.filter((base) => parametersOf(base).map(part).join() === own);
  };
  const types = alike(({ type }) => type?.getText().replace(/\s/g, "") ?? "");
  const names = alike(({ name }) => printName(name));
  return [...types.filter((base) => names.includes(base)), ...types, ...names, ...alike(() => "_"), ...overridden]
    .map(commentOf)
    .find(({ description, hidden }) => description !== "" && !hidden);
}
