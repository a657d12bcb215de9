import type { DocsSection } from "../../../shared/manifest/conventions.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { Diagnostic, Documented, Param, Returns } from "../../../shared/manifest/parts.ts";
import { walkSymbols } from "../../../shared/symbols.ts";
import { joinParagraphs, splitFirstLine } from "../comments/text.ts";
import { BLOCK_ONLY_TAGS, ONE_LINE_TAGS } from "./auto-doc.ts";
import { parseDocsTag } from "./docs-tag.ts";
import { stemOf } from "./placement.ts";
import type { Unplaced } from "./subject.ts";
import { splitSectionText } from "./swiss-docs.ts";

/** Anything in a manifest that has a doc comment. */
type Commented = Documented & {
  name?: string;
  displayName?: string;
  params?: Param[];
  returns?: Returns;
  members?: Commented[];
  overloads?: Commented[];
};

/**
 * Takes the conventions' markers out of symbols' docs, in place, and gives each `DOCS-ALIAS` the docs that it names.
 * @param sectionNamed Called only where there is an alias.
 * @param lineAliases The aliases that are line comments, which no engine reads, by `aliasKey`.
 */
export function rewriteSymbolComments(
  manifest: DocManifest,
  sectionNamed: (name: string) => Unplaced<DocsSection> | undefined,
  lineAliases: ReadonlyMap<string, string>,
): Diagnostic[] {
  const unknown = new Map<string, Diagnostic>();
  for (const { doc } of walkSymbols(manifest)) {
    for (const [commented, name] of withParts(doc, doc.displayName ?? doc.name)) {
      if (lineAliases.size > 0)
        commented.description ||= lineAliases.get(aliasKey(doc.sourceLocation.file, name)) ?? "";
      const tag = parseDocsTag(commented.description);
      if (!tag) continue;
      commented.description = proseOf(splitSectionText(commented.description), name);
      if (!tag.alias || !tag.name) continue;
      const section = sectionNamed(tag.name);
      if (section) adopt(commented, section);
      else if (commented.description === "") {
        const message = `${name} is a DOCS-ALIAS of ${tag.name}, but no DOCS comment has that name.`;
        const { file, line } = doc.sourceLocation;
        unknown.set(message, { code: "unknown-docs-alias", message, file, line });
      }
    }
    if ("auto-doc" in doc.tags) takeProseFromTags(doc);
    // The block that `autoDocs` has for it shows these.
    if ("auto-doc" in doc.tags && manifest.autoDocs?.some(({ url }) => url === doc.url)) dropTags(doc, BLOCK_ONLY_TAGS);
  }
  // A heading at the top of a file is a section, and not the module's comment.
  if (parseDocsTag(manifest.description)) manifest.description = "";
  return [...unknown.values()];
}

function* withParts(commented: Commented, name: string): Generator<[Commented, string]> {
  yield [commented, name];
  for (const part of commented.overloads ?? []) yield [part, name];
  for (const member of commented.members ?? []) yield* withParts(member, member.name ?? name);
}

/** A title that only repeats the name would make a poor summary. */
function proseOf({ title, description }: Pick<DocsSection, "title" | "description">, name: string | undefined): string {
  const isName = title === name || (description !== "" && !/\s/.test(title));
  return joinParagraphs([isName ? "" : title, description]);
}

function adopt(alias: Commented, section: Unplaced<DocsSection>): void {
  const { tags, repeatedTags, examples, exampleCaptions } = section;
  alias.description = proseOf(section, section.subject);
  alias.tags = { ...tags, ...alias.tags };
  if (repeatedTags) alias.repeatedTags ??= repeatedTags;
  if (examples && !alias.examples?.length) Object.assign(alias, { examples, exampleCaptions });
  if (alias.returns) alias.returns.description ||= section.returns?.description ?? "";
  for (const param of alias.params ?? []) {
    param.description ||= section.params.find(({ name }) => name === param.name)?.description ?? "";
  }
}

function takeProseFromTags(doc: Documented): void {
  const prose = ONE_LINE_TAGS.flatMap((name) => {
    const joined = doc.tags[name];
    if (joined === undefined) return [];
    const parts = (doc.repeatedTags?.[name] ?? [joined]).map(splitFirstLine);
    const texts = parts.map(([text]) => text);
    doc.tags[name] = joinParagraphs(texts);
    if (doc.repeatedTags?.[name]) doc.repeatedTags[name] = texts;
    return parts.map(([, below]) => below);
  });
  doc.description = joinParagraphs([doc.tags["auto-doc"], doc.description, ...prose]);
  doc.tags["auto-doc"] = "";
}

/** A build keeps a file's stem, and the names in it. */
export function aliasKey(file: string, name: string): string {
  return `${stemOf(file)} ${name}`;
}

function dropTags(doc: Documented, names: string[]): void {
  for (const name of names) {
    delete doc.tags[name];
    delete doc.repeatedTags?.[name];
  }
}
