import { type Commented, walkComments } from "../../../shared/comments.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import type { SymbolDoc } from "../../../shared/manifest/symbols.ts";
import { parseComment } from "../../extract/comments/parse.ts";
import { findModuleFile } from "../../package/entry-points/entry-points.ts";
import { readText } from "../../package/file-set.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import { commentStart, type Finding, lineAt } from "./finding.ts";

/** A comment that the package's own authors wrote. */
export interface OwnComment {
  doc: Commented;
  manifest: DocManifest;
  /** The symbol on whose page it is. A module's comment has none. */
  owner?: SymbolDoc;
  file: string;
  /** Of the declaration. */
  line: number;
  /** The whole file. */
  text: string;
}

export function ownComments(pkg: PackageFiles, manifests: DocManifest[]): OwnComment[] {
  const texts = new Map<string, string>();
  const at = (file: string, line: number) => {
    const text = texts.get(file) ?? readText(pkg.files, file) ?? "";
    texts.set(file, text);
    return { file, line, text };
  };
  return manifests.flatMap((manifest) => {
    const own = [...walkComments(manifest)].filter(({ doc, location }) => !location.package && !doc.inheritedFrom);
    const ofModule = { tags: {}, ...manifest.moduleComment, description: manifest.description };
    const entryFile = findModuleFile(pkg, { entry: manifest.entry });
    return [
      ...(entryFile ? [{ doc: ofModule, manifest, ...at(entryFile, 1) }] : []),
      ...own.map(({ doc, symbol, location }) => ({
        doc,
        manifest,
        owner: symbol.doc,
        ...at(location.file, location.line),
      })),
    ];
  });
}

/** The `@param` tags that name no parameter. */
export function checkParams({ doc, file, line, text }: OwnComment): Finding[] {
  // An overload has no name, and is checked with its function.
  if (!doc.params || doc.name === undefined) return [];
  const signatures = [doc, ...(doc.overloads ?? [])];
  const params = signatures.flatMap((signature) => signature.params ?? []);
  // The names inside a destructured parameter count too, and a tag in its place may give it any name.
  const known = new Set(["this", ...params.flatMap(({ name }) => name.match(/[\p{L}\p{N}_$]+/gu) ?? [])]);
  const start = commentStart(text, line);
  const written = text.startsWith("/**", start)
    ? parseComment(text.slice(start, text.indexOf("*/", start) + 2))
    : undefined;
  const roots = [...new Set(written?.params.map(({ name }) => rootOf(name)))].filter((name) => name !== "this");
  const isDestructured = (index: number) =>
    /^[{[]|^__\d+$/.test(doc.params?.filter(({ name }) => name !== "this")[index]?.name ?? "");
  const inFirst = roots.filter((_, index) => !isDestructured(index));
  // The comments of further overloads are not above the first, but the manifest keeps their stray tags.
  const inOthers = (doc.overloads ?? []).flatMap(({ tags, repeatedTags }) => repeatedTags?.param ?? tags.param ?? []);
  const names = new Set([...inFirst, ...inOthers.map((tag) => rootOf(tag.split("`")[1] ?? ""))]);
  const expected = [...new Set(params.map(({ name }) => name))].join(", ");
  return [...names]
    .filter((name) => name !== "" && !known.has(name))
    .map((name) => ({
      rule: "params",
      file,
      line: lineOfTag(text, start, name) ?? line,
      message: `@param ${name} names no parameter${doc.name ? ` of ${doc.name}` : ""}, which takes ${expected || "none"}.`,
    }));
}

function rootOf(name: string): string {
  return name.replace(/^\.\.\./, "").replace(/[.[].*/s, "");
}

function lineOfTag(text: string, start: number, name: string): number | undefined {
  const tags = text.slice(start).matchAll(/@(?:param|arg(?:ument)?)\b.*/g);
  const tag = [...tags].find(([words]) => words.split(/[^\p{L}\p{N}_$]+/u).includes(name));
  return tag && lineAt(text, start + tag.index);
}
