import { displayName, type PackageVersion } from "../../shared/identifier.ts";
import { type VersionChoice, VersionList } from "../islands/version-list.tsx";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/common/messages.ts";
import { Pager } from "../reference/pager.tsx";

interface VersionsPageProps {
  release: PackageVersion;
  choices: VersionChoice[];
  page: number;
  pages: number;
}

/** The version switcher as a page, for readers without scripts and for long histories. */
export function VersionsPage({ release, choices, page, pages }: VersionsPageProps) {
  const t = useT();
  const title = t("versions.of", { name: displayName(release) });
  return (
    <Layout title={title} release={release} noindex>
      <div class="message-page">
        <h1 class="page-title mb-5">{title}</h1>
        <VersionList
          choices={choices}
          labels={{ compare: t("versions.compare"), deprecated: t("versions.deprecated") }}
        />
        <Pager page={page} pages={pages} />
      </div>
    </Layout>
  );
}
