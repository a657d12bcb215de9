import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { addNew, append } from "../../../shared/collections.ts";
import type { SymbolDoc } from "../../../shared/manifest/symbols.ts";
import { memoize } from "../../../shared/memoize.ts";
import type { Describer } from "./describe/context.ts";
import { symbolKey } from "./program/lookup.ts";
import { isHidden } from "./symbols/comments.ts";
import { declaredName, type Facet } from "./symbols/facets.ts";
import { type Exported, walkExported } from "./symbols/list-exports.ts";

/** A base type may be named by every symbol of its package, and each mention is checked with the compiler. */
const MAX_MENTIONS = 300;

type Listed = Record<"exports" | "globals", readonly Exported[]>;

interface Declared {
  exported: Exported;
  kind: Facet["kind"];
  node: Node;
}

/** The exports and globals whose own declarations name a symbol. */
export function mentionsOf(
  describer: Describer,
  listed: Listed,
  target: Exported,
): NonNullable<SymbolDoc["mentionedBy"]> {
  const { symbols, linker } = describer;
  const key = symbolKey(target.symbol);
  const declared = target.facets.map(({ nodes }) => declaredName(nodes[0]));
  const names = [...new Set([target.names.at(-1), ...declared])].filter((name) => name !== undefined && name !== "");
  const found: (Declared & { name: Node })[] = [];
  for (const [file, declarations] of declarationsByFile(listed)) {
    for (const name of names) {
      for (const { at, declaration } of name ? occurrences(file.text, name, declarations) : []) {
        if (found.length >= MAX_MENTIONS) break;
        if (symbolKey(declaration.exported.symbol) === key || found.at(-1)?.node === declaration.node) continue;
        const node = typeNameAt(declaration.node, at);
        if (node && node.text === name) found.push({ ...declaration, name: node });
      }
    }
  }
  symbols.prefetchNames(found.map(({ name }) => name));
  const mentions = found.flatMap(({ exported, kind, node, name }) => {
    const meant = symbols.targetAt(name);
    const url = meant && symbolKey(meant) === key ? linker.urlOfPath(exported.names.join(".")) : undefined;
    const label = exported.names.map((part) => (part === "default" && declaredName(node)) || part).join(".");
    return url ? [[url, { name: label, kind, url }] as const] : [];
  });
  return [...new Map(mentions).values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Each declaration once, under its shortest name, in the order of its file. */
const declarationsByFile = memoize((listed: Listed): Map<ast.SourceFile, Declared[]> => {
  const byFile = new Map<ast.SourceFile, Declared[]>();
  const seen = new Set<Node>();
  const all = [...walkExported([...listed.exports, ...listed.globals])].sort((a, b) => a.names.length - b.names.length);
  for (const exported of all) {
    for (const { kind, nodes } of exported.facets) {
      for (const node of kind === "namespace" ? [] : nodes) {
        const file = node.getSourceFile();
        if (addNew(seen, node)) append(byFile, file, { exported, kind, node });
      }
    }
  }
  for (const declarations of byFile.values()) declarations.sort((a, b) => a.node.pos - b.node.pos);
  return byFile;
});

function* occurrences(text: string, name: string, declarations: Declared[]) {
  let index = 0;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    if (/[\w$]/.test((text[at - 1] ?? "") + (text[at + name.length] ?? ""))) continue;
    while ((declarations[index]?.node.end ?? Number.POSITIVE_INFINITY) <= at) index++;
    const declaration = declarations[index];
    if (declaration && declaration.node.pos <= at) yield { at, declaration };
  }
}

/** The name at an offset, if it is part of a type that a signature shows. */
function typeNameAt(declaration: Node, at: number): ast.Identifier | undefined {
  let isInType = false;
  for (let node: Node | undefined = declaration; node; ) {
    if (ast.isBlock(node) || ((ast.isClassElement(node) || ast.isTypeElement(node)) && isHidden(node)))
      return undefined;
    isInType ||= ast.isTypeNode(node);
    if (ast.isIdentifier(node)) return isInType ? node : undefined;
    node = node.forEachChild((child) => (child.pos <= at && at < child.end ? child : undefined));
  }
  return undefined;
}
