import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { emptyExports, type KindedSymbol, toExports } from "../../../shared/symbols.ts";
import type { SymbolAddress } from "../../../shared/urls.ts";
import { publicEntryPoints } from "../../package/entry-points/entry-points.ts";
import { findComponents } from "../components/find-components.ts";
import { valueFacet } from "../components/recognize.ts";
import { requirePropsTypes } from "../components/svelte/props-shape.ts";
import type { Extraction } from "../engine.ts";
import type { Describer } from "../typescript/describe/context.ts";
import { addImportedBy } from "../typescript/imported-by.ts";
import { Linker, type Placement } from "../typescript/links/linker.ts";
import { OtherPages } from "../typescript/links/other-pages.ts";
import { mentionsOf } from "../typescript/mentions.ts";
import { declarationsOf } from "../typescript/program/lookup.ts";
import type { EntryModule, Reader, Root } from "../typescript/program/reader.ts";
import { type Exported, expandNamespaces, visibleFacets } from "../typescript/symbols/list-exports.ts";
import { requireFullDepth } from "../typescript/symbols/require-types.ts";
import { createDescriber, describeListed, outlineListed } from "./describe-listed.ts";
import { copyOf, type Listing, listEntry } from "./listing.ts";

/** One symbol in full depth, inside the outlines of its namespaces. Undefined where dependencies must come first. */
export function readSymbol(
  reader: Reader,
  root: Root,
  module: EntryModule,
  address: SymbolAddress,
): Extraction | undefined {
  if (!requireEarly(reader, module, address)) return undefined;
  const listing = listEntry(reader, root, module);
  if (reader.missing.needs.length > 0) return undefined;
  const path = findPath(reader, root, module, listing, address);
  if (reader.missing.needs.length > 0) return undefined;
  const exported = path?.at(-1);
  if (!path || !exported) {
    const place = formatIdentifier(root.release) + module.entry.path.slice(1);
    throw new TypeshelfError("NOT_FOUND", `${place} has no symbol named ${address.names.join(".")}.`);
  }
  const alone = { ...exported, children: undefined };
  const declarations = exported.facets.flatMap(({ nodes }) => nodes);
  requireFullDepth(reader, declarations);
  requirePropsTypes(reader, [alone]);
  if (reader.missing.needs.length > 0) return undefined;

  const { scope = "exports", ordinal } = address;
  const placement = { scope, ordinal };
  const linker = new Linker(reader, root, module.entry, listing.placed());
  const describer = createDescriber(reader, root, linker, "symbol");
  const symbols = describeListed(describer, [{ exports: [alone], placement }]);
  const [first] = symbols;
  const mentionedBy = mentionsOf(describer, listing, exported);
  if (first && mentionedBy.length > 0) first.doc.mentionedBy = mentionedBy;
  for (const { kind, doc } of symbols) {
    const children = kind === "namespace" && exported.children?.map((child) => ({ ...child, children: undefined }));
    if (kind === "namespace" && children) doc.exports = toExports(outlineListed(describer, children, placement));
  }
  const exports = toExports(
    path.slice(0, -1).reduceRight((inner, outer) => within(describer, outer, inner, placement), symbols),
  );
  linker.flush();
  if (scope === "exports" && path.length === 1) addImportedBy(reader, root, module.entry, exports);

  const ownFiles = new Set(declarations.map((node) => reader.files.locateNode(node)?.file));
  const concernsIt = ({ code, file }: Diagnostic) => (file === undefined ? code === "no-types" : ownFiles.has(file));
  return {
    entry: module.entry.path,
    entryPoints: publicEntryPoints(root.entryPoints, module.entry),
    description: "",
    exports: emptyExports(),
    [scope]: exports,
    imports: [],
    diagnostics: reader.diagnostics(concernsIt),
    ...(root.typesFrom && { typesFrom: root.typesFrom }),
  };
}

/**
 * Asks for a symbol's dependencies before the entry point is listed, since each round of them makes a new program, which
 * would have to be listed again. False where there are some.
 */
function requireEarly(reader: Reader, module: EntryModule, { names, scope = "exports" }: SymbolAddress): boolean {
  if (scope !== "exports") return true;
  const { symbols } = reader;
  const symbol = names.reduce((owner, name) => owner && symbols.resolve(symbols.member(owner, name)), module.symbol);
  const early = reader.fork();
  if (symbol) requireFullDepth(early, declarationsOf(symbol));
  reader.missing.adopt(early.missing);
  return reader.missing.needs.length === 0;
}

/** The symbol at an address, after the namespaces around it. */
function findPath(reader: Reader, root: Root, { entry }: EntryModule, listing: Listing, address: SymbolAddress) {
  const { names, scope = "exports", ordinal } = address;
  const [name = "", ...rest] = names;
  const symbol = scope === "referenced" ? OtherPages.of(reader, root).unexportedAt(entry, name, ordinal) : undefined;
  const listed = scope === "referenced" ? undefined : listing[scope].find(({ names }) => names[0] === name);
  const outermost: Exported | undefined = symbol
    ? { names: [name], symbol, facets: visibleFacets(declarationsOf(symbol)) }
    : listed && copyOf(listed);
  if (!outermost?.facets.length) return undefined;
  if (symbol) expandNamespaces(reader, root, entry, [outermost]);

  const path = [outermost];
  for (let inner = outermost; ; ) {
    const next = rest.shift();
    const childOf = ({ children }: Exported) => children?.find(({ names }) => names.at(-1) === next);
    // A component's parts are children too, once it is recognised.
    const mayHoldParts = !childOf(inner) || valueFacet(inner);
    if (scope !== "globals" && mayHoldParts && !inner.component) findComponents(reader, [inner]);
    if (next === undefined) return path;
    const child = childOf(inner);
    if (!child) return undefined;
    path.push(child);
    inner = child;
  }
}

function within(describer: Describer, outer: Exported, inner: KindedSymbol[], placement: Placement): KindedSymbol[] {
  const facets = outer.facets.filter(({ kind }) => kind === "namespace");
  const symbols = outlineListed(describer, [{ ...outer, facets, children: undefined }], placement);
  for (const { kind, doc } of symbols) if (kind === "namespace") doc.exports = toExports(inner);
  return symbols;
}
