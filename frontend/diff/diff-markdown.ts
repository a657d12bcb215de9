import type { ApiDiff, Change, Severity } from "../../shared/diff.ts";
import { formatName } from "../../shared/identifier.ts";
import { blocks, code, fenced, list, spacedText, text } from "../text/syntax.ts";
import { groupChanges } from "./group-changes.ts";
import { reasonParts } from "./reason.ts";

const TITLES: Record<Severity, string> = {
  breaking: "Breaking",
  uncertain: "Undecided",
  deprecated: "Newly deprecated",
  changed: "Compatible changes",
  added: "Additions",
};

/** A diff as Markdown, breaking changes first. */
export function diffMarkdown(diff: ApiDiff): string {
  const sections = groupChanges(diff.changes).map(({ severity, symbols }) =>
    blocks(`## ${TITLES[severity]}`, list(symbols.flat().map(changeMarkdown))),
  );
  const notes = diff.diagnostics.map(({ message }) => text(message));
  return `${blocks(
    `# ${text(`${formatName(diff)} ${diff.from} to ${diff.to}`)}`,
    `Verdict: **${diff.verdict}**.${diff.understated ? ` The version number announces only a ${diff.promised} release.` : ""}`,
    diff.changes.length === 0 && "The API did not change.",
    sections,
    notes.length > 0 && blocks("## Limits of this comparison", list(notes)),
  )}\n`;
}

function changeMarkdown({ entry, alsoIn = [], symbol, reason, before, after }: Change): string {
  const place = symbol ? `${code(symbol)} in ${[entry, ...alsoIn].map(code).join(", ")}` : code(entry);
  const why = reasonParts(reason).map((part) => (part.isCode ? code(part.text) : spacedText(part.text)));
  const lines = [before?.replace(/^/gm, "- "), after?.replace(/^/gm, "+ ")].filter(Boolean);
  return blocks(`${place}: ${why.join("")}`, lines.length > 0 && fenced(lines.join("\n"), "diff"));
}
