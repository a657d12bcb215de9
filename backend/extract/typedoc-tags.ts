import path from "node:path/posix";
import { type Commented, describedParts, walkComments } from "../../shared/comments.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { walkSymbols } from "../../shared/symbols.ts";
import { sourceUrl } from "../../shared/urls.ts";
import { findModuleFile } from "../package/entry-points/entry-points.ts";
import { readBytes, readText } from "../package/file-set.ts";
import { includesOf } from "../package/includes.ts";
import type { PackageFiles } from "../package/package-files.ts";

/** Follows TypeDoc's `{@include}`, `{@includeCode}`, `@document` and `@hideconstructor`. It changes `manifest` in place. */
export function applyTypedocTags(manifest: DocManifest, pkg: PackageFiles): void {
  hideConstructors(manifest);
  const expandIncludes = includesOf(pkg);
  const problems = new Map<string, Diagnostic>();

  function follow(doc: Commented, file: string): void {
    const report = (message: string, tag: string) => {
      const text = readText(pkg.files, file) ?? "";
      const line = text.slice(0, Math.max(text.indexOf(tag), 0)).split("\n").length;
      problems.set(`${file} ${message}`, { code: "missing-include", message, file, line });
    };
    changeMarkdown(doc, (markdown) => expandIncludes(markdown, file, report));
    linkDocuments(doc, file, pkg, report);
  }

  for (const { doc, location } of walkComments(manifest)) if (!location.package) follow(doc, location.file);
  const entryFile = findModuleFile(pkg, { entry: manifest.entry });
  if (entryFile) {
    const own = { tags: {}, ...manifest.moduleComment, description: manifest.description };
    follow(own, entryFile);
    const { description, ...rest } = own;
    Object.assign(manifest, { description }, manifest.moduleComment && { moduleComment: rest });
  }
  manifest.diagnostics.push(...problems.values());
}

function hideConstructors(manifest: DocManifest): void {
  for (const { kind, doc } of walkSymbols(manifest)) {
    if (kind !== "class") continue;
    const isTagged = ({ tags }: Pick<Commented, "tags">) => "hideconstructor" in tags;
    const constructors = doc.members.filter((member) => member.kind === "constructor");
    if (![doc, ...constructors].some(isTagged)) continue;
    doc.members = doc.members.filter((member) => member.kind !== "constructor");
    delete doc.tags.hideconstructor;
  }
}

function changeMarkdown(doc: Commented, change: (markdown: string) => string): void {
  for (const part of describedParts(doc)) if (part.description) part.description = change(part.description);
  for (const [name, text] of Object.entries(doc.tags)) doc.tags[name] = change(text);
  for (const texts of [doc.examples ?? [], ...Object.values(doc.repeatedTags ?? {})]) {
    for (const [index, text] of texts.entries()) texts[index] = change(text);
  }
}

/** Each `@document` becomes a `@see` that leads to its file, which a project's own site shows as a guide. */
function linkDocuments(
  doc: Commented,
  from: string,
  pkg: PackageFiles,
  report: (message: string, tag: string) => void,
) {
  if (doc.tags.document === undefined) return;
  const textsOf = (tag: string) => doc.repeatedTags?.[tag] ?? (doc.tags[tag] ? [doc.tags[tag]] : []);
  const links = textsOf("document").map((text) => {
    const [written = ""] = text.trim().split(/\s/);
    const file = path.join(path.dirname(from), written);
    if (!readBytes(pkg.files, file)) {
      report(`@document ${written} leads nowhere: the package has no file ${file}.`, `@document ${written}`);
      return `\`${written}\``;
    }
    doc.commentLinks = { ...doc.commentLinks, [written]: sourceUrl(pkg.release, file) };
    return `{@link ${written} | ${titleOf(readText(pkg.files, file) ?? "") ?? path.basename(file)}}`;
  });
  const see = [...textsOf("see"), ...links];
  const { document: _, ...repeated }: Record<string, string[]> = {
    ...doc.repeatedTags,
    ...(see.length > 1 && { see }),
  };
  delete doc.tags.document;
  doc.tags.see = see.join("\n\n");
  doc.repeatedTags = Object.keys(repeated).length > 0 ? repeated : undefined;
}

/** From the front matter or the first heading, whichever comes first. */
function titleOf(markdown: string): string | undefined {
  return markdown
    .match(/^(?:title:|#) +["']?([^\n{}|"]{1,200})/m)?.[1]
    ?.replace(/'$/, "")
    .trim();
}
