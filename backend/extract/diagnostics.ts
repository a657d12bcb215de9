import { TypeshelfError } from "../../shared/errors.ts";
import { formatIdentifier } from "../../shared/identifier.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import type { EntryFile } from "../package/entry-points/entry-points.ts";
import type { Release } from "../package/package-files.ts";
import { MAX_DIAGNOSTICS, TIME_LIMIT } from "./limits.ts";

export interface DiagnosticList {
  report(diagnostic: Diagnostic): void;
  diagnostics(): Diagnostic[];
}

/** Keeps each diagnostic once, up to the limit. */
export function collectDiagnostics() {
  const found = new Map<string, Diagnostic>();
  return {
    report: (diagnostic: Diagnostic) => void found.set(JSON.stringify(diagnostic), diagnostic),
    /** @param earlier They come first. */
    diagnostics(earlier: Diagnostic[] = []): Diagnostic[] {
      // Running out of time explains more than any other, so it is never among those that are cut.
      const all = [...earlier, ...found.values()].sort((a, b) => Number(isTimeLimit(b)) - Number(isTimeLimit(a)));
      const kept = all.slice(0, MAX_DIAGNOSTICS);
      const more = all.length - kept.length;
      return more > 0 ? [...kept, { code: "diagnostics-limit", message: `${more} more are not listed.` }] : kept;
    },
  };
}

function isTimeLimit({ code }: Diagnostic): boolean {
  return code === TIME_LIMIT.code;
}

/** An empty entry point is worth a page only where it leads to others. @throws `NO_API` otherwise. */
export function reportEmpty(
  list: DiagnosticList,
  root: { release: Release; entryPoints: EntryFile[] },
  entry: EntryFile,
) {
  if (root.entryPoints.length > 1) {
    list.report({ code: "no-exports", message: `${entry.importPath} exports nothing.`, file: entry.file });
    return;
  }
  const causes = list
    .diagnostics()
    .slice(0, 3)
    .map(({ message, file, line }) => (file ? `${file}:${line}: ${message}` : message));
  const summary = `${formatIdentifier(root.release)} exports nothing from ${entry.file}.`;
  throw new TypeshelfError("NO_API", [summary, ...causes].join(" "));
}
