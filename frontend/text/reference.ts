import { importPathOf } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { symbolPages } from "../../shared/symbols.ts";
import { conventionsMarkdown } from "../conventions/markdown.ts";
import { diagnosticsSection, entryTitle, moduleMarkdown } from "./entry.ts";
import { symbolMarkdown } from "./symbol.ts";
import { blocks, code } from "./syntax.ts";
import { MarkdownWriter, type TextOptions } from "./writer.ts";

/** All that a manifest holds, as one document, a part at a time: its module comment, its README and each symbol. */
export function* referenceParts(manifest: DocManifest, options?: TextOptions): Generator<string> {
  const writer = new MarkdownWriter(manifest, options);
  const inner = writer.nested();
  yield blocks(
    writer.heading(entryTitle(manifest, manifest.entry)),
    `Import from ${code(importPathOf(manifest))}.`,
    moduleMarkdown(inner),
  );
  yield inner.section("README", inner.nested().readme());
  for (const symbols of symbolPages(manifest).values()) yield symbolMarkdown(symbols, inner, "reference");
  yield conventionsMarkdown(inner);
  yield diagnosticsSection(inner);
}
