import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import type { PlacedSymbol } from "../../shared/symbols.ts";
import { diagnosticsSection, entryMarkdown } from "./entry.ts";
import { symbolMarkdown } from "./symbol.ts";
import { blocks } from "./syntax.ts";
import { MarkdownWriter, type TextOptions } from "./writer.ts";

/**
 * A docs page as Markdown.
 * @param symbols The declarations of one name, as `symbolPages` gives them. Left out for the entry point's page.
 * @param options With `diagnostics`, a symbol's page says what is missing from it.
 */
export function pageMarkdown(
  manifest: DocManifest,
  symbols?: PlacedSymbol[],
  options?: TextOptions & { diagnostics?: Diagnostic[] },
): string {
  const writer = new MarkdownWriter(manifest, options);
  const inner = writer.nested();
  if (symbols)
    return `${blocks(symbolMarkdown(symbols, writer, "page"), diagnosticsSection(inner, options?.diagnostics ?? []))}\n`;
  return `${blocks(entryMarkdown(writer), inner.section("README", inner.nested().readme()))}\n`;
}
