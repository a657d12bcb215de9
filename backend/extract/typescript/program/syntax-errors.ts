import type { Program } from "typescript/sync";
import type { Diagnostic } from "../../../../shared/manifest/parts.ts";
import { MAX_SYNTAX_ERRORS_PER_FILE } from "../../limits.ts";
import { typesUnknown } from "./svelte/diagnostics.ts";
import { isGeneratedPath } from "./svelte/paths.ts";
import type { LoadedFile, VirtualFiles } from "./virtual-files.ts";

const STATEMENT_START =
  /^(?:\/\*\*|(?:export|import|declare|function|async|class|interface|type|enum|namespace|const|let|var)\b|(?:module\.)?exports\b)/gm;

/** The parser's own errors. The others are about syntax that is fine in another kind of file. */
const FIRST_NON_PARSER_CODE = 8000;
const JSX_CODES = 17_000;

/**
 * Reports the first syntax errors of each file. Where the parser did not recover from one, the broken statement is
 * blanked, so that the declarations after it are read.
 * @returns Whether any text changed, which calls for a new program.
 */
export function mendSyntaxErrors(
  program: Program,
  files: VirtualFiles,
  checked: LoadedFile[],
  report: (diagnostic: Diagnostic) => void,
): boolean {
  const errors = checked.length > 0 ? program.getSyntacticDiagnostics(checked.map(({ path }) => path)) : [];
  const isFatal = ({ code }: { code: number }) => code < FIRST_NON_PARSER_CODE || code >= JSX_CODES;
  let changed = false;
  for (const file of errors.length > 0 ? checked : []) {
    const own = errors.filter((error) => error.fileName === file.path && isFatal(error)).sort((a, b) => a.pos - b.pos);
    const source = own.length > 0 ? program.getSourceFile(file.path) : undefined;
    if (!source) continue;
    if (isGeneratedPath(file.path)) {
      report(typesUnknown(file.file, "What svelte2tsx makes of it does not parse."));
      continue;
    }
    const { text, statements } = source;
    const starts = [...text.matchAll(STATEMENT_START)].map((match) => match.index);
    let reportedUpTo = -1;
    let reported = 0;
    for (const error of own) {
      if (error.pos <= reportedUpTo || ++reported > MAX_SYNTAX_ERRORS_PER_FILE) continue;
      const statement = statements.findLast((candidate) => candidate.getStart() < error.pos) ?? statements[0];
      const start = statement?.getStart() ?? 0;
      const end = starts.find((index) => index > start) ?? text.length;
      const at = Math.min(error.pos, text.slice(0, end).trimEnd().length);
      const line = source.getLineAndCharacterOfPosition(at).line + 1;
      const runsOn = !statement || statement.end > end || error.pos >= text.slice(0, end).trimEnd().length;
      // Without indentation, the lines of a sound block look like statements of their own.
      const drops =
        runsOn && !/^(?:export\s+)?(?:declare\s+)?(?:module|namespace|global)\b/.test(text.slice(start, end));
      const outcome = drops ? "The statement is left out." : "The declaration may be incomplete.";
      const message = `${error.text} ${outcome}`;
      report({ code: "syntax-error", message, file: file.file, line: file.originalLine?.(line) ?? line });
      reportedUpTo = end;
      if (!drops) continue;
      files.put(file, blank(text, statement?.pos ?? 0, end));
      changed = true;
      break;
    }
  }
  return changed;
}

/** Keeps every offset and line number. */
export function blank(text: string, start: number, end: number): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, " ") + text.slice(end);
}
