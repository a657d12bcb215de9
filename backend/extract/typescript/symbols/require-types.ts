import { isBuiltin } from "node:module";
import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { addNew } from "../../../../shared/collections.ts";
import { memoize } from "../../../../shared/memoize.ts";
import { declarationsOf, symbolKey } from "../program/lookup.ts";
import type { Reader, Root } from "../program/reader.ts";
import { jsxRuntimeOf, type LoadedFile, nodeGlobalsOf } from "../program/virtual-files.ts";
import { signaturesOf, valueIn } from "./facets.ts";
import { filesWithGaps } from "./files-with-gaps.ts";
import { isUndeclared, originOfName, requireOrigin } from "./import-origin.ts";
import { type Exported, walkExported } from "./list-exports.ts";
import { inferenceNames, isJsx, lastPartOf, nameIn } from "./structure.ts";
import { declarationLeads, inspect, type Lead, type Reach, typeLeads } from "./type-leads.ts";

/** A listing of members needs the types that they come from, and the types of those that the checker computes. */
const MEMBERS: Reach = { levels: 0, looks: 2 };
/** A symbol's own page also opens the types of its parameters and members, and shows what their fields can be. */
const FULL_DEPTH: Reach = { levels: 2, looks: 2 };
const COMPUTED: Reach = { levels: 0, looks: 6, inspected: 2, nested: true };
/** A client class leads to all of its package's types. A page opens fewer than this, the nearest first. */
const MAX_NESTED = 800;
const INFERENCE: Reach = { levels: 0, looks: 0, infers: true };

/** Asks for the dependencies that give all these symbols their members and inferred types. */
export function requireMembers(reader: Reader, root: Root, exports: readonly Exported[]): void {
  const walk = new TypeWalk(reader);
  for (const { path } of root.files) walk.touched.add(path);
  for (const exported of walkExported(exports)) {
    for (const node of exported.facets.flatMap(({ nodes }) => nodes))
      walk.addDeclaration(node, hasMembersListed(node, exported) ? MEMBERS : undefined);
  }
  walk.run();
  walk.requireVersions();
}

/** The declarations whose walk has met nothing that is missing. */
const completeIn = memoize((_: Reader["program"]) => new Set<Node>());

/** Asks for all that the page of a symbol with these declarations can show. */
export function requireFullDepth(reader: Reader, declarations: readonly Node[]): void {
  const complete = completeIn(reader.program);
  if (declarations.every((node) => complete.has(node))) return;
  const own = reader.fork();
  const walk = new TypeWalk(own, true);
  for (const node of declarations) walk.addDeclaration(node, FULL_DEPTH);
  walk.run();
  if (own.missing.needs.length + own.diagnostics().length === 0) for (const node of declarations) complete.add(node);
  // Beside other needs these cost no round. Otherwise the linker asks for the few that it turns out to use.
  if (own.missing.needs.length > 0) walk.requireVersions(({ pkg }) => reader.roots.some((root) => root.pkg === pkg));
  reader.missing.adopt(own.missing);
  for (const diagnostic of own.diagnostics()) reader.report(diagnostic);
}

/** Asks for just enough to tell what kind of value each of these declarations has. */
export function requireKinds(reader: Reader, declarations: readonly Node[]): void {
  const walk = new TypeWalk(reader);
  for (const node of declarations) walk.addDeclaration(node, { levels: 0, looks: 0 });
  walk.run();
}

/** For a declaration whose type the checker could not resolve: asks for whatever that type may be computed from. */
export function requireUnresolved(reader: Reader, declaration: Node): void {
  const walk = new TypeWalk(reader);
  walk.addDeclaration(declaration, COMPUTED);
  walk.run();
}

/** In a whole manifest the type of a constant is only a link, unless the constant is the whole API or a component. */
function hasMembersListed(node: Node, { names }: Exported): boolean {
  if (ast.isTypeAliasDeclaration(node)) return !ast.isUnionTypeNode(node.type);
  return !valueIn(node).type || names.at(-1) === "default" || /\.svelte\b/.test(node.getSourceFile().fileName);
}

/**
 * Follows every name in some declarations, level by level, to the imports that are not loaded. Those become needs, or
 * diagnostics once they have failed.
 */
class TypeWalk {
  readonly touched = new Set<string>();
  readonly #reader: Reader;
  readonly #isDeep: boolean;
  readonly #withGaps: ReadonlySet<string>;
  readonly #reached = new Map<string, Reach[]>();
  readonly #reported = new Set<string>();
  #leads: Lead[] = [];

  /** @param isDeep It is for the page of one symbol. */
  constructor(reader: Reader, isDeep = false) {
    this.#reader = reader;
    this.#isDeep = isDeep;
    this.#withGaps = filesWithGaps(reader.program, reader.files);
  }

  addDeclaration(node: Node, reach: Reach | undefined): void {
    const path = node.getSourceFile().fileName;
    this.touched.add(path);
    if (reach && (reach.infers || this.#withGaps.has(path))) declarationLeads(node, reach, this.#leads);
    if (reach?.infers) for (const { type } of signaturesOf(node)) if (type) typeLeads(type, reach, this.#leads);
    this.#addInferred(inferenceNames(node));
  }

  #addInferred(names: Node[]): void {
    for (const name of names) this.#leads.push({ name, reach: INFERENCE });
  }

  run(): void {
    const { symbols } = this.#reader;
    while (this.#leads.length > 0) {
      const leads = this.#leads;
      this.#leads = [];
      symbols.prefetchNames(leads.filter(({ name }) => !isJsx(name)).map(({ name }) => lastPartOf(name)));
      for (const lead of leads) this.#follow(lead);
    }
  }

  /** Looks up the imports of the files on the way, so that links can name a version. */
  requireVersions(isWanted: (file: LoadedFile) => boolean = () => true): void {
    const { files, missing, program } = this.#reader;
    missing.requireVersions(
      program,
      [...this.touched].flatMap((path) => files.loaded.get(path) ?? []).filter(isWanted),
    );
  }

  #follow(lead: Lead): void {
    const { name, reach, typeArguments = [] } = lead;
    const symbol = isJsx(name) ? undefined : this.#reader.symbols.targetAt(lastPartOf(name));
    if (!symbol) this.#require(lead);
    // An alias can compute with its arguments. A class or an interface only passes them to its members.
    const computes = !symbol || (symbol.flags & SymbolFlags.TypeAlias) !== 0;
    for (const type of typeArguments) typeLeads(type, computes ? inspect(reach) : reach, this.#leads);
    if (symbol && this.#isWorthVisiting(symbol, reach))
      for (const node of declarationsOf(symbol)) this.addDeclaration(node, reach);
  }

  #isWorthVisiting(symbol: TsSymbol, reach: Reach): boolean {
    const isOpen = (path: string) =>
      this.#withGaps.has(path) || (this.#reader.files.locate(path) && (reach.infers || !/\.d\.[cm]?ts$/.test(path)));
    if (symbol.flags & SymbolFlags.TypeParameter || !symbol.declarations.some(({ path }) => isOpen(path))) return false;
    if (this.#isDeep && reach.nested && this.#reached.size >= MAX_NESTED) return false;
    const earlier = this.#reached.get(symbolKey(symbol)) ?? [];
    if (earlier.some((other) => covers(other, reach))) return false;
    this.#reached.set(symbolKey(symbol), [...earlier, reach]);
    return true;
  }

  #require({ name, reach }: Lead): void {
    const reader = this.#reader;
    const source = name.getSourceFile();
    const place = reader.files.locate(source.fileName);
    const isMember = reach.infers && ast.isPropertyAccessExpression(name.parent) && name.parent.name === name;
    const loss = reach.infers ? "Some inferred types are shown as any" : "Some inherited members are missing";
    const key = `${loss} ${source.fileName} ${isJsx(name) ? "<>" : name.getText()}`;
    if (!place || isMember || !addNew(this.#reported, key)) return;
    if (isJsx(name)) {
      const [runtime = ""] = jsxRuntimeOf(place, source.text);
      if (reader.files.findImport(place.pkg, runtime).status !== "loaded") reader.missing.require(name, loss, runtime);
      return;
    }
    const origin = ast.isStringLiteralLikeNode(name) ? { specifier: name, names: [] } : originOfName(reader, name);
    if (origin) {
      // Node's types are a link, and large. They are loaded only where another type would be `any` without them.
      const isOperand =
        this.#isDeep && ast.isIntersectionTypeNode((ast.isImportTypeNode(name) ? name : name.parent).parent);
      const isSkipped =
        isBuiltin(origin.specifier.text) && !((reach.infers || isOperand) && /tsx?$/.test(source.fileName));
      if (!isSkipped) requireOrigin(reader, origin, reach.nested ? "Some types are not shown in full" : loss);
    } else if (reach.infers && ["process", "Buffer"].includes(name.getText())) {
      for (const specifier of nodeGlobalsOf(place, name.getText())) reader.missing.require(name, loss, specifier);
    } else if (nameIn(name.parent) === name) {
      for (const { fileName } of source.typeReferenceDirectives) {
        const isLoaded = reader.files.findImport(place.pkg, fileName).status === "loaded";
        if (fileName !== "node" && !isLoaded) reader.missing.require(name, loss, fileName);
      }
    } else if (reach.infers && /tsx?$/.test(source.fileName) && isUndeclared(reader, name))
      reader.missing.reportUnknown(name);
  }
}

function covers(a: Reach, b: Reach): boolean {
  return (
    a.levels >= b.levels && a.looks >= b.looks && (a.inspected ?? 0) >= (b.inspected ?? 0) && a.infers === b.infers
  );
}
