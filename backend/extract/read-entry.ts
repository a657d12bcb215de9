import { isModuleDeclaration } from "typescript/ast";
import type { KindedSymbol } from "../../shared/symbols.ts";
import { publicEntryPoints } from "../package/entry-points/entry-points.ts";
import { toDocumented } from "./comments/documented.ts";
import { describeComponent, readComponents } from "./components/svelte/describe-component.ts";
import { findComponents } from "./components/svelte/find-components.ts";
import { requirePropsTypes } from "./components/svelte/props-shape.ts";
import { reportEmpty } from "./diagnostics.ts";
import type { Engine, Extraction } from "./engine.ts";
import { InheritedMembers } from "./inherited-budget.ts";
import { listImports } from "./links/list-imports.ts";
import { each } from "./typescript/batch.ts";
import { type Describer, withCommentLinks } from "./typescript/describe/context.ts";
import { describeSymbols, toExports } from "./typescript/describe/exports.ts";
import { addImportedBy } from "./typescript/imported-by.ts";
import { importsIn } from "./typescript/imports.ts";
import { Linker } from "./typescript/links/linker.ts";
import { declarationsOf } from "./typescript/program/lookup.ts";
import { type EntryModule, type Reader, type Root, withReader } from "./typescript/program/reader.ts";
import { commentOf } from "./typescript/symbols/comments.ts";
import { byName, expandNamespaces, listExports } from "./typescript/symbols/list-exports.ts";
import { listGlobals } from "./typescript/symbols/list-globals.ts";
import { prefetchBases, requireStructure } from "./typescript/symbols/require-structure.ts";

/** Reads one entry point with TypeScript's native compiler. */
export const extractWithTypeScript: Engine = (job, context) =>
  withReader(context, [job], (reader) => {
    const [root] = reader.roots;
    const [module] = root?.modules ?? [];
    return root && module && extractEntry(reader, root, module);
  });

/** Undefined where dependencies have to be fetched first. */
function extractEntry(reader: Reader, root: Root, module: EntryModule): Extraction | undefined {
  const { entry } = module;
  const listed = listExports(reader, root, module);
  const listedGlobals = listGlobals(reader, root, module);
  findComponents(reader, listed);
  requireStructure(reader, root, [...listed, ...listedGlobals]);
  requirePropsTypes(reader, listed);
  if (reader.missing.needs.length > 0) return undefined;
  if (listed.length + listedGlobals.length === 0) reportEmpty(reader, root, entry);

  const linker = new Linker(reader, root, entry);
  const describer: Describer = {
    ...reader,
    root,
    linker,
    inherited: new InheritedMembers(reader.report),
    written: new Map(),
    exploded: new Set(),
    describeComponent,
  };
  prefetchBases(reader, [...listed, ...listedGlobals]);
  linker.place(listed, {});
  linker.place(listedGlobals, { scope: "globals" });
  readComponents(describer, listed);
  const [symbols, globals] = reader.api.batch(
    describeSymbols(describer, listed, {}),
    describeSymbols(describer, listedGlobals, { scope: "globals" }),
  );
  const { description, ...moduleComment } = describeModule(describer, module);
  const referenced = describeReferenced(describer, module);
  describer.inherited.shorten();

  const exports = toExports(symbols);
  addImportedBy(reader, root, entry, exports);
  return {
    entry: entry.path,
    entryPoints: publicEntryPoints(root.pkg, entry),
    description,
    ...((Object.keys(moduleComment.tags).length > 0 || Object.keys(moduleComment).length > 1) && { moduleComment }),
    exports,
    ...(globals.length > 0 && { globals: toExports(globals) }),
    ...(referenced.length > 0 && { referenced: toExports(referenced) }),
    imports: listImports(root.release, root.pkg, importsIn(reader, root, entry)),
    diagnostics: reader.diagnostics(),
    ...(root.typesFrom && { typesFrom: root.typesFrom }),
  };
}

function describeModule(describer: Describer, { entry, path, symbol }: EntryModule) {
  const blocks = entry.ambient && symbol ? declarationsOf(symbol).filter(isModuleDeclaration) : [];
  const file = entry.ambient && entry.path !== "." ? undefined : describer.program.getSourceFile(path);
  const node = blocks.find((block) => commentOf(block).description !== "") ?? file;
  return node ? withCommentLinks(describer, toDocumented(commentOf(node)), node) : { description: "", tags: {} };
}

/** Describes what the links lead to, then what the links of that lead to, until nothing is left. */
function describeReferenced(describer: Describer, { entry }: EntryModule): KindedSymbol[] {
  const { api, linker, root } = describer;
  const described: KindedSymbol[] = [];
  for (let found = linker.flush(); found.length > 0; found = linker.flush()) {
    const listed = found.map(({ exported }) => exported);
    expandNamespaces(describer, root, entry, listed);
    prefetchBases(describer, listed);
    findComponents(
      describer,
      found.map(({ exported }) => exported),
    );
    for (const { exported, placement } of found) linker.place(exported.children ?? [], placement);
    readComponents(
      describer,
      found.map(({ exported }) => exported),
    );
    const [symbols] = api.batch(
      each(found, ({ exported, placement }) => describeSymbols(describer, [exported], placement)),
    );
    described.push(...symbols.flat());
  }
  return described.sort((a, b) => byName({ names: [a.doc.name] }, { names: [b.doc.name] }));
}
