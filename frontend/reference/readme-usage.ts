import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Documented } from "../../shared/manifest/parts.ts";
import type { SymbolDoc } from "../../shared/manifest/symbols.ts";
import { type KindedSymbol, symbolPages } from "../../shared/symbols.ts";
import { fenced } from "../markdown/example.ts";
import { inReadingOrder } from "./reading-order.ts";

/** A symbol's code blocks from the README as a comment's examples, each under the heading that it has there. */
export function readmeExamplesOf({ readmeExamples = [] }: SymbolDoc): Documented {
  return {
    description: "",
    tags: {},
    examples: readmeExamples.map(({ code, language }) => fenced(code, language)),
    exampleCaptions: readmeExamples.map(({ heading }) => heading),
  };
}

/** The symbols that a package's listing starts with. None where they would be all that it holds. */
export function usedInReadme(manifest: DocManifest): KindedSymbol[] {
  const pages = symbolPages(manifest);
  const used = (manifest.readmeUsage?.symbols ?? []).flatMap((url) => inReadingOrder(pages.get(url) ?? [])[0] ?? []);
  return used.length < pages.size ? used : [];
}
