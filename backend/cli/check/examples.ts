import path from "node:path/posix";
import type { Code } from "mdast";
import { visit } from "unist-util-visit";
import { exampleMarkdown } from "../../../frontend/markdown/example.ts";
import { parseMarkdown } from "../../../frontend/markdown/parse.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { listSymbols } from "../../../shared/symbols.ts";
import type { Example } from "../../extract/check-examples.ts";
import { isScriptLanguage } from "../../extract/comments/fences.ts";
import { type PackageFiles, releaseKey } from "../../package/package-files.ts";
import type { LocalContext } from "../../project/local-context.ts";
import type { OwnComment } from "./comments.ts";
import { commentStart, type Finding, lineAt } from "./finding.ts";

/** As in `ts ignore`, the word that Deno and rustdoc use. */
const SKIP_WORD = /(?:^|[\s,])(?:ignore|no-check)(?:$|[\s,])/;
const NODE_GLOBALS = ["process", "Buffer", "require", "__dirname", "__filename"];

/** Type-checks the code blocks of a package's `@example` tags. */
export async function checkExamples(
  local: LocalContext,
  pkg: PackageFiles,
  manifests: DocManifest[],
  comments: OwnComment[],
): Promise<Finding[]> {
  // A symbol that several entry points export has its comment in each.
  const blocks = new Map<string, { comment: OwnComment; block: Code }>();
  for (const comment of comments.filter(({ file }) => !file.endsWith(".svelte"))) {
    for (const block of (comment.doc.examples ?? []).flatMap(codeBlocks)) {
      const key = `${comment.file}:${comment.line}:${block.value}`;
      if (!blocks.has(key)) blocks.set(key, { comment, block });
    }
  }
  const examples = [...blocks.values()].map(({ comment, block }, index) => ({
    comment,
    example: exampleOf(block, comment, index, manifests),
  }));
  if (examples.length === 0) return [];

  const job = { root: releaseKey(pkg.release), examples: examples.map(({ example }) => example) };
  const errors = await local.services.catalog.run("examples", job, [pkg.release], local.caller(pkg.release));
  return examples.flatMap(({ comment, example }) =>
    errors
      .filter((error) => error.file === example.file)
      .map((error) => ({
        rule: "examples",
        file: comment.file,
        line: lineInFile(comment, example.code, error.line),
        message: `The example does not type-check: ${error.message}`,
      })),
  );
}

/** An included example is not in its comment, and is placed at the declaration. */
function lineInFile({ text, line }: OwnComment, code: string, lineInCode: number): number {
  const [lines, wanted] = [text.split("\n"), code.split("\n")];
  const from = lineAt(text, commentStart(text, line)) - 1;
  const start = lines.findIndex(
    (_, index) => index >= from && wanted.every((each, offset) => lines[index + offset]?.includes(each.trim())),
  );
  return start < 0 ? line : start + lineInCode;
}

function codeBlocks(example: string): Code[] {
  const blocks: Code[] = [];
  visit(parseMarkdown(exampleMarkdown(example)), "code", (block) => {
    if (isScriptLanguage(block.lang?.toLowerCase() ?? "ts") && !SKIP_WORD.test(block.meta ?? "")) blocks.push(block);
  });
  return blocks;
}

function exampleOf(
  { value: code, lang }: Code,
  { file, manifest }: OwnComment,
  index: number,
  all: DocManifest[],
): Example {
  const words = new Set(code.match(/[\p{L}\p{N}_$]+/gu));
  // Few authors mark JSX as such, and the old `<Type>value` is rarer still.
  const ending = lang?.endsWith("x") || /<\/[\w.]*>|\/>/.test(code) ? "tsx" : "ts";
  const ofNode = NODE_GLOBALS.some((name) => words.has(name));
  return {
    file: path.join(path.dirname(file), `typeshelf-example-${index}.${ending}`),
    code,
    prelude: [...importsOf([manifest, ...all], words), ...(ofNode ? ['import "node:process";'] : [])],
  };
}

/** An example may use what the package exports without importing it. The first entry point that has a name gives it. */
function importsOf(manifests: DocManifest[], words: Set<string>): string[] {
  const imports = new Map<string, string>();
  for (const { exports, entry, entryPoints } of manifests) {
    const from = JSON.stringify(entryPoints.find((each) => each.path === entry)?.importPath);
    for (const { doc } of listSymbols(exports)) {
      const [name = "", clause] =
        doc.name === "default" ? [doc.displayName, doc.displayName] : [doc.name, `{ ${doc.name} }`];
      if (words.has(name) && !imports.has(name)) imports.set(name, `import ${clause} from ${from};`);
    }
  }
  return [...imports.values()];
}
