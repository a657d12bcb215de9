import { type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import { frameworkNamed } from "../../../shared/components.ts";
import { type CompilerQuery, each } from "../typescript/batch.ts";
import type { Reader } from "../typescript/program/reader.ts";
import { type Exported, walkExported } from "../typescript/symbols/list-exports.ts";
import { requireKinds } from "../typescript/symbols/require-types.ts";
import { intersectionMembers } from "../typescript/type-members.ts";
import { frameworkAt } from "./model/framework.ts";
import { addParts, MAX_PART_DEPTH, possibleParts } from "./model/parts.ts";
import { examine, frameworkImports, hasComponentName, valueFacet } from "./recognize.ts";
import { findSvelteComponents } from "./svelte/find-components.ts";

/** Recognises the components among some exports, and adds their parts, such as `Form.Item`. It may first need a framework's types. */
export function findComponents(reader: Reader, exports: readonly Exported[]): void {
  findSvelteComponents(reader, exports);
  const values = [...walkExported(exports)].filter(valueFacet);
  requireFrameworks(reader, values);
  if (reader.missing.needs.length === 0) requireUnknownTypes(reader, values);
  if (reader.missing.needs.length === 0) findParts(reader, values, 0);
}

/** A component's type may be a dependency's. One that cannot be loaded is reported on the symbol's own page. */
function requireUnknownTypes(reader: Reader, values: Exported[]): void {
  const found = examine(reader, values);
  const unknown = values.filter((_, index) => (found[index]?.type?.flags ?? 0) & TypeFlags.Any);
  if (unknown.length === 0) return;
  const quiet = reader.fork();
  requireKinds(
    quiet,
    unknown.flatMap((exported) => valueFacet(exported)?.nodes ?? []),
  );
  reader.missing.adopt(quiet.missing);
}

/** Asks for the framework of each package that may export a component, and for the packages that a framework is made of. */
function requireFrameworks(reader: Reader, values: Exported[]): void {
  const homes = new Set(
    values.flatMap((exported) => {
      const facet = valueFacet(exported);
      return facet && hasComponentName(exported, facet) ? reader.files.locateNode(facet.nodes[0])?.pkg : [];
    }),
  );
  for (const [pkg, paths] of homes.size > 0 ? frameworkImports(reader) : []) {
    if (!homes.has(pkg) && !frameworkNamed(pkg.release.name)) continue;
    for (const [specifier, path] of paths) {
      const file = reader.files.findImport(pkg, specifier).status === "unasked" && reader.program.getSourceFile(path);
      if (file) reader.missing.require(file, "Components are not recognised", specifier);
    }
  }
}

/** Gives these values the parts that they hold, level by level. */
function findParts(reader: Reader, values: Exported[], depth: number): void {
  const found = examine(reader, values);
  const wholes = values.flatMap((exported, index) => {
    const type = found[index]?.type;
    const isListedElsewhere = !exported.children && exported.facets.some(({ kind }) => kind === "namespace");
    return type && depth < MAX_PART_DEPTH && !isListedElsewhere ? { exported, type } : [];
  });
  if (wholes.length === 0) return;
  const types = [...new Set(wholes.map(({ type }) => type))];
  const [lists] = reader.api.batch(each(types, (type) => addedProperties(reader, type)));
  const properties = new Map(types.map((type, index) => [type, lists[index] ?? []]));
  const candidates = wholes.map(({ exported, type }) =>
    // A part often is its whole again, or one that holds it.
    possibleParts(reader, exported, properties.get(type) ?? []).filter(
      ({ symbol }) => !exported.names.includes(symbol.name, 1),
    ),
  );
  findParts(reader, candidates.flat(), depth + 1);
  for (const [index, { exported }] of wholes.entries()) {
    const facet = valueFacet(exported);
    const parts = (candidates[index] ?? []).filter((part) => part.children ?? examine(reader, [part])[0]?.component);
    if (facet) addParts(exported, facet, parts);
  }
}

/** The properties of a value, less the dozens that its framework's own types give it. */
function* addedProperties(reader: Reader, type: Type): CompilerQuery<TsSymbol[]> {
  const lists = yield* each(yield* intersectionMembers(type), function* (part) {
    const symbol = part.isObjectType() ? yield* part.getSymbol.gen() : undefined;
    return symbol && !frameworkAt(reader, symbol.declarations[0]?.path)
      ? yield* reader.checker.getPropertiesOfType.gen(part)
      : [];
  });
  return [...new Map(lists.flat().map((symbol) => [symbol.name, symbol])).values()];
}
