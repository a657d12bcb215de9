import { groupBy } from "../../shared/collections.ts";
import type { Affects, ApiDiff, Change, Requirement } from "../../shared/diff.ts";
import { code } from "../text/syntax.ts";

/** With the headline and the removed exports, these fill one screen. */
const MAX_LINES = 14;
const MAX_NAMED_EXPORTS = 10;
const MAX_NAMED_MEMBERS = 7;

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
export function summarize({ name, changes, requirements }: ApiDiff): SummaryLine[] {
  const breaks = changes.filter(({ affects }) => affects === "callers");
  const isGone = ({ change, subject, symbol, renamedTo }: Change) =>
    change === "removed" && (subject === "symbol" || subject === "entry") && !renamedTo && symbol !== "default";
  const gone = breaks.filter(isGone);
  const bySymbol = groupBy(
    breaks.filter((one) => gone.length === 1 || !isGone(one)),
    ({ symbol }) => symbol,
  );
  const all = [...bySymbol.values()].flatMap((own) =>
    linesOf(own, name).map((line, turn) => ({ line, turn: line.change?.symbol ? turn : 0 })),
  );
  // Every symbol gets a line before any gets a second.
  const chosen = new Set(all.toSorted((a, b) => a.turn - b.turn).slice(0, MAX_LINES));
  const names = [...new Set(gone.map(({ symbol, entry }) => symbol || entry))];
  const narrowed = requirements.filter((requirement) => requirement.narrowed);
  return [
    ...all.filter((one) => chosen.has(one)).map(({ line }) => line),
    ...(gone.length > 1 ? [{ text: `Removed: ${listOf(names, MAX_NAMED_EXPORTS)}.`, change: gone[0] }] : []),
    ...(narrowed.length > 0 ? [{ text: narrowed.slice(0, MAX_NAMED_MEMBERS).map(requirementText).join(" ") }] : []),
  ];
}

export function requirementText({ field, name, before, after }: Requirement): string {
  const subject = field === "engines" ? code(name) : `the peer ${code(name)}`;
  if (after === undefined) return `It no longer states a version of ${subject}.`;
  return `It now needs ${subject} ${code(after)}${before === undefined ? "" : ` (was ${code(before)})`}.`;
}

/** A symbol's removed and renamed members share a line, in the place of the first. */
function linesOf(changes: Change[], packageName: string): SummaryLine[] {
  const lost = changes.filter(({ change, subject }) => change === "removed" && subject === "member");
  return changes.flatMap((change) => {
    if (lost.length < 2 || !lost.includes(change)) return { text: withEntry(change), change };
    if (change !== lost[0]) return [];
    const names = lost.map(
      ({ member = "", renamedTo }) => code(member) + (renamedTo ? ` (now ${code(renamedTo)})` : ""),
    );
    const owner = change.symbol === "default" ? packageName : change.symbol;
    return { text: `${code(owner)} no longer has ${abridge(names, MAX_NAMED_MEMBERS)}.`, change };
  });
}

/** A change of packaging names no symbol, so it says which entry point it is about unless that is the main one. */
function withEntry({ symbol, entry, change, reason }: Change): string {
  return symbol === "" && change === "changed" && entry !== "." ? `${code(entry)}: ${reason}` : reason;
}

export function listOf(names: string[], limit: number): string {
  return abridge(names.map(code), limit);
}

function abridge(items: string[], limit: number): string {
  const more = items.length - limit;
  return items.slice(0, limit).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
