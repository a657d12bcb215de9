import path from "node:path";
import { createFileSystemLayer } from "typescript/fs";
import { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } from "typescript/sync";
import { TypeshelfError } from "../../../shared/errors.ts";
import { findDocsComments } from "../../extract/conventions/docs-tag.ts";
import { findBlocks, keepOnly } from "../../extract/svelte-source/blocks.ts";
import { type Compiler, startCompiler } from "../../workers/compiler/start.ts";
import { applyEdits, lineAt } from "../rewrite/text-file.ts";
import { jsdocEdits } from "./jsdoc-tags.ts";
import { signatureAfter } from "./signatures.ts";

const OPTIONS = {
  allowJs: true,
  strict: true,
  allowImportingTsExtensions: true,
  jsx: JsxEmit.Preserve,
  target: ScriptTarget.ESNext,
  module: ModuleKind.Preserve,
  moduleResolution: ModuleResolutionKind.Bundler,
};

/** Updates the JSDoc tags of the comments that swiss-docs marks with `@`. The compiler starts at the first of them. */
export class MarkedComments {
  #compiler: Compiler | undefined;

  /** @throws `BAD_REQUEST` where the file has such a comment and does not parse. */
  update(file: string, text: string): string {
    if (!text.includes("DOCS:")) return text;
    // The scanner knows no lone carriage returns, and this keeps every offset.
    const comments = findDocsComments(file, text.replace(/\r(?!\n)/g, "\n")).filter(
      ({ tag }) => tag.updatable && !tag.alias,
    );
    if (comments.length === 0) return text;

    const script = scriptOf(path.resolve(file), text);
    this.#compiler ??= startCompiler();
    const snapshot = this.#compiler.api.createSnapshot({
      fileSystem: createFileSystemLayer([[script.file, script.text]]),
      createPrograms: [{ rootFiles: [script.file], compilerOptions: OPTIONS }],
    });
    try {
      const [program] = snapshot.operation.createdPrograms;
      const [problem] = program.getSyntacticDiagnostics(script.file);
      const source = program.getSourceFile(script.file);
      const checker = snapshot.getProject(program.id)?.checker;
      if (problem) {
        throw new TypeshelfError(
          "BAD_REQUEST",
          `It does not parse at line ${lineAt(text, problem.pos)}: ${problem.text}`,
        );
      }
      if (!source || !checker) throw new Error(`The compiler did not open ${script.file}`);
      const edits = comments.flatMap((comment) => {
        const signature = signatureAfter(comment.end, source, checker);
        return signature ? jsdocEdits(text, comment, signature) : [];
      });
      return applyEdits(text, edits);
    } finally {
      snapshot.dispose();
    }
  }

  close(): void {
    this.#compiler?.api.close();
  }
}

/** A component's scripts as a module of their own, with every offset kept. */
function scriptOf(file: string, text: string): { file: string; text: string } {
  if (!file.endsWith(".svelte")) return { file, text };
  const scripts = findBlocks(text).filter(({ tag }) => tag === "script");
  const isTypeScript = scripts.some(({ language }) => language === "ts" || language === "typescript");
  const contents = scripts.map(({ content }) => content);
  return { file: `${file}.scripts.${isTypeScript ? "ts" : "js"}`, text: keepOnly(text, contents) };
}
