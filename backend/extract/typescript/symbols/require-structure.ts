import { isBuiltin } from "node:module";
import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { declarationsOf, symbolKey } from "../program/lookup.ts";
import type { Reader, Root } from "../program/reader.ts";
import { jsxRuntimeOf } from "../program/virtual-files.ts";
import { signaturesOf, valueIn } from "./facets.ts";
import { originOfName, requireOrigin } from "./import-origin.ts";
import { type Exported, walkExported } from "./list-exports.ts";
import { baseTypesOf, inferenceNames, isJsx, lastPartOf, nameIn, shapingNames } from "./structure.ts";

/** Why a name matters: for the members that it passes on, or for the types that are inferred from it. */
type Use = "shape" | "inference";

interface Lead {
  name: Node;
  use: Use;
}

const LOSSES: Record<Use, string> = {
  shape: "Some inherited members are missing",
  inference: "Some inferred types are shown as any",
};

/**
 * Asks for the dependencies that give symbols their members and inferred types, and for the version of every other
 * import that their signatures may mention. It costs a few round trips, so it runs before any symbol is described.
 */
export function requireStructure(reader: Reader, root: Root, exports: readonly Exported[]): void {
  const touched = new Set(root.files.map(({ path }) => path));
  const seen = new Set<string>();
  let leads = [...walkExported(exports)].flatMap((exported) =>
    exported.facets
      .flatMap(({ nodes }) => nodes)
      .flatMap((node) => {
        touched.add(node.getSourceFile().fileName);
        return firstLeads(node, exported);
      }),
  );
  while (leads.length > 0) {
    reader.symbols.prefetchNames(leads.filter(({ name }) => !isJsx(name)).map(({ name }) => lastPartOf(name)));
    leads = leads.flatMap(({ name, use }) => {
      const symbol = isJsx(name) ? undefined : reader.symbols.targetAt(lastPartOf(name));
      if (!symbol) requireName(reader, name, use, seen);
      const path = symbol?.declarations[0]?.path;
      if (!symbol || !path || !reader.files.locate(path) || !isNew(seen, `${use} ${symbolKey(symbol)}`)) return [];
      touched.add(path);
      return declarationsOf(symbol).flatMap((node) => furtherLeads(node, use));
    });
  }
  const files = [...touched].flatMap((path) => reader.files.loaded.get(path) ?? []);
  reader.missing.requireVersions(reader.program, files);
}

function isNew(seen: Set<string>, key: string): boolean {
  return seen.size < seen.add(key).size;
}

function firstLeads(node: Node, { names }: Exported): Lead[] {
  const { type } = valueIn(node);
  const isAlias = ast.isTypeAliasDeclaration(node) && !ast.isUnionTypeNode(node.type);
  // The type of a constant is a link like any other, unless the constant is the whole API or a component.
  const isCentral = names.at(-1) === "default" || /\.svelte\b/.test(node.getSourceFile().fileName);
  const shapes = [...baseTypesOf(node), ...(isAlias ? [node.type] : []), ...(type && isCentral ? [type] : [])];
  return [...leadsTo("shape", shapes.flatMap(shapingNames)), ...leadsTo("inference", inferenceNames(node))];
}

function furtherLeads(node: Node, use: Use): Lead[] {
  const types = [
    ...baseTypesOf(node),
    ast.isTypeAliasDeclaration(node) ? node.type : valueIn(node).type,
    ...signaturesOf(node).map(({ type }) => (use === "inference" ? type : undefined)),
  ];
  const names = types.filter((type) => type !== undefined).flatMap(shapingNames);
  return [...leadsTo(use, names), ...leadsTo("inference", inferenceNames(node))];
}

function leadsTo(use: Use, names: Node[]): Lead[] {
  return names.map((name) => ({ name, use }));
}

function requireName(reader: Reader, name: Node, use: Use, seen: Set<string>): void {
  const source = name.getSourceFile();
  const place = reader.files.locate(source.fileName);
  const isMember = ast.isPropertyAccessExpression(name.parent) && name.parent.name === name;
  if (!place || isMember || !isNew(seen, `${use} ${source.fileName} ${isJsx(name) ? "<>" : name.getText()}`)) return;
  if (isJsx(name)) {
    const [runtime = ""] = jsxRuntimeOf(place, source.text);
    if (reader.files.findImport(place.pkg, runtime).status !== "loaded")
      reader.missing.require(name, LOSSES[use], runtime);
    return;
  }
  const origin = ast.isStringLiteralLikeNode(name) ? { specifier: name, names: [] } : originOfName(reader, name);
  if (origin) {
    // Node's base types are one line and a link. Plain JavaScript gains too little from its types to pay for them.
    const isSkipped = isBuiltin(origin.specifier.text) && (use === "shape" || !/tsx?$/.test(source.fileName));
    if (!isSkipped) requireOrigin(reader, origin, LOSSES[use]);
  } else if (nameIn(name.parent) === name) {
    for (const { fileName } of source.typeReferenceDirectives) {
      const isLoaded = reader.files.findImport(place.pkg, fileName).status === "loaded";
      if (fileName !== "node" && !isLoaded) reader.missing.require(name, LOSSES[use], fileName);
    }
  }
}

/** Looks up, in a few round trips, the names that listing the members of these symbols will follow one by one. */
export function prefetchBases(reader: Reader, exports: readonly Exported[]): void {
  const seen = new Set<string>();
  let declarations = [...walkExported(exports)].flatMap(({ facets }) => facets.flatMap(({ nodes }) => nodes));
  while (declarations.length > 0) {
    const names = declarations.flatMap(shapingTypes).flatMap(outermostNames).map(lastPartOf);
    reader.symbols.prefetchNames(names);
    declarations = names.flatMap((name) => {
      const symbol = reader.symbols.targetAt(name);
      const isLoaded = symbol && reader.files.locate(symbol.declarations[0]?.path ?? "");
      return isLoaded && isNew(seen, symbolKey(symbol)) ? declarationsOf(symbol) : [];
    });
  }
}

function shapingTypes(node: Node): Node[] {
  const type = ast.isTypeAliasDeclaration(node) ? node.type : valueIn(node).type;
  return [...baseTypesOf(node), ...baseTypesOf(node, ast.SyntaxKind.ImplementsKeyword), ...(type ? [type] : [])];
}

function outermostNames(type: Node): Node[] {
  return ast.isIntersectionTypeNode(type) ? type.types.flatMap(outermostNames) : [nameIn(type) ?? []].flat();
}
