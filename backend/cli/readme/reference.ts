import { setImmediate } from "node:timers/promises";
import GithubSlugger from "github-slugger";
import { toString as textOf } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { parseMarkdown } from "../../../frontend/markdown/parse.ts";
import { manualMarkdown } from "../../../frontend/text/conventions.ts";
import { moduleMarkdown } from "../../../frontend/text/entry.ts";
import { symbolMarkdown } from "../../../frontend/text/symbol.ts";
import { blocks, code } from "../../../frontend/text/syntax.ts";
import { MarkdownWriter, type TextOptions } from "../../../frontend/text/writer.ts";
import { importPathOf, shownName } from "../../../shared/imports.ts";
import type { DocManifest } from "../../../shared/manifest/manifest.ts";
import { type PlacedSymbol, symbolPages } from "../../../shared/symbols.ts";
import { entryUrl } from "../../../shared/urls.ts";
import { outsideUrl } from "../site/site-files.ts";
import type { Part } from "./markers.ts";

/** A heading of the reference, with all that stands under it. */
interface Piece {
  url: string;
  label: string;
  indent: string;
  write(link: TextOptions["link"]): string;
}

/**
 * The table of contents and the reference: a project's swiss-docs comments where it has any, else all its symbols.
 * @param above The README up to the reference, whose headings decide the anchors and the level of ours.
 */
export async function readmeContent(manifests: DocManifest[], above: string): Promise<Record<Part, string>> {
  const [first] = manifests;
  if (!first) return { TOC: "", MAIN: "" };
  const slugger = new GithubSlugger();
  const headings = headingsOf(above);
  for (const { text } of headings) slugger.slug(text);
  const elsewhere = (url: string) => outsideUrl(url, first, undefined);

  if (first.sections?.length) {
    const headingLevel = first.sections.reduce((top, { depth }) => Math.min(top, depth), 6);
    const { contents, body } = manualMarkdown(new MarkdownWriter(first, { link: elsewhere, headingLevel }), slugger);
    return { TOC: contents, MAIN: body };
  }

  const level = Math.min((headings.at(-1)?.depth ?? 1) + 1, 3);
  const pieces = manifests.flatMap((manifest) => piecesOf(manifest, level, manifests.length > 1));
  // An anchor depends on every heading before it, so the text is written once to find them and once to link to them.
  const drafts = await inTurn(pieces, ({ write }) => headingsOf(write(() => undefined)));
  const slugs = drafts.map((own) => own.map(({ text }) => slugger.slug(text)));
  const anchors = new Map(pieces.map(({ url }, index) => [url, slugs[index]?.[0]]));
  const link = (url: string) => {
    const anchor = anchors.get(url.replace(/#.*/, ""));
    return anchor === undefined ? elsewhere(url) : `#${anchor}`;
  };
  return {
    TOC: pieces.map(({ url, label, indent }) => `${indent}- [${code(label)}](${link(url)})`).join("\n"),
    MAIN: blocks(await inTurn(pieces, ({ write }) => write(link))),
  };
}

/** Parsing Markdown has a time budget for each synchronous run, and a large project must not depend on that. */
async function inTurn<T>(pieces: Piece[], step: (piece: Piece) => T): Promise<T[]> {
  const results: T[] = [];
  for (const piece of pieces) {
    await setImmediate();
    results.push(step(piece));
  }
  return results;
}

function piecesOf(manifest: DocManifest, headingLevel: number, isOneOfSeveral: boolean): Piece[] {
  const symbols = [...symbolPages(manifest)].flatMap(([url, declarations]): Piece[] => {
    const options = { headingLevel: headingLevel + Number(isOneOfSeveral) };
    const write: Piece["write"] = (link) =>
      symbolMarkdown(
        declarations.map(withoutPrivateParts),
        new MarkdownWriter(manifest, { ...options, link }),
        "reference",
      );
    return declarations[0]
      ? [{ url, label: shownName(declarations[0]), indent: isOneOfSeveral ? "  " : "", write }]
      : [];
  });
  if (!isOneOfSeveral) return symbols;
  const label = importPathOf(manifest);
  const write: Piece["write"] = (link) => {
    const writer = new MarkdownWriter(manifest, { link, headingLevel });
    return blocks(writer.heading(code(label)), moduleMarkdown(writer.nested()));
  };
  return [{ url: entryUrl(manifest, manifest.entry), label, indent: "", write }, ...symbols];
}

/** A README is for those who use a component, who cannot reach its state and helpers. */
function withoutPrivateParts(symbol: PlacedSymbol): PlacedSymbol {
  if (symbol.kind !== "component") return symbol;
  const internals = symbol.doc.internals?.filter(({ visibility }) => visibility === "public");
  return { ...symbol, doc: { ...symbol.doc, internals } };
}

function headingsOf(markdown: string): { depth: number; text: string }[] {
  const headings: { depth: number; text: string }[] = [];
  visit(parseMarkdown(markdown), "heading", (node) => {
    headings.push({ depth: node.depth, text: textOf(node, { includeHtml: false }) });
  });
  return headings;
}
