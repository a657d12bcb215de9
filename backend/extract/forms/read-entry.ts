import { isBindingElement, isModuleDeclaration } from "typescript/ast";
import { type KindedSymbol, toExports } from "../../../shared/symbols.ts";
import { publicEntryPoints } from "../../package/entry-points/entry-points.ts";
import { toDocumented } from "../comments/documented.ts";
import { limitReferenced } from "../common/page-plan.ts";
import { findComponents } from "../components/find-components.ts";
import { requirePropsTypes } from "../components/svelte/props-shape.ts";
import { reportEmpty } from "../diagnostics.ts";
import type { Engine, Extraction } from "../engine.ts";
import { TIME_LIMIT } from "../limits.ts";
import { listImports } from "../links/list-imports.ts";
import { readRoutes } from "../routes/read-routes.ts";
import { type Describer, withCommentLinks } from "../typescript/describe/context.ts";
import { addImportedBy } from "../typescript/imported-by.ts";
import { importsIn } from "../typescript/imports.ts";
import { Linker, type Placement } from "../typescript/links/linker.ts";
import { declarationsOf } from "../typescript/program/lookup.ts";
import { type EntryModule, type Reader, type Root, withReader } from "../typescript/program/reader.ts";
import { commentOf } from "../typescript/symbols/comments.ts";
import { byName, type Exported, expandNamespaces } from "../typescript/symbols/list-exports.ts";
import { requireMembers } from "../typescript/symbols/require-types.ts";
import { createDescriber, describeListed, outlineListed } from "./describe-listed.ts";
import { copyOf, listEntry } from "./listing.ts";
import { readSymbol } from "./read-symbol.ts";

/** The share of its time after which a whole entry point stops describing. The rest is for linking and saving. */
const DESCRIBING_SHARE = 0.6;
/** How many exports are described between two looks at the clock. */
const FIRST_CHUNK = 50;

/** Reads one entry point with TypeScript's native compiler: all of it, its outline, or one symbol. */
export const extractWithTypeScript: Engine = ({ part, ...request }, context) => {
  const stopAt = Date.now() + (context.deadline - Date.now()) * DESCRIBING_SHARE;
  return withReader(context, [request], (reader) => {
    const [root] = reader.roots;
    const [module] = root?.modules ?? [];
    if (!root || !module) return undefined;
    if (typeof part === "object") return readSymbol(reader, root, module, part);
    return readEntry(reader, root, module, part ?? "whole", stopAt);
  });
};

/** Undefined where dependencies have to be fetched first. */
function readEntry(
  reader: Reader,
  root: Root,
  module: EntryModule,
  form: "outline" | "whole",
  stopAt: number,
): Extraction | undefined {
  const { entry } = module;
  const listing = listEntry(reader, root, module);
  for (const diagnostic of listing.diagnostics) reader.report(diagnostic);
  const listed = { exports: listing.exports.map(copyOf), globals: listing.globals.map(copyOf) };
  findComponents(reader, listed.exports);
  if (form === "whole") {
    requireMembers(reader, root, [...listed.exports, ...listed.globals]);
    requirePropsTypes(reader, listed.exports);
  } else {
    // A name that is destructured takes its comment from the value.
    const isDestructured = ({ facets }: Exported) => facets.some(({ nodes }) => isBindingElement(nodes[0]));
    const destructured = listed.exports.filter(isDestructured);
    if (destructured.length > 0) requireMembers(reader, root, destructured);
  }
  // A package's page shows the dependencies that it declares. A val declares none, so its page shows its imports.
  const hasImports = form === "whole" || root.release.source === "val";
  if (hasImports) reader.missing.requireVersions(reader.program, root.files);
  const routes = readRoutes(reader, root, module);
  if (reader.missing.needs.length > 0) return undefined;
  if (listed.exports.length + listed.globals.length + routes.length === 0) reportEmpty(reader, root, entry);

  const linker = new Linker(reader, root, entry, listing.placed(), limitReferenced(reader.report));
  const describer = createDescriber(reader, root, linker, form);
  const describe = (exports: Exported[], placement: Placement) =>
    form === "whole"
      ? describeUntil(stopAt, describer, exports, placement)
      : outlineListed(describer, exports, placement);
  const exports = toExports(describe(listed.exports, {}));
  const globals = describe(listed.globals, { scope: "globals" });
  const { description, ...moduleComment } = describeModule(describer, module);
  const referenced = describeReferenced(describer, module, form === "whole" ? stopAt : 0);
  describer.inherited.shorten();
  if (form === "whole") addImportedBy(reader, root, entry, exports);
  return {
    entry: entry.path,
    entryPoints: publicEntryPoints(root.entryPoints, entry),
    description,
    ...((Object.keys(moduleComment.tags).length > 0 || Object.keys(moduleComment).length > 1) && { moduleComment }),
    exports,
    ...(globals.length > 0 && { globals: toExports(globals) }),
    ...(referenced.length > 0 && { referenced: toExports(referenced) }),
    ...(routes.length > 0 && { routes }),
    imports: !hasImports ? [] : listImports(root.release, root.pkg, importsIn(reader, root, entry)),
    diagnostics: reader.diagnostics(),
    ...(root.typesFrom && { typesFrom: root.typesFrom }),
  };
}

/** Describes symbols in chunks that grow while they are quick, and outlines those for which no time is left. */
function describeUntil(stopAt: number, describer: Describer, exports: Exported[], placement: Placement) {
  const symbols: KindedSymbol[][] = [];
  let next = 0;
  for (let size = FIRST_CHUNK; next < exports.length && Date.now() < stopAt; ) {
    const start = Date.now();
    symbols.push(describeListed(describer, [{ exports: exports.slice(next, next + size), placement }]));
    next += size;
    const isQuick = (Date.now() - start) * 40 < stopAt - Date.now();
    size = isQuick ? size * 4 : Math.ceil(size / 2);
  }
  if (next < exports.length) describer.report(TIME_LIMIT);
  return [...symbols.flat(), ...outlineListed(describer, exports.slice(next), placement)];
}

function describeModule(describer: Describer, { entry, path, symbol }: EntryModule) {
  const blocks = entry.ambient && symbol ? declarationsOf(symbol).filter(isModuleDeclaration) : [];
  const file = entry.ambient && entry.path !== "." ? undefined : describer.program.getSourceFile(path);
  const node = blocks.find((block) => commentOf(block).description !== "") ?? file;
  return node ? withCommentLinks(describer, toDocumented(commentOf(node)), node) : { description: "", tags: {} };
}

/** Fills in the links, describes what they lead to, and so on until nothing or no time is left. */
function describeReferenced(describer: Describer, { entry }: EntryModule, stopAt: number): KindedSymbol[] {
  const { linker, root } = describer;
  const described: KindedSymbol[][] = [];
  for (let found = linker.flush(); found.length > 0; found = linker.flush()) {
    if (Date.now() >= stopAt) {
      if (describer.form === "whole") describer.report(TIME_LIMIT);
      break;
    }
    const listed = found.map(({ exported }) => exported);
    expandNamespaces(describer, root, entry, listed);
    findComponents(describer, listed);
    const groups = found.map(({ exported, placement }) => ({ exports: [exported], placement }));
    described.push(describeListed(describer, groups));
  }
  const order = ({ doc }: KindedSymbol) => ({ names: [`${doc.name} ${doc.url}`] });
  return described.flat().sort((a, b) => byName(order(a), order(b)));
}
