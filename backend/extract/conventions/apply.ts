import { concatNew } from "../../../shared/collections.ts";
import type { AuthorProfile, AutoDoc, DocsSection, FileNotes } from "../../../shared/manifest/conventions.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { walkSymbols } from "../../../shared/symbols.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { AUTO_DOC_MARKER, readAutoDocs } from "./auto-doc.ts";
import { findDocsComments, parseDocsTag } from "./docs-tag.ts";
import { filesWith } from "./marked-files.ts";
import { DEFAULT_NOTES_PREFIX, readNotes } from "./p23.ts";
import { place, stemOf } from "./placement.ts";
import { subjectAfter, type Unplaced } from "./subject.ts";
import { readSections } from "./swiss-docs.ts";
import { aliasKey, rewriteSymbolComments } from "./symbol-comments.ts";

type Paths = ReadonlySet<string> | undefined;

const SECTION_MARKER = "DOCS:";
const ALIAS_MARKER = "DOCS-ALIAS:";

const notesPrefixOf = (pkg: PackageFiles) => pkg.conventions?.notesPrefix || DEFAULT_NOTES_PREFIX;

/** All the files that a convention reads. */
export function filesWithConventions(pkg: PackageFiles): Set<string> {
  const markers = [notesPrefixOf(pkg), SECTION_MARKER, ALIAS_MARKER, AUTO_DOC_MARKER];
  return new Set(markers.flatMap((marker) => filesWith(marker, pkg.files).map(({ file }) => file)));
}

/** Adds what the package's comment conventions say to its manifest. The symbols of `manifest` are changed in place. */
export function applyConventions(manifest: DocManifest, pkg: PackageFiles): DocManifest {
  const paths = filesInScope(manifest, pkg);
  const notes = notesOf(manifest, pkg, paths);
  // A negative priority keeps a comment out of the manual; an alias may still name it.
  const listed = sectionsOf(pkg, paths).filter(({ priority }) => priority >= 0);
  const sections = place(listed, manifest, "section", (doc, { name }) => {
    const tag = parseDocsTag(doc.description);
    return tag?.alias === false && tag.name === name;
  });
  const autoDocs = place(
    autoDocsOf(pkg, paths),
    manifest,
    "doc",
    (doc, { route = "" }) => "auto-doc" in doc.tags && (doc.tags.route ?? "").includes(route),
  );
  const authors = profilesOf(autoDocs, manifest, pkg);
  const result: DocManifest = {
    ...manifest,
    ...(notes.length > 0 && { notes }),
    ...(sections.length > 0 && { sections }),
    ...(autoDocs.length > 0 && { autoDocs }),
    ...(authors.length > 0 && { authors: Object.fromEntries(authors) }),
  };
  let named: Map<string | undefined, Unplaced<DocsSection>> | undefined;
  const sectionNamed = (name: string) => {
    named ??= new Map(sectionsOf(pkg, undefined).map((each) => [each.name, each]));
    return named.get(name);
  };
  const diagnostics = rewriteSymbolComments(result, sectionNamed, lineAliasesOf(pkg));
  return { ...result, diagnostics: [...result.diagnostics, ...diagnostics] };
}

/** Undefined for all of them. */
function filesInScope(manifest: DocManifest, pkg: PackageFiles): Paths {
  if (manifest.entry === manifest.entryPoints[0]?.path) return undefined;
  const files = [...walkSymbols(manifest)].flatMap(({ doc: { sourceLocation } }) =>
    sourceLocation.package
      ? []
      : [sourceLocation.original?.file ?? [], sourceLocation.file, componentFile(sourceLocation.file)],
  );
  const own = pkg.entryPoints?.find(({ path }) => path === manifest.entry)?.file;
  return new Set([own ?? [], ...files].flat());
}

function componentFile(file: string): string {
  return file.replace(/\.svelte\.d\.ts$/, ".svelte");
}

function notesOf(manifest: DocManifest, pkg: PackageFiles, paths: Paths): FileNotes[] {
  const prefix = notesPrefixOf(pkg);
  const marked = filesWith(prefix, pkg.files, paths);
  if (marked.length === 0) return [];
  const components = [...walkSymbols(manifest)].filter(({ kind }) => kind === "component");
  const urls = new Map(components.map(({ doc }) => [componentFile(doc.sourceLocation.file), doc.url]));
  const found = marked
    .map(({ file, text }) => ({ file, url: urls.get(file), nodes: readNotes(file, text, prefix) }))
    .filter(({ nodes }) => nodes.length > 0)
    .sort((a, b) => Number(!a.url) - Number(!b.url));
  const content = ({ file, nodes }: FileNotes) =>
    stemOf(file) + JSON.stringify(nodes, ["name", "comments", "text", "children"]);
  // A build copies a comment into several files.
  return concatNew(
    found.map((notes) => [notes]),
    content,
  );
}

function sectionsOf(pkg: PackageFiles, paths: Paths): Unplaced<DocsSection>[] {
  const byFile = filesWith(SECTION_MARKER, pkg.files, paths).map(({ file, text }) => readSections(file, text));
  const sections = concatNew(byFile, ({ name, title, description }) => JSON.stringify([name, title, description]));
  return sections.sort((a, b) => a.priority - b.priority);
}

function lineAliasesOf(pkg: PackageFiles): Map<string, string> {
  const aliases = filesWith(ALIAS_MARKER, pkg.files).flatMap(({ file, text }) =>
    findDocsComments(file, text)
      .filter(({ style }) => style === "line")
      .map(({ raw, end }) => [aliasKey(file, subjectAfter(text, end) ?? ""), raw] as const),
  );
  return new Map(aliases);
}

function autoDocsOf(pkg: PackageFiles, paths: Paths): Unplaced<AutoDoc>[] {
  const served = pkg.metadata.valFiles?.filter(({ endpoint }) => endpoint) ?? [];
  const byFile = filesWith(AUTO_DOC_MARKER, pkg.files, paths).map(({ file, text }) =>
    readAutoDocs(file, text, (served.find(({ path }) => path === file) ?? served[0])?.endpoint),
  );
  const blocks = concatNew(byFile, (block) => JSON.stringify({ ...block, sourceLocation: 0, subject: 0 }));
  return blocks.sort((a, b) => a.group.join("\t").localeCompare(b.group.join("\t"), "en"));
}

function profilesOf(autoDocs: AutoDoc[], manifest: DocManifest, pkg: PackageFiles): [string, AuthorProfile][] {
  const configured = Object.entries(pkg.conventions?.authors ?? {});
  if (configured.length === 0) return [];
  const ofSymbols = [...walkSymbols(manifest)].flatMap(({ doc }) => doc.repeatedTags?.author ?? doc.tags.author ?? []);
  const named = new Set([...autoDocs.flatMap((block) => block.authors), ...ofSymbols]);
  return configured.filter(([key]) => named.has(key));
}
