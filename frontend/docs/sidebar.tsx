import { shownKind } from "../../shared/components.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Exports } from "../../shared/manifest/symbols.ts";
import type { KindedSymbol } from "../../shared/symbols.ts";
import { entryUrl } from "../../shared/urls.ts";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/docs/messages.ts";
import { labelOf, listingOf } from "../reference/listing.ts";
import { pageUrl, windowAround } from "../reference/paging.ts";
import { EntryTree, entriesInOrder } from "./entry-tree.tsx";
import { SiteLinks } from "./site-links.tsx";
import { groupTitle } from "./symbol-list.tsx";

// A page must not grow with its package, so past these the sidebar shows the reader's surroundings and links on.
const MAX_SYMBOLS = 100;
const MAX_NEIGHBOURS = 50;
const MAX_ENTRIES = 150;
/** Up to this many entry points stay unfolded on a symbol's page. */
const FEW_ENTRIES = 8;
/** A longer folder of entry points, such as one of locales, would push all that follows it out of sight. */
const MAX_OPEN_FOLDER = 12;

interface SidebarProps {
  manifest: DocManifest;
  /** On a symbol's page: that symbol, and the namespace that it is in. */
  symbol?: { current: KindedSymbol; parent?: { label: string; url: string; exports: Exports } };
}

export function Sidebar({ manifest, symbol }: SidebarProps) {
  const module = { label: undefined, url: entryUrl(manifest, manifest.entry), exports: manifest.exports };
  return (
    <>
      <SiteLinks release={manifest} />
      {manifest.entryPoints.length > 1 && <Entries manifest={manifest} onSymbolPage={Boolean(symbol)} />}
      <Symbols {...(symbol?.parent ?? module)} current={symbol?.current} />
    </>
  );
}

function Entries({ manifest, onSymbolPage }: { manifest: DocManifest; onSymbolPage: boolean }) {
  const t = useT();
  const all = entriesInOrder(manifest);
  const index = all.findIndex(({ path }) => path === manifest.entry);
  // "Overview" is already marked on the page of the default entry point.
  const entryMark = index > 0 ? "page" : undefined;
  const shown = all.length > MAX_ENTRIES ? windowAround(all, index, MAX_NEIGHBOURS) : all;
  return (
    <details class="nav-group fold" open={all.length <= FEW_ENTRIES || (!onSymbolPage && (index > 0 || shown === all))}>
      <summary>
        {t(manifest.source === "val" ? "files" : "entryPoints")} <span class="count">{all.length}</span>
      </summary>
      <EntryTree
        class="code-links"
        manifest={manifest}
        entries={shown}
        foldsOver={MAX_OPEN_FOLDER}
        current={onSymbolPage ? "true" : entryMark}
      />
      {shown.length < all.length && (
        <a class="more" href={`${entryUrl(manifest)}#entry-points`}>
          {t("showAll", { count: all.length })}
        </a>
      )}
    </details>
  );
}

function Symbols({
  label,
  url,
  exports,
  current,
}: {
  label?: string;
  url: string;
  exports: Exports;
  current?: KindedSymbol;
}) {
  const t = useT();
  const listing = listingOf(exports, !usePage().site.static);
  const isCurrent = ({ kind, doc }: { kind: string; doc: { url: string } }) =>
    kind === current?.kind && doc.url === current.doc.url;
  const currentGroup = listing.groups.find(({ symbols }) => symbols.some(isCurrent));
  return (
    <>
      {label && (
        <a class="nav-parent" href={url} data-kind="namespace">
          {label}
        </a>
      )}
      {listing.groups.map((group) => {
        const { id, symbols } = group;
        const href = pageUrl(url, listing.pageOf(symbols[0]), id);
        const heading = (
          <>
            {groupTitle(group, t)} <span class="count">{symbols.length}</span>
          </>
        );
        const isSmall = listing.total <= MAX_SYMBOLS;
        if (!isSmall && group !== currentGroup) {
          return (
            <a key={id} class="nav-heading" href={href}>
              {heading}
            </a>
          );
        }
        const index = symbols.findIndex(isCurrent);
        const shown = isSmall ? symbols : windowAround(symbols, index, MAX_NEIGHBOURS);
        return (
          <details key={id} class="nav-group fold" open>
            <summary>{heading}</summary>
            <ul class="code-links">
              {shown.map((symbol) => (
                <li key={symbol.kind + symbol.doc.url}>
                  <a
                    href={symbol.doc.url}
                    data-kind={shownKind(symbol)}
                    aria-current={isCurrent(symbol) ? "page" : undefined}
                  >
                    {"deprecated" in symbol.doc.tags ? <s>{labelOf(symbol.doc)}</s> : labelOf(symbol.doc)}
                  </a>
                </li>
              ))}
            </ul>
            {shown.length < symbols.length && (
              <a class="more" href={href}>
                {t("showAll", { count: symbols.length })}
              </a>
            )}
          </details>
        );
      })}
    </>
  );
}
