import type { Node, SourceFile } from "typescript/ast";
import * as ast from "typescript/ast";
import { append } from "../../../../shared/collections.ts";
import { memoize } from "../../../../shared/memoize.ts";
import { isRelative } from "../../../package/entry-points/scan.ts";
import { nameParts } from "../program/syntax.ts";
import { printName } from "./names.ts";

/** What Rollup (`$1`, `$a`, `__default`) and API Extractor (`_2`) add to a name that is taken. */
const SUFFIX = /(?<=[^_$])(?:\$\d{1,3}|\$[a-z]|_\d|__default)$/;
/** As long as the names that bundlers give to what one chunk passes to another. */
const MINIFIED_LENGTH = 2;

/** What a file says about the names at its top. */
interface FileNames {
  declared: Set<string>;
  /** By local name. `name` is unset for a whole module and for its default export. */
  imported: Map<string, { specifier: string; name?: string }>;
  /** The names under which each local one is exported. */
  exported: Map<string, string[]>;
}

const namesOfFile = memoize(readNames);

/** Whether an export's name may be one that a bundler made up. */
export function mayBeGenerated(name: string): boolean {
  return name.length <= MINIFIED_LENGTH || SUFFIX.test(name);
}

/**
 * A name that refers to something, as a user would write it: `React$1.FC` is `React.FC`.
 * @param place The node in whose file the name is looked up.
 */
export function printReferenceName(node: Node, place: Node): string {
  const [first = printName(node), ...rest] = nameParts(node)?.map(printName) ?? [];
  if (rest.length > 0 && first.includes("_")) {
    // A module that the author never imported is named after its specifier: `react_jsx_runtime`.
    const specifier = namesIn(place).imported.get(first)?.specifier;
    if (specifier?.replace(/\W/g, "_") === first.replace(/\$?\d{1,3}$/, "") && specifier !== first)
      return rest.join(".");
  }
  return [withoutNumber(first, place), ...rest].join(".");
}

/** A name at the top of a file, less the number that a bundler added. It keeps one where the rest means another export. */
export function withoutNumber(name: string, place: Node): string {
  if (!SUFFIX.test(name)) return name;
  const { declared, imported, exported } = namesIn(place);
  const plain = name.replace(SUFFIX, "");
  const publicNames = (exported.get(name) ?? []).filter((each) => each !== "default" && each.length > MINIFIED_LENGTH);
  const [publicName] = publicNames;
  if (publicName) return publicNames.find((each) => each === plain || each === name) ?? publicName;

  const source = imported.get(name);
  if (source?.name === name) return name;
  if (source && source.name === undefined) return plain;
  if (source?.name && source.name !== plain && !mayBeGenerated(source.name) && !declared.has(source.name))
    return source.name;
  // `UTF_8` is a name like any other.
  if (!source && !/\$\d/.test(name) && !declared.has(plain) && !imported.has(plain)) return name;
  if (!declared.has(plain) || !exported.has(plain)) return plain;
  return source?.name && !isRelative(source.specifier)
    ? `import(${JSON.stringify(source.specifier)}).${source.name}`
    : name;
}

function namesIn(place: Node): FileNames {
  return namesOfFile(place.getSourceFile());
}

function readNames({ statements }: SourceFile): FileNames {
  const names: FileNames = { declared: new Set(), imported: new Map(), exported: new Map() };
  const addExport = (local: string, name: string) => append(names.exported, local, name);
  for (const statement of statements) {
    if (ast.isImportDeclaration(statement)) readImport(statement, names.imported);
    else if (ast.isExportDeclaration(statement)) {
      const clause = statement.moduleSpecifier ? undefined : statement.exportClause;
      for (const { name, propertyName = name } of clause && ast.isNamedExports(clause) ? clause.elements : [])
        addExport(propertyName.text, name.text);
    } else {
      const isExported = "modifierFlags" in statement && Number(statement.modifierFlags) & ast.ModifierFlags.Export;
      for (const node of ast.isVariableStatement(statement) ? statement.declarationList.declarations : [statement]) {
        const { name }: { kind: ast.SyntaxKind; name?: Node } = node;
        if (!name || !ast.isIdentifier(name)) continue;
        names.declared.add(name.text);
        if (isExported) addExport(name.text, name.text);
      }
    }
  }
  return names;
}

function readImport({ importClause, moduleSpecifier }: ast.ImportDeclaration, imported: FileNames["imported"]): void {
  const specifier = ast.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : "";
  const bindings = importClause?.namedBindings;
  if (importClause?.name) imported.set(importClause.name.text, { specifier });
  if (bindings && ast.isNamespaceImport(bindings)) imported.set(bindings.name.text, { specifier });
  for (const { name, propertyName = name } of bindings && ast.isNamedImports(bindings) ? bindings.elements : [])
    imported.set(name.text, { specifier, ...(propertyName.text !== "default" && { name: propertyName.text }) });
}
