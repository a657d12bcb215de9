import { importPathOf, shownName } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { type PlacedSymbol, symbolPages } from "../../shared/symbols.ts";
import { diagnosticsSection, entryTitle, moduleMarkdown } from "./entry.ts";
import { routesMarkdown } from "./routes.ts";
import { symbolMarkdown } from "./symbol.ts";
import { blocks, code } from "./syntax.ts";
import { MarkdownWriter } from "./writer.ts";

/** A part of an entry point's full reference. */
export interface ReferencePart {
  markdown: string;
  /** The same for a declaration in every entry point that holds it. */
  identity?: string;
  /** The name that this entry point exports it under. */
  exportedAs?: string;
}

/** All that a manifest holds, a part at a time: its module comment, its README, its routes, each symbol, and what is missing. */
export function* referenceParts(manifest: DocManifest): Generator<ReferencePart> {
  // Every name is defined in the same file, so links within the site would only spend a reader's tokens.
  const writer = new MarkdownWriter(manifest, { link: () => undefined });
  const inner = writer.nested();
  const title = writer.heading(entryTitle(manifest, manifest.entry));
  yield { markdown: blocks(title, `Import from ${code(importPathOf(manifest))}.`, moduleMarkdown(inner)) };
  yield { markdown: inner.section("README", inner.nested().readme()) };
  yield { markdown: routesMarkdown(inner) };
  for (const symbols of symbolPages(manifest).values()) {
    const exported = symbols.find(({ scope }) => scope === "exports");
    const markdown = symbolMarkdown(symbols, inner, "reference");
    yield { markdown, identity: symbols.map(identityOf).join(), exportedAs: exported && shownName(exported) };
  }
  yield { markdown: diagnosticsSection(inner) };
}

/** Joins an entry point's parts, and only names the symbols that are in `written`, to which it adds the others. */
export function joinReference(parts: ReferencePart[], written: Set<string | undefined>): string {
  const isRepeat = ({ identity }: ReferencePart) => identity !== undefined && written.has(identity);
  const repeated = parts.filter(isRepeat).flatMap(({ exportedAs }) => (exportedAs ? code(exportedAs) : []));
  const [head, ...body] = parts.filter((part) => !isRepeat(part)).map(({ markdown }) => markdown);
  for (const { identity } of parts) written.add(identity);
  return blocks(head, repeated.length > 0 && `Exported here and described earlier: ${repeated.join(", ")}.`, body);
}

function identityOf(symbol: PlacedSymbol): string {
  const { sourceLocation, signature } = symbol.doc;
  return JSON.stringify([
    shownName(symbol),
    sourceLocation.package,
    sourceLocation.file,
    sourceLocation.line,
    signature,
  ]);
}
