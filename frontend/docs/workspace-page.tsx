import { entryUrl } from "../../shared/urls.ts";
import { Html } from "../components/html.tsx";
import { Section } from "../components/section.tsx";
import { Table } from "../components/table.tsx";
import { usePage } from "../context/page-context.ts";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/common/messages.ts";
import { SiteLinks } from "./site-links.tsx";

/** The index of a workspace's packages. `readme` is safe HTML. */
export function WorkspacePage({ description, readme }: { description?: string; readme?: string }) {
  const { site } = usePage();
  const t = useT();
  const packages = site.packages ?? [];
  const outline = [
    { id: "packages", label: t("packages.title") },
    ...(readme ? [{ id: "readme", label: "README" }] : []),
  ];
  return (
    <Layout description={description} sidebar={<SiteLinks />} outline={outline}>
      <header class="page-header">
        <h1 class="page-title">{site.title}</h1>
        {description && (
          <p class="lead" dir="auto">
            {description}
          </p>
        )}
      </header>
      <Section id="packages" title={t("packages.title")} count={packages.length}>
        <Table columns={[t("packages.name"), t("versions.title"), t("packages.description")]}>
          {packages.map((pkg) => (
            <tr key={pkg.name}>
              <td>
                <a class="link whitespace-nowrap" href={entryUrl(pkg)}>
                  <code>{pkg.name}</code>
                </a>
              </td>
              <td>{pkg.version}</td>
              <td dir="auto">{pkg.description}</td>
            </tr>
          ))}
        </Table>
      </Section>
      {readme && (
        <Section id="readme" title="README">
          <Html as="div" class="prose" dir="auto" html={readme} />
        </Section>
      )}
    </Layout>
  );
}
