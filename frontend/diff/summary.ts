import { groupBy } from "../../shared/collections.ts";
import type { Affects, ApiDiff, Change, Requirement } from "../../shared/diff.ts";
import { code } from "../text/syntax.ts";

/** With the headline and the removed exports, these fill one screen. */
const MAX_LINES = 12;
const MAX_LINES_PER_SYMBOL = 2;
const MAX_NAMED_EXPORTS = 10;
const MAX_NAMED_MEMBERS = 6;

/** A sentence of the summary, in the form of a reason, with the change that it leads to. */
export interface SummaryLine {
  text: string;
  change?: Change;
}

export function countAffecting({ changes }: ApiDiff, affects: Affects): number {
  return changes.filter((change) => change.affects === affects).length;
}

/** Some dependency could not be read, so a change may have been missed. */
export function hasGaps({ diagnostics, incomplete }: ApiDiff): boolean {
  return incomplete === true || diagnostics.some(({ code }) => code === "unresolved-import");
}

/** What most callers will meet: packaging, then the most central changes, then the exports that are gone. */
export function summarize({ changes, requirements }: ApiDiff): SummaryLine[] {
  const breaks = changes.filter(({ affects }) => affects === "callers");
  const isGone = ({ change, subject, renamedTo }: Change) =>
    change === "removed" && (subject === "symbol" || subject === "entry") && !renamedTo;
  const gone = breaks.filter(isGone);
  const bySymbol = groupBy(
    breaks.filter((one) => gone.length === 1 || !isGone(one)),
    ({ symbol }) => symbol,
  );
  const perSymbol = breaks.length > MAX_LINES ? MAX_LINES_PER_SYMBOL : MAX_LINES;
  const lines = [...bySymbol.values()].flatMap((own) => linesOf(own).slice(0, perSymbol));
  const names = [...new Set(gone.map(({ symbol, entry }) => symbol || entry))];
  const narrowed = requirements.filter((requirement) => requirement.narrowed);
  return [
    ...lines.slice(0, MAX_LINES),
    ...(gone.length > 1 ? [{ text: `Removed: ${listOf(names, MAX_NAMED_EXPORTS)}.`, change: gone[0] }] : []),
    ...(narrowed.length > 0 ? [{ text: narrowed.slice(0, MAX_NAMED_MEMBERS).map(requirementText).join(" ") }] : []),
  ];
}

export function requirementText({ field, name, before, after }: Requirement): string {
  const subject = field === "engines" ? code(name) : `the peer ${code(name)}`;
  if (after === undefined) return `It no longer states a version of ${subject}.`;
  return `It now needs ${subject} ${code(after)}${before === undefined ? "" : ` (was ${code(before)})`}.`;
}

/** A symbol's plainly removed members share a line, in the place of the first. */
function linesOf(changes: Change[]): SummaryLine[] {
  const lost = changes.filter(
    ({ change, subject, renamedTo }) => change === "removed" && subject === "member" && !renamedTo,
  );
  return changes.flatMap((change) => {
    if (lost.length < 2 || !lost.includes(change)) return { text: withEntry(change), change };
    const names = lost.flatMap(({ member }) => member ?? []);
    return change === lost[0]
      ? { text: `${code(change.symbol)} no longer has ${listOf(names, MAX_NAMED_MEMBERS)}.`, change }
      : [];
  });
}

/** A change of packaging names no symbol, so it says which entry point it is about unless that is the main one. */
function withEntry({ symbol, entry, change, reason }: Change): string {
  return symbol === "" && change === "changed" && entry !== "." ? `${code(entry)}: ${reason}` : reason;
}

export function listOf(names: string[], limit: number): string {
  const more = names.length - limit;
  return names.slice(0, limit).map(code).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
