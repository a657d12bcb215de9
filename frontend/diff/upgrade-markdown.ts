import { append } from "../../shared/collections.ts";
import { counted } from "../../shared/text.ts";
import type { Finding, UpgradeError, UpgradeReport } from "../../shared/upgrade.ts";
import { blocks, code, fenced, list, text } from "../text/syntax.ts";
import { reasonMarkdown } from "./diff-markdown.ts";
import { requirementText } from "./summary.ts";

/** What an upgrade does to a project: its new errors under the change that caused each, then the rest. */
export function upgradeMarkdown(report: UpgradeReport): string {
  const { name, from, to, types, files, errors, deprecations, packaging, requirements, notes } = report;
  const byCause = new Map<string, UpgradeError[]>();
  for (const error of errors.toSorted((a, b) => Number(!a.cause) - Number(!b.cause))) {
    const title = error.cause ? reasonMarkdown(error.cause.reason) : "Errors with no known cause";
    append(byCause, title, error);
  }
  const loading = [
    ...packaging.map(({ entry, reason }) => (entry === "." ? reason : `${code(entry)}: ${reason}`)),
    ...requirements.filter(({ narrowed }) => narrowed).map(requirementText),
  ];
  const section = (title: string, items: string[]) => items.length > 0 && blocks(`## ${title}`, list(items));
  const found = errors.length > 0 ? `**${counted(errors.length, "new error")}**` : "No new errors";
  return `${blocks(
    `# ${text(`${name} ${from} to ${to}`)}`,
    `${found} in the ${counted(files, "file")} checked${types ? `, with ${text(types)}` : ""}.`,
    [...byCause].map(([title, own]) => blocks(`## ${title}`, fenced(own.map(errorText).join("\n\n"), "text"))),
    section(
      "Newly deprecated",
      deprecations.map((use) => `${code(placeOf(use))}: ${text(use.message)}`),
    ),
    section("Loading and requirements", loading.map(reasonMarkdown)),
    section("Limits of this check", notes.map(text)),
  )}\n`;
}

function errorText(error: UpgradeError): string {
  return `${placeOf(error)}: TS${error.code}: ${error.message}${error.source ? `\n  > ${error.source.slice(0, 200)}` : ""}`;
}

function placeOf({ file, line, column }: Finding): string {
  return `${file}:${line}:${column}`;
}
