import { getTokenAtPosition } from "typescript/ast";
import { type Diagnostic, DiagnosticCategory, type Program } from "typescript/sync";
import { commentOf } from "../../extract/typescript/symbols/comments.ts";
import { messageOf } from "../compiler-error.ts";

/** One program of a project, with the installed release and with the new one. */
export interface Programs {
  before: Program;
  after: Program;
}

/** The errors that only the new release brings. Only the files that have an error then are checked twice. */
export function newErrors(programs: Programs): Diagnostic[] {
  const { before, after } = programs;
  const errors = after.getSemanticDiagnostics().filter(({ category }) => category === DiagnosticCategory.Error);
  return withoutKnown(before, errors, (files) => before.getSemanticDiagnostics(files));
}

/** The uses, in some files, of what only the new release deprecates. */
export function newDeprecations({ before, after }: Programs, files: string[]): Diagnostic[] {
  const uses = files.length > 0 ? after.getSuggestionDiagnostics(files).filter((one) => one.reportsDeprecated) : [];
  return withoutKnown(before, uses, (some) =>
    before.getSuggestionDiagnostics(some).filter((one) => one.reportsDeprecated),
  );
}

/** The same complaint at the same place is not new, though it may now name other types. */
function withoutKnown(
  before: Program,
  found: Diagnostic[],
  earlier: (files: string[]) => readonly Diagnostic[],
): Diagnostic[] {
  const oldFiles = new Set(before.getSourceFileNames());
  const files = [...new Set(found.flatMap(({ fileName }) => (fileName && oldFiles.has(fileName) ? fileName : [])))];
  const keyOf = ({ fileName, pos, code, reportsDeprecated }: Diagnostic) =>
    `${reportsDeprecated || code} ${pos} ${fileName}`;
  const known = new Set(files.length > 0 ? earlier(files).map(keyOf) : []);
  return found.filter((diagnostic) => !known.has(keyOf(diagnostic)));
}

/** Names what is deprecated, with its author's advice. The compiler's own message spells out a whole signature. */
export function describeDeprecation(program: Program, diagnostic: Diagnostic): string {
  const { fileName, pos, end, relatedInformation: [tag] = [] } = diagnostic;
  const used = fileName && program.getSourceFile(fileName)?.text.slice(pos, end);
  const declaring = tag?.fileName && program.getSourceFile(tag.fileName);
  let advice: string | undefined;
  for (
    let node = declaring && tag && getTokenAtPosition(declaring, tag.pos);
    node && advice === undefined;
    node = node.parent
  ) {
    advice = commentOf(node).tags.find(({ name }) => name === "deprecated")?.text;
  }
  const subject = used && /^[\w$]+$/.test(used) ? `'${used}' is deprecated.` : messageOf(diagnostic);
  return `${subject} ${advice?.replace(/\s+/g, " ") ?? ""}`.trim();
}
