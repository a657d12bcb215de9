import type { PackageVersion } from "../../shared/identifier.ts";
import { entryUrl } from "../../shared/urls.ts";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/common/messages.ts";
import { useT as useDocsT } from "../locales/docs/messages.ts";

/** Up to this many packages stay unfolded on a package's pages. */
const FEW_PACKAGES = 8;

/** The top of the sidebar: the first page, an author's guides and a workspace's packages. */
export function SiteLinks({ release }: { release?: PackageVersion }) {
  const { site, path } = usePage();
  const t = useT();
  const home = release && !site.packages ? entryUrl(release) : "/";
  const overview = { title: useDocsT()("overview"), url: home };
  const markOf = (pkg: PackageVersion) => (entryUrl(pkg) === path ? "page" : pkg.name === release?.name || undefined);
  return (
    <>
      <ul class="nav-group">
        {[overview, ...(site.guides ?? [])].map(({ title, url }) => (
          <li key={url}>
            <a href={url} aria-current={url === path ? "page" : undefined}>
              {title}
            </a>
          </li>
        ))}
      </ul>
      {site.packages && (
        <details class="nav-group fold" open={!release || site.packages.length <= FEW_PACKAGES}>
          <summary>
            {t("packages.title")} <span class="count">{site.packages.length}</span>
          </summary>
          <ul class="code-links">
            {site.packages.map((pkg) => (
              <li key={pkg.name}>
                <a href={entryUrl(pkg)} aria-current={markOf(pkg)}>
                  {pkg.name}
                </a>
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
