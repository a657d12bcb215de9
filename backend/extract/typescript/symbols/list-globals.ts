import type { Node } from "typescript/ast";
import * as ast from "typescript/ast";
import { listEntryPoints } from "../../../package/entry-points/entry-points.ts";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { isDeclaration } from "../../../package/file-kinds.ts";
import { MAX_NAMESPACE_DEPTH } from "../../limits.ts";
import { each } from "../batch.ts";
import { memberName } from "../print/names.ts";
import type { EntryModule, Reader, Root } from "../program/reader.ts";
import { byName, type Exported, entriesByFile, visibleFacets } from "./list-exports.ts";

/**
 * What a package adds to the global scope, and to the modules of other packages: each of those is a namespace under its
 * specifier. Only the package's own declarations count, so `Window` has the members that it adds and no others.
 */
export function listGlobals(reader: Reader, root: Root, module: EntryModule): Exported[] {
  // All the `declare module` blocks of a script share its globals, which are shown once.
  if (module.entry.ambient && listEntryPoints(root.pkg)[0] !== module.entry) return [];
  const declaring = declaringFiles(reader, root);
  const reached = declaring.length > 0 && root.modules.length > 1 ? reader.files.reachedFrom(module.path) : undefined;
  const statements = declaring
    .filter(({ path }) => reached?.has(path) ?? true)
    .flatMap(({ path, isScript }) =>
      (reader.program.getSourceFile(path)?.statements ?? []).flatMap((statement) =>
        globalStatements(reader, root, module, statement, isScript),
      ),
    );
  return listStatements(reader, statements, []);
}

const declaringByRoot = new WeakMap<Root, { path: string; isScript: boolean }[]>();

/** The files that may declare globals, found without fetching their syntax. */
function declaringFiles(reader: Reader, root: Root) {
  let declaring = declaringByRoot.get(root);
  if (!declaring) {
    const paths = root.files.map(({ path }) => path);
    const [modules] = reader.api.batch(each(paths, (path) => reader.checker.getSymbolOfSourceFile.gen(path)));
    declaring = paths
      .map((path, index) => ({
        path,
        isScript: isDeclaration(path) ? !modules[index] : isSourceScript(reader, root, path),
      }))
      .filter(({ path, isScript }) => isScript || /\bdeclare\s+(?:global|module)\b/.test(reader.files.textOf(path)));
    declaringByRoot.set(root, declaring);
  }
  return declaring;
}

/** The compiler is told to take all source for modules, as Deno does. To its users, a `.ts` file may still be a script. */
function isSourceScript({ files, program }: Reader, { pkg }: Root, path: string): boolean {
  const mayBe = pkg.runtime !== "deno" && /\.tsx?$/.test(path) && !/^(?:import|export)\s/m.test(files.textOf(path));
  return mayBe && program.getSourceFile(path)?.externalModuleIndicator === true;
}

function globalStatements(reader: Reader, root: Root, module: EntryModule, statement: Node, inScript: boolean): Node[] {
  if (!ast.isModuleDeclaration(statement)) return inScript ? [statement] : [];
  if (isGlobalBlock(statement)) return bodyOf(statement);
  if (!ast.isStringLiteral(statement.name)) return inScript ? [statement] : [];

  const nested = bodyOf(statement).filter(isGlobalBlock).flatMap(bodyOf);
  const specifier = statement.name.text;
  const entries = entriesByFile(reader, root);
  const isEntry = entries.has(`"${specifier}"`) || entries.has(`"node:${specifier}"`);
  if (isEntry || isRelative(specifier)) return nested;
  // An augmentation of the module that is being read shows in its exports.
  const found = reader.files.findImport(root.pkg, specifier);
  const isRead = found.status === "loaded" && found.pkg === root.pkg && module.entry.file === found.file;
  return isRead ? nested : [statement, ...nested];
}

function isGlobalBlock(node: Node): boolean {
  return ast.isModuleDeclaration(node) && ast.isIdentifier(node.name) && node.name.text === "global";
}

function bodyOf(node: Node): Node[] {
  const body = ast.isModuleDeclaration(node) ? node.body : undefined;
  if (!body) return [];
  return ast.isModuleBlock(body) ? [...body.statements] : [body];
}

function listStatements(reader: Reader, statements: Node[], parents: string[]): Exported[] {
  const groups = new Map<string, [Node, ...Node[]]>();
  for (const node of statements.flatMap(declaredBy)) {
    const name = node.name ? memberName(node.name) : "default";
    const group = groups.get(name);
    if (group) group.push(node);
    else groups.set(name, [node]);
  }
  const [symbols] = reader.api.batch(each([...groups.values()], ([node]) => reader.checker.getSymbolOfNode.gen(node)));
  const listed = [...groups].flatMap(([name, nodes], index): Exported[] => {
    const [symbol, facets, names] = [symbols[index], visibleFacets(nodes), [...parents, name]];
    if (!symbol || facets.length === 0) return [];
    const blocks = facets.find(({ kind }) => kind === "namespace")?.nodes;
    const isShallow = names.length <= MAX_NAMESPACE_DEPTH;
    const children = blocks && isShallow ? listStatements(reader, blocks.flatMap(bodyOf), names) : undefined;
    return [{ names, symbol, facets, partial: true, ...(children && { children }) }];
  });
  return listed.sort(byName);
}

function declaredBy(statement: Node): (Node & { name?: Node })[] {
  if (ast.isVariableStatement(statement)) return [...statement.declarationList.declarations];
  const declares =
    ast.isFunctionDeclaration(statement) ||
    ast.isClassDeclaration(statement) ||
    ast.isInterfaceDeclaration(statement) ||
    ast.isTypeAliasDeclaration(statement) ||
    ast.isEnumDeclaration(statement) ||
    (ast.isModuleDeclaration(statement) && !isGlobalBlock(statement));
  return declares ? [statement] : [];
}
