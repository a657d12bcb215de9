import { isStringLiteralLikeNode, type Node } from "typescript/ast";
import type { Diagnostic as CompilerDiagnostic } from "typescript/sync";
import { listEntryPoints } from "../package/entry-points/entry-points.ts";
import { isRelative } from "../package/entry-points/scan.ts";
import { createFileSet, readBytes } from "../package/file-set.ts";
import type { TaskContext } from "./engine.ts";
import { type Reader, withReader } from "./typescript/program/reader.ts";
import { jsxRuntimeOf } from "./typescript/program/virtual-files.ts";
import { isJsx } from "./typescript/symbols/structure.ts";
import { type Outcome, packageOf } from "./workspace.ts";

/** A piece of code to check as a module of the package. */
export interface Example {
  /** A name for it that no file of the package has. Its relative imports start there. */
  file: string;
  code: string;
  /** Statements of one line each that it may count on. One that clashes with its own names is dropped. */
  prelude: string[];
}

export interface ExampleError {
  file: string;
  /** In the example's code, from 1. */
  line: number;
  message: string;
}

/** "Implicitly has an 'any' type", in all its forms. Examples are kept short, and many are JavaScript. */
const isImplicitAny = ({ code }: CompilerDiagnostic) => code >= 7005 && code <= 7057;

/** "Cannot find name", with its suggestions. */
const UNKNOWN_NAME = new Set([2304, 2552, 18004]);
/** How the compiler tells two types of one name apart. The path is none of the author's. */
const INNER_PATH = /import\("\/[^"]{1,500}"\)\./g;

/** Type-checks examples against their package and all that it imports. Nothing is run. */
export async function checkExamples(
  { root, examples }: { root: string; examples: Example[] },
  context: TaskContext,
): Promise<Outcome<ExampleError[]>> {
  const first = await compile(root, examples, context);
  if (first.status === "needs") return first;
  const failed = new Set(first.value.map(({ file, line }) => `${file}:${line}`));
  const trimmed = examples.map(({ file, code, prelude }) => {
    const firstLine = code.split("\n").length + 1;
    return { file, code, prelude: prelude.filter((_, index) => !failed.has(`${file}:${firstLine + index}`)) };
  });
  const hasClash = trimmed.some(({ prelude }, index) => prelude.length !== examples[index]?.prelude.length);
  return hasClash ? compile(root, trimmed, context) : first;
}

function compile(root: string, examples: Example[], context: TaskContext): Promise<Outcome<ExampleError[]>> {
  const pkg = packageOf(context.workspace, root);
  // Imports are hoisted, so the prelude can come last and leave the example's lines as they are.
  const texts = new Map(examples.map(({ file, code, prelude }) => [file, [code, ...prelude].join("\n")]));
  const own = [...pkg.files.index.keys()].map((file) => [file, readBytes(pkg.files, file) ?? ""] as const);
  const extended = {
    ...pkg,
    files: createFileSet([...own, ...texts]),
    entryPoints: [
      ...listEntryPoints(pkg),
      ...examples.map(({ file }) => ({ path: `./${file}`, importPath: file, file })),
    ],
  };
  const packages = new Map(context.workspace.packages).set(root, extended);
  // The program must not be kept, or be taken for that of the package alone.
  const workspace = { ...context.workspace, id: crypto.randomUUID(), staysOpen: false, packages };
  return withReader({ ...context, workspace }, [{ root, all: true }], (reader) => {
    requireImports(reader);
    if (reader.missing.needs.length > 0) return undefined;
    return examples.flatMap(({ file, code }) => {
      const path = reader.files.pathOf(extended, file);
      const syntactic = reader.program.getSyntacticDiagnostics(path);
      const found = syntactic.length > 0 ? syntactic.slice(0, 1) : reader.program.getSemanticDiagnostics(path);
      // An unknown name has no type, which makes further errors that are none.
      const unknown = found.filter((diagnostic) => UNKNOWN_NAME.has(diagnostic.code));
      const inPrelude = found.filter(({ startPosition }) => (startPosition?.line ?? 0) >= code.split("\n").length);
      return (unknown.length > 0 ? [...unknown, ...inPrelude] : found)
        .filter((diagnostic) => !isImplicitAny(diagnostic))
        .map(({ startPosition, text }) => ({
          file,
          line: (startPosition?.line ?? 0) + 1,
          message: text.replace(INNER_PATH, ""),
        }));
    });
  });
}

/** A type that is missing may hide an error or cause one, so every import counts. */
function requireImports({ files, program, missing }: Reader): void {
  for (const loaded of files.loaded.values()) {
    const isUnasked = (specifier: string) => files.findImport(loaded.pkg, specifier).status === "unasked";
    const source = loaded.specifiers.some(isUnasked) && program.getSourceFile(loaded.path);
    if (!source) continue;
    const written = source.imports.filter(isStringLiteralLikeNode).map(({ text }) => text);
    for (const specifier of [...written, ...jsxRuntimeOf(loaded, source.text).filter(() => hasJsx(source))]) {
      if (!isRelative(specifier) && isUnasked(specifier)) missing.require(source, "Not checked", specifier);
    }
  }
}

function hasJsx(node: Node): boolean {
  return isJsx(node) || Boolean(node.forEachChild(hasJsx));
}
