import { entryMarkdown, entryTitle } from "../../../frontend/text/entry.ts";
import { blocks, code, labelled, list, text } from "../../../frontend/text/syntax.ts";
import { MarkdownWriter } from "../../../frontend/text/writer.ts";
import { formatIdentifier, normalizeEntry, normalizeVersion, parseIdentifier } from "../../../shared/identifier.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { SearchResult } from "../../../shared/search-schema.ts";
import type { Caller, Catalog } from "../../catalog/catalog.ts";
import { searchRelease } from "../../catalog/search-release.ts";

export interface ToolContext {
  catalog: Catalog;
  caller: Caller;
}

export interface EntryInput {
  package: string;
  entry?: string;
}

/** An agent goes on by name, with another call, so links within the site would only spend its tokens. */
export function writerFor(manifest: DocManifest): MarkdownWriter {
  return new MarkdownWriter(manifest, { link: () => undefined });
}

/** The release that a call names, and the entry point if it names one. */
export async function resolveInput(input: EntryInput, { catalog, caller }: ToolContext) {
  const id = parseIdentifier(input.package);
  const entry = input.entry?.trim() ? normalizeEntry(withoutPackage(input.entry.trim(), id.name)) : id.entry;
  return { release: await catalog.resolve(id, caller), entry };
}

/** Overviews list entry points as they are imported, so `hono/cors` is taken for `./cors`. */
function withoutPackage(entry: string, name: string): string {
  const path = entry.replace(/^(?:npm|jsr):/, "");
  return path === name || path.startsWith(`${name}/`) ? path.slice(name.length) : entry;
}

export async function overview(
  input: EntryInput & { section: "api" | "readme" },
  context: ToolContext,
): Promise<string> {
  const { release, entry } = await resolveInput(input, context);
  const wantsReadme = input.section === "readme";
  const manifest = (await context.catalog.manifest(release, wantsReadme ? {} : { entry }, context.caller)).value;
  const writer = writerFor(manifest);
  if (wantsReadme) return writer.readme() || `${text(formatIdentifier(release))} has no README.`;
  const hint = `Read a symbol with get_symbol${manifest.readme ? ', and the README with section: "readme"' : ""}.`;
  return entryMarkdown(writer, hint);
}

export async function searchSymbols(
  input: EntryInput & { query: string; limit: number },
  context: ToolContext,
): Promise<string> {
  const { release } = await resolveInput(input, context);
  const { results, diagnostics = [] } = await searchRelease(context.catalog, release, input, context.caller);
  const hint = results.length === input.limit ? " There may be more: narrow the query, or raise the limit." : "";
  return blocks(
    `# ${code(input.query)} in ${entryTitle(release, ".")}`,
    list(results.map(resultItem)),
    results.length > 0 ? `Read one with get_symbol.${hint}` : "Nothing matches. get_overview lists what there is.",
    diagnostics.length > 0 && blocks("## Not searched", list(diagnostics.map(({ message }) => text(message)))),
  );
}

function resultItem({ name, kind, entry, summary, deprecated }: SearchResult): string {
  const notes = [text(kind), entry !== "." && `entry ${code(entry)}`, deprecated && "deprecated"].filter(Boolean);
  return labelled(`${code(name)} (${notes.join(", ")})`, summary && text(summary));
}

export async function diffVersions(
  input: EntryInput & { from: string; to: string },
  { catalog, caller }: ToolContext,
): Promise<string> {
  const { source, name } = parseIdentifier(input.package);
  const resolve = (version: string) => catalog.resolve({ source, name, version: normalizeVersion(version) }, caller);
  const [from, to] = await Promise.all([resolve(input.from), resolve(input.to)]);
  const { diffReleases } = await import("../../catalog/versions/diff-releases.ts");
  const { diffMarkdown } = await import("../../../frontend/diff/diff-markdown.ts");
  return diffMarkdown((await diffReleases(catalog, from, to, caller)).value);
}
