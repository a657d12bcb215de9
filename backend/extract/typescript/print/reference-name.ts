import { isImportDeclaration, isNamedImports, type Node, type SourceFile } from "typescript/ast";
import { isWritten, printName } from "./names.ts";

const NUMBERED = /\$\d+$/;
const DOC_COMMENTS = /^[ \t]*\/\*\*.*?\*\//gms;

const namesByFile = new WeakMap<SourceFile, Map<string, string>>();

/** A name that refers to something. A bundler imports `ThingBase as Thing$1`, which reads better as `ThingBase`. */
export function printReferenceName(node: Node): string {
  const written = printName(node);
  if (!NUMBERED.test(written) || !isWritten(node)) return written;
  const file = node.getSourceFile();
  const names = namesByFile.get(file) ?? importedNames(file);
  namesByFile.set(file, names);
  return names.get(written) ?? written;
}

/** By numbered name. Leaves out those that are minified, or that may mean something else in the file. */
function importedNames({ statements, text }: SourceFile): Map<string, string> {
  const uses = new Map<string, number>();
  for (const word of text.replace(DOC_COMMENTS, "").match(/[\w$]+/g) ?? []) uses.set(word, (uses.get(word) ?? 0) + 1);
  const specifiers = statements
    .filter(isImportDeclaration)
    .flatMap(({ importClause }) => importClause?.namedBindings ?? [])
    .flatMap((bindings) => (isNamedImports(bindings) ? [...bindings.elements] : []));
  const names = new Map<string, string>();
  for (const { name, propertyName } of specifiers) {
    const imported = propertyName?.text ?? "";
    if (imported.includes(name.text.replace(NUMBERED, "")) && uses.get(imported) === 1) names.set(name.text, imported);
  }
  return names;
}
