import type { Diagnostic } from "../../../shared/manifest/parts.ts";
import { isDeclaration } from "../../package/file-kinds.ts";
import { readText } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { type Dialect, type DocNode, type Location, parseDeclarations } from "./binding.ts";
import type { Statement } from "./clauses.ts";
import { Code } from "./code.ts";
import { readStatements } from "./statements.ts";

export interface SourceFile {
  pkg: PackageFiles;
  path: string;
  code: Code;
  statements: Statement[];
  dialect: Dialect;
  /** Its types are in its JSDoc. */
  isJavaScript: boolean;
}

/** What deno_doc finds in a file. */
export interface FileNodes {
  nodes: DocNode[];
  /** The token at one of deno_doc's locations. */
  indexOf(location: Location): number;
}

/** Each syntax error costs another parse, so a file with more than this many is given up. */
const MAX_SYNTAX_ERRORS = 10;

const STARTS_STATEMENT =
  /^(?:export|import|declare|const|let|var|function|async|class|abstract|interface|type|enum|namespace)\b/;
const PLAIN_SPACE = /[\t\v\f\u2028\u2029]/g;

export function openFile(pkg: PackageFiles, path: string): SourceFile {
  const code = new Code(readText(pkg.files, path) ?? "");
  const dialect = isDeclaration(path) ? "d.ts" : /\.[cm]?ts$/.test(path) ? "ts" : "tsx";
  return { pkg, path, code, statements: readStatements(code), dialect, isJavaScript: /\.[cm]?jsx?$/.test(path) };
}

/** Runs deno_doc on a file. It refuses a file with a syntax error, so the statement that holds one is left out. */
export async function readNodes(file: SourceFile, report: (diagnostic: Diagnostic) => void): Promise<FileNodes> {
  let text = textForDenoDoc(file);
  let why = `it has more than ${MAX_SYNTAX_ERRORS} syntax errors`;
  for (let errors = 0; errors <= MAX_SYNTAX_ERRORS; errors++) {
    const parsed = await parseDeclarations(text, file.dialect);
    if (parsed.status === "parsed") return { nodes: parsed.nodes, indexOf: locator(file.code, text) };
    if (parsed.status === "too deep") {
      why = "its code nests too deeply for deno_doc";
      break;
    }
    const mended = withoutStatementAt(text, parsed.line);
    const message = `${parsed.message}. The statement is left out.`;
    report({ code: "syntax-error", message, file: file.path, line: Math.min(parsed.line, mended.lastLine) });
    text = mended.text;
  }
  report({ code: "files-unread", message: `${file.path} was not read: ${why}.`, file: file.path });
  return { nodes: [], indexOf: () => 0 };
}

/**
 * The file with the same offsets, but without what deno_doc would follow (imports and re-exports), drop (`@ignore`)
 * or not know (`accessor`, `using`, import attributes).
 */
function textForDenoDoc({ code, statements }: SourceFile): string {
  const edits = code.comments
    .filter(({ text }) => text.startsWith("/**") && text.endsWith("*/"))
    .map(({ start, end }) => ({ start, end, standIn: "" }));
  for (const { from, to, standIn = ";" } of statements) {
    edits.push({ start: code.tokens[from]?.start ?? 0, end: code.tokens[to - 1]?.end ?? 0, standIn });
  }
  for (const [index, { text, start, end }] of code.tokens.entries()) {
    const modifiesWord = code.is(index + 1, "word") && !code.startsLine(index + 1) && code.at(index - 1) !== ".";
    if (text === "accessor" && modifiesWord && ["=", ":", ";", "?", "!"].includes(code.at(index + 2)))
      edits.push({ start, end, standIn: "" });
    if (text === "using" && modifiesWord && ["=", ":", "of"].includes(code.at(index + 2))) {
      edits.push({
        start: code.at(index - 1) === "await" ? (code.tokens[index - 1]?.start ?? start) : start,
        end,
        standIn: "const",
      });
    }
    const isImportOptions = text === "import" && code.at(index + 1) === "(" && code.at(index + 3) === ",";
    if (isImportOptions) {
      edits.push({
        start: code.tokens[index + 3]?.start ?? 0,
        end: code.tokens[code.after(index + 1) - 1]?.start ?? 0,
        standIn: "",
      });
    }
  }
  let text = "";
  for (const { start, end, standIn } of edits.sort((a, b) => a.start - b.start)) {
    if (start < text.length || end < start + standIn.length) continue;
    text += code.text.slice(text.length, start) + standIn + blank(code.text.slice(start + standIn.length, end));
  }
  return (text + code.text.slice(text.length)).replace(PLAIN_SPACE, " ");
}

function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => " ".repeat(line.length));
}

/** Blanks the top-level statement around a line, going by the keywords that start lines. */
function withoutStatementAt(text: string, line: number): { text: string; lastLine: number } {
  const lines = text.split("\n");
  const starts = (candidate: string) => STARTS_STATEMENT.test(candidate);
  // A bracket that is never closed is noticed only at the next statement.
  const noticedLate = starts(lines[line - 1] ?? "") && isLeftOpen(lines.slice(0, line - 1).join("\n"));
  const last = noticedLate ? line - 1 : line;
  const from = Math.max(lines.slice(0, last).findLastIndex(starts), 0);
  const next = lines.findIndex((candidate, index) => index >= last && starts(candidate));
  const to = next < 0 ? lines.length : next;
  return {
    text: lines.map((each, index) => (index >= from && index < to ? blank(each) : each)).join("\n"),
    lastLine: lines.slice(0, to).findLastIndex((each) => each.trim() !== "") + 1,
  };
}

function isLeftOpen(text: string): boolean {
  const code = new Code(text);
  return code.tokens.some((token, index) => ["(", "[", "{"].includes(token.text) && code.after(index) === index + 1);
}

function locator(code: Code, text: string): FileNodes["indexOf"] {
  const astral = [...text.matchAll(/[\u{10000}-\u{10ffff}]/gu)].map((match) => match.index);
  return ({ line, col }) => {
    const start = code.lines.startOf(line) ?? 0;
    let offset = start + col;
    for (const position of astral) if (position >= start && position < offset) offset++;
    return code.indexAt(offset);
  };
}
