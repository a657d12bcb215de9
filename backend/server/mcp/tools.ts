import { entryTitle } from "../../../frontend/text/entry.ts";
import { blocks, code, labelled, list, text } from "../../../frontend/text/syntax.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { formatIdentifier, normalizeVersion, parseIdentifier } from "../../../shared/identifier.ts";
import type { SearchResult } from "../../../shared/search-schema.ts";
import { searchRelease } from "../../catalog/queries/search-release.ts";
import type { Release } from "../../package/package-files.ts";
import { type EntryInput, resolveInput, type ToolContext } from "./context.ts";
import { readAddress } from "./read-address.ts";

/** How much of the best result comes with a list. It leaves room for the list in one answer. */
const BEST_RESULT_BYTES = 8_000;
/** One dependency that is missing can cause hundreds. */
const MAX_GAPS = 5;

export async function overview(
  input: EntryInput & { section: "api" | "readme" },
  context: ToolContext,
): Promise<string> {
  const { release, entry } = await resolveInput(input, context);
  const { catalog, caller } = context;
  const { section } = input;
  const outline = await catalog.outline(release, section === "readme" ? {} : { entry }, caller);
  const markdown = await catalog.render("text.agentOverview", { outline, section }, caller);
  return markdown || `${text(formatIdentifier(release))} has no README.`;
}

export async function searchSymbols(
  input: EntryInput & { query: string; limit: number },
  context: ToolContext,
): Promise<string> {
  const { release } = await resolveInput(input, context);
  const { results, diagnostics = [] } = await searchRelease(context.catalog, release, input, context.caller);
  const gaps = [...new Set(diagnostics.map(({ message }) => message))];
  const hint = results.length === input.limit ? " There may be more: narrow the query, or raise the limit." : "";
  return blocks(
    `# ${code(input.query)} in ${entryTitle(release, ".")}`,
    list(results.map(resultItem)),
    results.length > 0 ? `Read one with get_symbol.${hint}` : "Nothing matches. get_overview lists what there is.",
    diagnostics.length > 0 && blocks("## Not searched", list(gaps.slice(0, MAX_GAPS).map(text))),
    results[0] && blocks("---", "The first result:", await bestResult(results[0], release, context)),
  );
}

async function bestResult({ url }: SearchResult, release: Release, context: ToolContext): Promise<string> {
  try {
    const input = { markdown: await readAddress(url, release, context), page: 1, pageBytes: BEST_RESULT_BYTES };
    const { part, pages } = await context.catalog.render("text.pageOfText", input, context.caller);
    return blocks(part, pages > 1 && "This is its start. get_symbol gives all of it.");
  } catch (error) {
    if (!(error instanceof TypeshelfError)) throw error;
    return `It could not be read: ${text(error.message)}`;
  }
}

function resultItem({ name, kind, entry, summary, deprecated }: SearchResult): string {
  const notes = [text(kind), entry !== "." && `entry ${code(entry)}`, deprecated && "deprecated"].filter(Boolean);
  return labelled(`${code(name)} (${notes.join(", ")})`, summary && text(summary));
}

export async function diffVersions(
  input: EntryInput & { from: string; to: string; symbols?: string[] },
  { catalog, caller }: ToolContext,
): Promise<string> {
  const { source, name } = parseIdentifier(input.package);
  const resolve = (version: string) => catalog.resolve({ source, name, version: normalizeVersion(version) }, caller);
  const [from, to] = await Promise.all([resolve(input.from), resolve(input.to)]);
  const { diffReleases } = await import("../../catalog/versions/diff-releases.ts");
  const diff = await diffReleases(catalog, from, to, caller, { symbols: input.symbols });
  return catalog.render("text.diffText", { diff }, caller);
}
