import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import type { Type } from "typescript/sync";
import { type CompilerQuery, each } from "../../typescript/batch.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { componentPathOf, GENERATED_NAME, nameFromPath } from "../../typescript/program/svelte/paths.ts";
import { isSvelte } from "../../typescript/program/svelte/shipped-svelte.ts";
import { declaredName, type Facet } from "../../typescript/symbols/facets.ts";
import type { FoundComponent } from "../../typescript/symbols/found-component.ts";
import { type Exported, walkExported } from "../../typescript/symbols/list-exports.ts";
import { addParts, MAX_PART_DEPTH, possibleParts } from "../model/parts.ts";
import { propertiesOf } from "../model/types.ts";
import { componentTypeOf, renderedTypeOf } from "./component-type.ts";
import { findSourceFile, originOf } from "./origin.ts";

import { isGenerated, renderFunctionOf } from "./render-function.ts";

/**
 * Makes components of the classes and constants that are ones, and a namespace of the components that a value holds.
 * It parses no `.svelte` file, and asks nothing of the compiler where no file imports Svelte.
 */
export function findSvelteComponents(reader: Reader, exports: readonly Exported[]): void {
  const candidates = [...walkExported(exports)].filter((exported) => valueFacet(exported));
  requireSvelte(reader, candidates);
  const packages = new Set([...reader.files.loaded.values()].map(({ pkg }) => pkg));
  if (![...packages].some(isSvelte)) return;
  // An icon set has several names for each component. The checker is asked about the first, unless that one has parts.
  const firsts = new Map(candidates.toReversed().map((exported) => [exported.symbol, exported]));
  reader.api.batch(each([...firsts.values()].toReversed(), (exported) => examine(reader, exported, 0)));
  const withParts = candidates.filter((exported) => {
    const first = firsts.get(exported.symbol) ?? exported;
    if (first === exported) return false;
    if (first.component && !first.children) markComponent(exported, underName(reader, first.component, exported));
    return first.children !== undefined;
  });
  reader.api.batch(each(withParts, (exported) => examine(reader, exported, 0)));
  shareAliases(exports);
}

/** Gives all the names of one component the same object, so that it is read once. */
function shareAliases(exports: readonly Exported[]): void {
  const byOrigin = new Map<Node, FoundComponent>();
  for (const exported of walkExported(exports)) {
    const { component } = exported;
    if (!component) continue;
    const first = byOrigin.get(component.origin) ?? component;
    byOrigin.set(component.origin, first);
    if (first.type.props === component.type.props && first.sourceFile === component.sourceFile)
      exported.component = first;
  }
}

function valueFacet({ facets }: Exported): Facet | undefined {
  return facets.find(({ kind }) => kind === "class" || kind === "constant");
}

function requireSvelte({ files, missing }: Reader, candidates: Exported[]): void {
  for (const exported of candidates) {
    const node = valueFacet(exported)?.nodes[0];
    const file = node && files.loaded.get(node.getSourceFile().fileName);
    const isUnasked = file?.specifiers.includes("svelte") && files.findImport(file.pkg, "svelte").status === "unasked";
    if (node && isUnasked) missing.require(node, "Components are not recognised", "svelte");
  }
}

function* examine(reader: Reader, exported: Exported, depth: number): CompilerQuery<void> {
  const facet = valueFacet(exported);
  if (!facet || isSvelte(reader.files.locateNode(facet.nodes[0])?.pkg)) return;
  const type = yield* reader.checker.getTypeOfSymbol.gen(exported.symbol);
  const component = yield* recognise(reader, exported, facet.nodes[0], type);
  const isNamespace = exported.facets.some(({ kind }) => kind === "namespace");
  const mayHold = !isNamespace && depth < MAX_PART_DEPTH && (type.isObjectType() || type.isIntersectionType());
  const properties = mayHold && !isGenerated(facet.nodes[0]) ? yield* propertiesOf(reader.checker, type) : [];
  const candidates = possibleParts(reader, exported, properties);
  yield* each(candidates, (part) => examine(reader, part, depth + 1));
  const parts = candidates.filter((part) => part.component ?? part.children);

  if (component) markComponent(exported, component);
  else if (parts.length > 0 && parts.length === properties.length) {
    exported.facets = exported.facets.filter((other) => other !== facet);
  }
  addParts(exported, facet, parts);
}

function markComponent(exported: Exported, component: FoundComponent): void {
  const facet = valueFacet(exported);
  if (!facet) return;
  exported.component = component;
  // Tools declare the instance's type under the component's name.
  const others = exported.facets.filter(({ kind }) => kind === "namespace" || kind === "interface");
  exported.facets = [{ kind: "component", nodes: facet.nodes }, ...others];
}

/** A component's source file may be found by the name that it is exported with. */
function underName({ files }: Reader, component: FoundComponent, { names }: Exported): FoundComponent {
  const { origin, pkg } = component;
  return { ...component, sourceFile: findSourceFile(pkg, files.locateNode(origin)?.file ?? "", origin, names) };
}

function* recognise(
  reader: Reader,
  { names }: Exported,
  node: Node,
  type: Type,
): CompilerQuery<FoundComponent | undefined> {
  const declared = yield* componentTypeOf(reader.checker, type);
  const isDefaultOfGenerated = isGenerated(node) && declaredName(node) === GENERATED_NAME;
  if (!declared && !isDefaultOfGenerated) return undefined;
  const origin = originOf(reader, node);
  const place = reader.files.locateNode(origin);
  if (!place) return undefined;
  const render = isGenerated(origin) ? renderFunctionOf(origin) : undefined;
  const sourceFile = findSourceFile(place.pkg, place.file, origin, names);
  const ownPath = ast.isPropertySignatureDeclaration(origin) ? undefined : componentPathOf(place.file);
  const written = isGenerated(origin) ? undefined : declaredName(origin);
  const name = written && !written.startsWith("_") ? written : ownPath && nameFromPath(ownPath);
  const componentType = render ? yield* renderedTypeOf(reader.checker, render) : (declared ?? { form: "function" });
  return {
    type: componentType,
    origin,
    pkg: place.pkg,
    name,
    sourceFile,
  };
}
