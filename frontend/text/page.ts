import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { entryMarkdown } from "./entry.ts";
import { symbolMarkdown } from "./symbol.ts";
import { blocks } from "./syntax.ts";
import { MarkdownWriter, type TextOptions } from "./writer.ts";

/**
 * A docs page as Markdown.
 * @param symbols The declarations of one name, as `symbolPages` gives them. Left out for the entry point's page.
 */
export function pageMarkdown(manifest: DocManifest, symbols?: PlacedSymbol[], options?: TextOptions): string {
  const writer = new MarkdownWriter(manifest, options);
  if (symbols) return `${symbolMarkdown(symbols, writer, "page")}\n`;
  const inner = writer.nested();
  return `${blocks(entryMarkdown(writer), inner.section("README", inner.nested().readme()))}\n`;
}
