import type { Exports } from "../../shared/manifest/symbols.ts";
import { GROUPS, KIND_OF_GROUP, type KindedSymbol, type SymbolKind } from "../../shared/symbols.ts";
import { labelOf, listingOf } from "../reference/listing.ts";
import { capitalised, code, labelled, list, text } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/** A section for each category or kind, as on the page, with a line for each symbol. */
export function listingSections(exports: Exports | undefined, writer: MarkdownWriter): string[] {
  if (!exports) return [];
  return listingOf(exports, false).groups.map(({ heading, symbols }) => {
    const isCategory = "category" in heading;
    const title = isCategory ? text(heading.category) : pluralOf(heading.kind);
    return writer.section(title, list(symbols.map((symbol) => symbolItem(symbol, writer, isCategory))));
  });
}

export function symbolItem({ kind, doc }: KindedSymbol, writer: MarkdownWriter, withKind: boolean): string {
  const notes = [
    withKind && kind,
    doc.name === "default" && "default export",
    "deprecated" in doc.tags && "deprecated",
  ];
  const note = notes.filter(Boolean).join(", ");
  const label = writer.link(code(labelOf(doc)), doc.url);
  return labelled(note ? `${label} (${note})` : label, writer.summary(doc.tags.summary || doc.description));
}

function pluralOf(kind: SymbolKind): string {
  const group = GROUPS.find((candidate) => KIND_OF_GROUP[candidate] === kind) ?? kind;
  return capitalised(group);
}
