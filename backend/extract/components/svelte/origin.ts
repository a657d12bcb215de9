import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { append } from "../../../../shared/collections.ts";
import { memoize } from "../../../../shared/memoize.ts";
import type { PackageFiles } from "../../../package/package-files.ts";
import { printName } from "../../typescript/print/names.ts";
import { declarationsOf } from "../../typescript/program/lookup.ts";
import type { Reader } from "../../typescript/program/reader.ts";
import { componentPathOf, nameFromPath } from "../../typescript/program/svelte/paths.ts";
import { unwrap } from "../../typescript/symbols/assignments.ts";
import { declaredName, valueIn } from "../../typescript/symbols/facets.ts";
import { lastPartOf } from "../../typescript/symbols/structure.ts";

/** The declaration that a component comes from, behind `typeof Base`, `const Alias = Base` and `Object.assign(Base, …)`. */
export function originOf(reader: Reader, declaration: Node): Node {
  const seen = new Set([declaration]);
  let origin = declaration;
  for (const node of seen) {
    origin = node;
    const name = baseNameIn(node);
    const written = ast.isShorthandPropertyAssignment(node)
      ? reader.checker.getShorthandAssignmentValueSymbol(node)
      : name && reader.symbols.at(lastPartOf(name));
    const symbol = reader.symbols.resolve(written);
    const next = symbol && declarationsOf(symbol).find(declaresValue);
    if (next) seen.add(next);
  }
  return origin;
}

function declaresValue(node: Node): boolean {
  return !ast.isTypeAliasDeclaration(node) && !ast.isInterfaceDeclaration(node) && !ast.isModuleDeclaration(node);
}

function baseNameIn(node: Node): Node | undefined {
  const { type, initializer } = valueIn(node);
  const [first] = type && ast.isIntersectionTypeNode(type) ? type.types : [type];
  if (first && ast.isTypeQueryNode(first)) return first.exprName;
  if (first && ast.isImportTypeNode(first) && first.isTypeOf) return first;
  return initializer && nameInValue(initializer);
}

function nameInValue(value: Node): Node | undefined {
  const node = unwrap(value);
  if (ast.isAsExpression(node)) return nameInValue(node.expression);
  if (ast.isIdentifier(node) || ast.isPropertyAccessExpression(node)) return node;
  const target = ast.isCallExpression(node) && printName(node.expression) === "Object.assign" && node.arguments[0];
  return target ? nameInValue(target) : undefined;
}

/**
 * The `.svelte` file that a declaration describes. Where the two are not side by side (`types/` and `src/`, or one
 * `index.d.ts` for all), it is the file of the component's name that is nearest to the declaration.
 */
export function findSourceFile(
  pkg: PackageFiles,
  declarationFile: string,
  node: Node,
  names: string[],
): string | undefined {
  const beside = componentPathOf(declarationFile);
  const isDefault = !ast.isPropertySignatureDeclaration(node);
  if (beside && isDefault && pkg.files.index.has(beside)) return beside;
  const own = beside && isDefault ? nameFromPath(beside) : declaredName(node);
  const candidates = [names.join(""), own].map((name) => componentsIn(pkg).get(name?.toLowerCase() ?? ""));
  const ranked = (beside && isDefault ? candidates[1] : (candidates[0] ?? candidates[1]))
    ?.map((path) => ({ path, score: sharedFolders(path, declarationFile) }))
    .sort((a, b) => b.score - a.score);
  const [best, second] = ranked ?? [];
  return best && best.score !== second?.score ? best.path : undefined;
}

const componentsIn = memoize((pkg: PackageFiles) => {
  const byName = new Map<string, string[]>();
  for (const path of pkg.files.index.keys()) {
    const name = path.endsWith(".svelte") && nameFromPath(path).toLowerCase();
    if (name) append(byName, name, path);
  }
  return byName;
});

function sharedFolders(path: string, other: string): number {
  const folders = new Set(other.split("/").slice(0, -1));
  return path.split("/").filter((folder) => folders.has(folder)).length;
}
