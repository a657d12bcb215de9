import { shownKind } from "../../shared/components.ts";
import type { KindedSymbol } from "../../shared/symbols.ts";
import { Badge } from "../components/badge.tsx";
import { Summary } from "../components/summary.tsx";
import { useT } from "../locales/docs/messages.ts";
import { type Listing, labelOf, type SymbolGroup } from "../reference/listing.ts";
import type { Messages, Part } from "../reference/page-sections.tsx";

export function groupTitle({ heading }: SymbolGroup, t: Messages): string {
  return "category" in heading
    ? heading.category.replace(/^[a-z](?=[a-z]*\b)/, (initial) => initial.toUpperCase())
    : t(`group.${heading.kind}`);
}

/** A section for each group that has symbols on this page of the listing. */
export function listingParts(listing: Listing, page: number, t: Messages): Part[] {
  return listing.groups.flatMap((group) => {
    const symbols = group.symbols.filter((symbol) => listing.pageOf(symbol) === page);
    if (symbols.length === 0) return [];
    const content = <SymbolList symbols={symbols} />;
    return { id: group.id, title: groupTitle(group, t), count: group.symbols.length, content };
  });
}

/** Names with their summaries. Where none has a summary, the names fill columns. */
export function SymbolList({ symbols }: { symbols: KindedSymbol[] }) {
  const t = useT();
  const hasSummaries = symbols.some(({ doc }) => doc.description);
  return (
    <ul class={hasSummaries ? "symbol-list" : "symbol-list names-only"}>
      {symbols
        .map((symbol) => ({ kind: shownKind(symbol), doc: symbol.doc }))
        .map(({ kind, doc }) => (
          <li key={kind + doc.url}>
            <div>
              <a href={doc.url} data-kind={kind}>
                {labelOf(doc)}
              </a>
              {doc.name === "default" && doc.displayName && <Badge>default</Badge>}
              {"deprecated" in doc.tags && <Badge tone="warning">{t("deprecated")}</Badge>}
            </div>
            <Summary text={doc.description} />
          </li>
        ))}
    </ul>
  );
}
