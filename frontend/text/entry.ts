import { coverageOf } from "../../shared/coverage.ts";
import { displayName, type PackageVersion } from "../../shared/identifier.ts";
import { listSymbols } from "../../shared/symbols.ts";
import { entryUrl } from "../../shared/urls.ts";
import { entryImport, installCommand } from "../reference/import-line.ts";
import { usedInReadme } from "../reference/readme-usage.ts";
import { commentMarkdown } from "./comment.ts";
import { conventionsMarkdown } from "./conventions.ts";
import { listingSections, symbolItem } from "./listing.ts";
import { routesMarkdown } from "./routes.ts";
import { blocks, code, labelled, list, text } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/** An entry point: what the package is, and a line for each symbol. The README is not part of it. */
export function entryMarkdown(writer: MarkdownWriter, hint?: string): string {
  const inner = writer.nested();
  return blocks(
    entryIntroduction(writer),
    list(facts(writer)),
    hint,
    moduleMarkdown(inner),
    routesMarkdown(inner),
    symbolSections(inner),
    conventionsMarkdown(inner),
    entryPointsSection(inner),
    inner.section("Dependencies", list(dependencies(writer))),
    diagnosticsSection(inner),
  );
}

/** The title, with the package's description and any warning against using it. */
export function entryIntroduction(writer: MarkdownWriter): string {
  const { manifest } = writer;
  const { description, deprecated } = manifest.metadata;
  return blocks(
    writer.heading(entryTitle(manifest, manifest.entry)),
    description && `> ${text(description)}`,
    deprecated && labelled("**Deprecated**", text(deprecated)),
  );
}

/** `hono@4.0.0/cors`, which is also an identifier. */
export function entryTitle(release: PackageVersion, entry: string): string {
  return text(`${displayName(release)}@${release.version}${entry.slice(1)}`);
}

/** The comment of the module itself. */
export function moduleMarkdown(writer: MarkdownWriter): string {
  const { description, moduleComment } = writer.manifest;
  return commentMarkdown({ tags: {}, ...moduleComment, description }, writer);
}

export function symbolSections(writer: MarkdownWriter): string[] {
  const { exports, globals } = writer.manifest;
  const globalItems = listSymbols(globals).map((symbol) => symbolItem(symbol, writer, true));
  const used = usedInReadme(writer.manifest).map((symbol) => symbolItem(symbol, writer, true));
  return [
    writer.section("Used in the README", list(used)),
    ...listingSections(exports, writer),
    writer.section("Globals", list(globalItems)),
  ];
}

export function entryPointsSection(writer: MarkdownWriter): string {
  const { manifest } = writer;
  const others = manifest.entryPoints.filter(({ path }) => path !== manifest.entry);
  const items = others.map(({ path, importPath }) => writer.link(code(importPath), entryUrl(manifest, path)));
  return writer.section("Other entry points", list(items));
}

export function diagnosticsSection(writer: MarkdownWriter, diagnostics = writer.manifest.diagnostics): string {
  const items = diagnostics.map(({ message, file, line }) =>
    file ? `${text(message)} (${code(line ? `${file}:${line}` : file)})` : text(message),
  );
  return writer.section("What is missing from these docs", list(items));
}

function facts(writer: MarkdownWriter): (string | undefined)[] {
  const { manifest } = writer;
  const { homepage, repository, valUrl, valType, valFiles, license, typesFrom } = manifest.metadata;
  const web = (label: string, url: string | undefined) =>
    url && /^https?:\/\//.test(url) ? `${label}: ${writer.link(text(url), url)}` : undefined;
  const install = installCommand(manifest);
  const { documented, total } = coverageOf(manifest);
  return [
    install && `Install: ${code(install.replace("\n", " && "))}`,
    `Import: ${code(entryImport(manifest))}`,
    typesFrom && `Types from: ${code(typesFrom)}`,
    valType && `Trigger: ${text(valType)}`,
    web("Homepage", homepage),
    web("Repository", repository),
    web("Val Town", valUrl),
    web("Endpoint", valFiles?.find(({ path }) => `./${path}` === manifest.entry)?.endpoint),
    license && `Licence: ${text(license)}`,
    total > 0 ? `Symbols with a comment: ${documented} of ${total}` : undefined,
  ];
}

function dependencies({ manifest: { metadata, imports, source } }: MarkdownWriter): string[] {
  // A val declares none: its imports name their versions.
  if (source === "val") return imports.filter(({ kind }) => kind !== "local").map(({ specifier }) => code(specifier));
  const items = (ranges: Record<string, string> = {}, note = "") =>
    Object.entries(ranges).map(([name, range]) => code(`${name}@${range}`) + note);
  return [...items(metadata.dependencies), ...items(metadata.peerDependencies, " (peer)")];
}
