import { formatName, type PackageName } from "../../shared/identifier.ts";
import { entryUrl, packageUrl } from "../../shared/urls.ts";
import { Icon } from "../components/icon.tsx";
import { useT } from "../locales/common/messages.ts";
import { usePage } from "./page-context.ts";

export function Header({ release, hasMenu }: { release?: PackageName & { version?: string }; hasMenu: boolean }) {
  const { site, assets } = usePage();
  const t = useT();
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
          {formatName(release)}
        </a>
      )}
      <span class="grow" />
      <button type="button" class="icon-button needs-script" data-theme-toggle aria-label={t("theme")}>
        <Icon name="theme" />
      </button>
    </header>
  );
}
