import type { ApiDiff, Change } from "../../shared/diff.ts";
import { formatName } from "../../shared/identifier.ts";
import { blocks, code, fenced, list, spacedText, text } from "../text/syntax.ts";
import { type Group, groupChanges } from "./group-changes.ts";
import { reasonParts } from "./reason.ts";
import { countAffecting, hasGaps, listOf, requirementText, summarize } from "./summary.ts";

const TITLES: Record<Group, string> = {
  breaking: "Breaking for callers",
  implementers: "Breaking for implementers",
  "type-arguments": "Breaking for written type arguments",
  internals: "Breaking for internals",
  uncertain: "Undecided",
  deprecated: "Newly deprecated",
  changed: "Compatible changes",
  added: "Additions",
};
const MAX_NAMED_PLACES = 6;

/** A diff as Markdown: a summary of one screen, then the changes, breaking ones first. */
export function diffMarkdown(diff: ApiDiff): string {
  const groups = groupChanges(diff.changes);
  const counts = groups.map(({ group, symbols }) => `${TITLES[group]}: ${symbols.flat().length}.`);
  const notes = diff.diagnostics.map(({ message }) => text(message));
  return `${blocks(
    `# ${text(`${formatName(diff)} ${diff.from} to ${diff.to}`)}`,
    diff.symbols && `Only the changes that reach ${diff.symbols.map(code).join(", ")}.`,
    `Verdict: **${diff.verdict}**.${diff.understated ? ` The version number announces only a ${diff.promised} release.` : ""}`,
    headline(diff),
    hasGaps(diff) && "**Some types could not be loaded, so changes may be missing.** See the limits at the end.",
    list(summarize(diff).map((line) => reasonMarkdown(line.text))),
    counts.length > 1 && counts.join(" "),
    groups.map(({ group, symbols }) => blocks(`## ${TITLES[group]}`, list(symbols.flat().map(changeMarkdown)))),
    diff.requirements.length > 0 &&
      blocks("## Engines and peers", list(diff.requirements.map(requirementText).map(reasonMarkdown))),
    notes.length > 0 && blocks("## Limits of this comparison", list(notes)),
  )}\n`;
}

function headline(diff: ApiDiff): string {
  const count = countAffecting(diff, "callers");
  if (count > 0) return `**${count} ${count === 1 ? "change breaks" : "changes break"} ordinary callers.**`;
  if (hasGaps(diff)) return "No break for ordinary callers was found in the part that could be compared.";
  return diff.changes.length > 0 ? "No change is known to break ordinary callers." : "The API did not change.";
}

export function reasonMarkdown(reason: string): string {
  return reasonParts(reason)
    .map((part) => (part.isCode ? code(part.text) : spacedText(part.text)))
    .join("");
}

function changeMarkdown({
  entry,
  alsoIn = [],
  symbol,
  reason,
  reaches,
  before,
  after,
  affects,
  witness,
}: Change): string {
  const entries = listOf([entry, ...alsoIn], MAX_NAMED_PLACES);
  const lines = [before?.replace(/^/gm, "- "), after?.replace(/^/gm, "+ ")].filter(Boolean);
  const error = witness?.error.split("\n")[0];
  return blocks(
    `${symbol ? `${code(symbol)} in ${entries}` : entries}: ${reasonMarkdown(reason)}${reaches?.length ? ` It reaches ${listOf(reaches, MAX_NAMED_PLACES)}.` : ""}`,
    lines.length > 0 && fenced(lines.join("\n"), "diff"),
    affects === "callers" && witness && fenced(`${witness.code}\n// ${error}`, "ts"),
  );
}
