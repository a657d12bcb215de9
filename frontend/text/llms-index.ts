import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { entryUrl } from "../../shared/urls.ts";
import { diagnosticsSection, entryIntroduction, entryPointsSection, symbolSections } from "./entry.ts";
import { routeListMarkdown } from "./routes.ts";
import { blocks, list } from "./syntax.ts";
import { MarkdownWriter, type TextOptions } from "./writer.ts";

/** An entry point's `llms.txt`, laid out as llmstxt.org asks: a title, a summary, then sections of links. */
export function llmsIndex(manifest: DocManifest, options: TextOptions): string {
  const writer = new MarkdownWriter(manifest, options);
  const inner = writer.nested();
  const home = entryUrl(manifest, manifest.entry);
  const isMain = manifest.entry === manifest.entryPoints[0]?.path;
  const docs = [
    `${writer.link("Overview", home)}: ${manifest.readme ? "the README and " : ""}the facts about the package`,
    `${writer.link("Full reference", `${isMain ? entryUrl(manifest) : home}/llms-full.txt`)}: every signature, comment and example`,
  ];
  const sections = [
    inner.section("Docs", list(docs)),
    routeListMarkdown(inner),
    ...symbolSections(inner),
    entryPointsSection(inner),
  ];
  return `${blocks(entryIntroduction(writer), sections, diagnosticsSection(inner))}\n`;
}
