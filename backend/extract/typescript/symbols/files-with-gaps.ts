import { isBuiltin } from "node:module";
import * as ast from "typescript/ast";
import type { Program } from "typescript/sync";
import { append } from "../../../../shared/collections.ts";
import { memoize } from "../../../../shared/memoize.ts";
import { importTypeSpecifier } from "../print/types.ts";
import { nameParts } from "../program/syntax.ts";
import type { VirtualFiles } from "../program/virtual-files.ts";
import { nameIn } from "./structure.ts";

/** The files from which imports lead to something that is not loaded. No name in any other file can be unresolved for that reason. */
export const filesWithGaps = memoize((program: Program, files: VirtualFiles): ReadonlySet<string> => {
  const found = new Set<string>();
  const importers = new Map<string, string[]>();
  for (const { pkg, path, specifiers, originalLine } of files.loaded.values()) {
    const isGap = (specifier: string) =>
      specifier !== "node" &&
      files.findImport(pkg, specifier).status !== "loaded" &&
      (!isBuiltin(specifier) || mayIntersectNodeTypes(program, files, path));
    // What a generated file imports is not on record.
    if (originalLine || files.hasBrokenImport(path) || specifiers.some(isGap)) found.add(path);
    for (const next of files.importsOf(path)) append(importers, next, path);
  }
  for (const path of found) for (const importer of importers.get(path) ?? []) found.add(importer);
  return found;
});

/** Node's types are only linked to, unless one is part of an intersection. */
function mayIntersectNodeTypes(program: Program, files: VirtualFiles, path: string): boolean {
  const file = files.textOf(path).includes("&") ? program.getSourceFile(path) : undefined;
  return file !== undefined && intersectsNodeTypes(file);
}

const intersectsNodeTypes = memoize((file: ast.SourceFile): boolean => {
  const [imported, operands] = [new Set<string>(), [] as ast.Node[]];
  const isNode = (specifier?: ast.Node) =>
    specifier && ast.isStringLiteralLikeNode(specifier) && isBuiltin(specifier.text);
  const pending = [{ node: file as ast.Node, isInImport: false }];
  for (const { node, isInImport } of pending) {
    if (isInImport && ast.isIdentifier(node)) imported.add(node.text);
    if (ast.isIntersectionTypeNode(node)) operands.push(...node.types.flatMap((type) => nameIn(type) ?? []));
    const opens = ast.isImportDeclaration(node) && isNode(node.moduleSpecifier) === true;
    node.forEachChild((child) => void pending.push({ node: child, isInImport: isInImport || opens }));
  }
  return operands.some((name) =>
    ast.isImportTypeNode(name)
      ? isNode(importTypeSpecifier(name))
      : imported.has(nameParts(name)?.[0]?.getText() ?? ""),
  );
});
