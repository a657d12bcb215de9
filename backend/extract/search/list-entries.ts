import { isBuiltin } from "node:module";
import { isExportDeclaration, isStringLiteralLikeNode, type Node } from "typescript/ast";
import { addNew } from "../../../shared/collections.ts";
import { importName } from "../../package/entry-points/entry-points.ts";
import { isDeclaration } from "../../package/file-kinds.ts";
import { findComponents } from "../components/find-components.ts";
import { type FoundRoute, findRoutes } from "../routes/find-routes.ts";
import { declarationsOf, symbolKey } from "../typescript/program/lookup.ts";
import type { EntryModule, Reader, Root } from "../typescript/program/reader.ts";
import { originOfName, requireOrigin } from "../typescript/symbols/import-origin.ts";
import { type Exported, listExports, walkExported } from "../typescript/symbols/list-exports.ts";
import { listGlobals } from "../typescript/symbols/list-globals.ts";
import { requireMembers } from "../typescript/symbols/require-types.ts";
import { baseTypesOf, lastPartOf, nameIn } from "../typescript/symbols/structure.ts";

export interface Listed extends Record<"exports" | "globals", Exported[]> {
  module: EntryModule;
  routes: FoundRoute[];
}

/**
 * The names in all entry points. A namespace is filled in only under the first that has it.
 * Undefined where dependencies have to be fetched first.
 */
export function listEntries(reader: Reader, root: Root): Listed[] | undefined {
  if (askForImports(reader, root)) return undefined;
  const [namespaces, globalNames] = [new Set<string>(), new Set<string>()];
  const routeCalls = new Set<Node>();
  const { modules } = root;
  reader.symbols.prefetchModules(modules.flatMap(({ symbol }) => symbol ?? []));
  const listed = modules.map((module) => {
    const exports = listExports(reader, root, module, { isKnown: (symbol) => namespaces.has(symbolKey(symbol)) });
    for (const { symbol, children } of walkExported(exports)) if (children) namespaces.add(symbolKey(symbol));
    // A global is on the page of every entry point that reaches it, and in the index once.
    const isNew = ({ names }: Exported) => addNew(globalNames, names.join("."));
    // A file whose app is mounted in another has its routes again, without their base path.
    const routes = findRoutes(reader, root, module).filter(({ call }) => !routeCalls.has(call));
    for (const { call } of routes) routeCalls.add(call);
    return {
      module,
      exports,
      routes,
      globals: listGlobals(reader, root, module).filter(isNew),
    };
  });
  const exports = listed.flatMap(({ exports }) => exports);
  const isInSource = ({ facets }: Exported) => !facets[0]?.nodes[0].getSourceFile().isDeclarationFile;
  if (exports.some(isInSource)) requireMembers(reader, root, exports.filter(isInSource));
  requireBases(reader, exports);
  if (reader.missing.needs.length === 0) findComponents(reader, exports);
  return reader.missing.needs.length > 0 ? undefined : listed;
}

/**
 * Asks at once for all that the package's declaration files import. Of what its dependencies import, it asks for what
 * they export again and what is downloaded already. Finding out which imports matter would take a listing of every entry
 * point for each level of dependencies.
 */
function askForImports({ files, program, missing }: Reader, root: Root): boolean {
  const asked = new Set<string>();
  const downloaded = new Set([...files.loaded.values()].map(({ pkg }) => importName(pkg.release.name)));
  for (const { pkg, path, specifiers } of files.loaded.values()) {
    const keyOf = (specifier: string) => `${pkg.release.name} ${specifier}`;
    const isNew = (specifier: string) =>
      !asked.has(keyOf(specifier)) && !isBuiltin(specifier) && files.findImport(pkg, specifier).status === "unasked";
    const isSure = (specifier: string) => pkg === root.pkg || downloaded.has(specifier);
    const candidates = specifiers.filter((each) => (isSure(each) || files.importedEntries.has(path)) && isNew(each));
    if (!isDeclaration(path) || candidates.length === 0) continue;
    for (const literal of program.getSourceFile(path)?.imports.filter(isStringLiteralLikeNode) ?? []) {
      if (!candidates.includes(literal.text) || !(isSure(literal.text) || isExportDeclaration(literal.parent)))
        continue;
      asked.add(keyOf(literal.text));
      missing.require(literal, "Some members are not searched");
    }
  }
  return missing.needs.length > 0;
}

/** Asks for what the classes and interfaces extend, through any number of dependencies. */
function requireBases(reader: Reader, exports: Exported[]): void {
  const seen = new Set<Node>();
  let level = [...walkExported(exports)].flatMap(({ facets }) => facets.flatMap(({ nodes }) => nodes));
  while (level.length > 0) {
    const bases = level.flatMap((node) => (addNew(seen, node) ? baseTypesOf(node) : []));
    const names = bases.flatMap((base) => nameIn(base) ?? []);
    reader.symbols.prefetchNames(names.map(lastPartOf));
    level = names.flatMap((name) => {
      const symbol = reader.symbols.targetAt(lastPartOf(name));
      const origin = symbol ? undefined : originOfName(reader, name);
      if (origin && !isBuiltin(origin.specifier.text))
        requireOrigin(reader, origin, "Some inherited members are not searched");
      return symbol && reader.files.locateSymbol(symbol) ? declarationsOf(symbol) : [];
    });
  }
}
