import { displayName, formatIdentifier, type PackageName, type PackageVersion } from "../../shared/identifier.ts";
import { entryUrl, packageUrl } from "../../shared/urls.ts";
import { Icon } from "../components/icon.tsx";
import { usePage } from "../context/page-context.ts";
import { Island } from "../islands/island.tsx";
import { useT } from "../locales/common/messages.ts";

export function Header({ release, hasMenu }: { release?: PackageName & { version?: string }; hasMenu: boolean }) {
  const { site, assets } = usePage();
  const t = useT();
  // Any package of a workspace is searched together with the others.
  const searched = release ?? site.packages?.[0];
  const isWorkspace = site.packages?.some(({ name }) => name === searched?.name);
  return (
    <header class="site-header">
      {hasMenu && (
        <button type="button" class="icon-button menu-button" popovertarget="sidebar" aria-label={t("menu")}>
          <Icon name="menu" />
        </button>
      )}
      <a class="brand" href="/" aria-label={site.title}>
        <img src={site.logo ?? `${assets}/icon.svg`} alt="" width="24" height="24" />
        <span>{site.title}</span>
      </a>
      {release && (
        <a
          class="header-package"
          href={release.version ? entryUrl({ ...release, version: release.version }) : packageUrl(release)}
        >
          {displayName(release)}
        </a>
      )}
      {release?.version && <Versions release={{ ...release, version: release.version }} />}
      <span class="grow" />
      {searched?.version && (
        <Search pkg={formatIdentifier(searched)} name={isWorkspace ? site.title : displayName(searched)} />
      )}
      <button type="button" class="icon-button needs-script" data-theme-toggle aria-label={t("theme")}>
        <Icon name="theme" />
      </button>
    </header>
  );
}

function Versions({ release }: { release: PackageVersion }) {
  const { site, path } = usePage();
  const t = useT();
  if (site.static || release.source === "local") return <span class="version-button">{release.version}</span>;
  const page = /^\/(?:docs|history|versions)\//.test(path) ? path : entryUrl(release);
  const labels = {
    title: t("versions.title"),
    filter: t("versions.filter"),
    all: t("versions.all"),
    none: t("versions.none"),
    compare: t("versions.compare"),
    deprecated: t("versions.deprecated"),
    loading: t("loading"),
    failed: t("failed"),
  };
  const href = page.replace(/^\/\w+/, "/versions");
  return <Island name="versions" props={{ version: release.version, href, labels }} />;
}

function Search({ pkg, name }: { pkg: string; name: string }) {
  const { site, assets } = usePage();
  const t = useT();
  const labels = {
    open: t("search.open"),
    placeholder: t("search.placeholder", { name }),
    close: t("search.close"),
    results: t("search.results"),
    idle: t("search.hint"),
    done: t("search.none"),
    loading: t("loading"),
    failed: t("failed"),
  };
  return (
    <>
      <Island name="search" props={{ pkg, labels }} />
      {site.static && <script defer src={`${assets}/static-search.js`} data-index-url="/search-index.json" />}
    </>
  );
}
