import type { ComponentChildren } from "preact";
import { formatIdentifier, type PackageVersion } from "../../shared/identifier.ts";
import { entryUrl, sourceUrl } from "../../shared/urls.ts";
import { Html } from "../components/html.tsx";
import { Notice } from "../components/notice.tsx";
import { usePage } from "../context/page-context.ts";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/source/messages.ts";
import { Pager } from "../reference/pager.tsx";
import { windowAround } from "../reference/paging.ts";
import type { LineRange } from "./file-pages.ts";
import type { FolderItem } from "./folder.ts";
import type { RenderedLines } from "./lines.ts";

export const FOLDER_PAGE_ITEMS = 1500;
const SIDEBAR_ITEMS = 60;

interface Place {
  release: PackageVersion;
  /** Empty for the package's root. */
  path: string;
}

interface FileProps extends Place {
  bytes: number;
  lines: RenderedLines;
  range: LineRange;
  ranges: LineRange[];
  siblings: FolderItem[];
}

export function FilePage({ bytes, lines, range, ranges, siblings, ...place }: FileProps) {
  const { site } = usePage();
  const t = useT();
  const url = sourceUrl(place.release, place.path);
  const pager = ranges.length > 1 && (
    <p class="source-ranges">
      {t("longFile")}
      {ranges.map(({ from, to }) => (
        <a
          key={from}
          class="link"
          href={sourceUrl(place.release, place.path, from)}
          aria-current={from === range.from ? "page" : undefined}
        >
          {from}–{to}
        </a>
      ))}
    </p>
  );
  return (
    <Frame {...place} sidebar={!site.static && <Siblings {...place} items={siblings} />}>
      <p class="source-facts">
        <span>{t("lines", { count: ranges.at(-1)?.to ?? 0 })}</span>
        <Size bytes={bytes} />
        {!site.static && (
          <a class="link" href={`${url}?raw`}>
            {t("raw")}
          </a>
        )}
      </p>
      {pager}
      {lines.isCut && <Notice>{t("cut")}</Notice>}
      <div class="source-code" dir="ltr" tabindex={0}>
        <Html as="code" html={lines.html} />
      </div>
      {pager}
    </Frame>
  );
}

export function FolderPage({ items, page, ...place }: Place & { items: FolderItem[]; page: number }) {
  const t = useT();
  return (
    <Frame {...place}>
      <p class="source-facts">{t("textOnly")}</p>
      <ul class="source-folder">
        {items.slice((page - 1) * FOLDER_PAGE_ITEMS, page * FOLDER_PAGE_ITEMS).map((item) => (
          <li key={item.name}>
            <ItemLink release={place.release} item={item} />
            {item.bytes !== undefined && <Size bytes={item.bytes} />}
          </li>
        ))}
      </ul>
      <Pager page={page} pages={Math.ceil(items.length / FOLDER_PAGE_ITEMS)} />
    </Frame>
  );
}

function Frame({
  release,
  path,
  sidebar,
  children,
}: Place & { sidebar?: ComponentChildren; children: ComponentChildren }) {
  const { site } = usePage();
  const t = useT();
  const name = formatIdentifier(release);
  const segments = path.split("/").filter(Boolean);
  const folders = [name, ...segments].slice(0, -1);
  return (
    <Layout title={`${path || t("source")} · ${name}`} release={release} sidebar={sidebar} wide noindex>
      <div class="source-heading">
        <h1 dir="ltr">
          {folders.map((folder, depth) => {
            const href = sourceUrl(release, segments.slice(0, depth).join("/"));
            return <span key={href}>{site.static ? folder : <a href={href}>{folder}</a>} / </span>;
          })}
          {segments.at(-1) ?? name}
        </h1>
        <a class="button" href={entryUrl(release)}>
          {t("docs")}
        </a>
      </div>
      {children}
    </Layout>
  );
}

function Siblings({ release, path, items }: Place & { items: FolderItem[] }) {
  const t = useT();
  const index = items.findIndex((item) => item.path === path);
  return (
    <div class="nav-group">
      <p class="nav-title">{t("inThisFolder")}</p>
      <ul>
        {windowAround(items, index, SIDEBAR_ITEMS).map((item) => (
          <li key={item.name}>
            <ItemLink release={release} item={item} isCurrent={item.path === path} />
          </li>
        ))}
      </ul>
    </div>
  );
}

function ItemLink({ release, item, isCurrent }: { release: PackageVersion; item: FolderItem; isCurrent?: boolean }) {
  return (
    <a href={sourceUrl(release, item.path)} aria-current={isCurrent ? "page" : undefined}>
      <bdi>{item.bytes === undefined ? `${item.name}/` : item.name}</bdi>
    </a>
  );
}

function Size({ bytes }: { bytes: number }) {
  return <bdi>{bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} kB`}</bdi>;
}
