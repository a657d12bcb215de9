import { displayName } from "../../shared/identifier.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { entryUrl } from "../../shared/urls.ts";
import { Clamped } from "../components/clamped.tsx";
import { Html } from "../components/html.tsx";
import { Subject, useMarkdownOptions } from "../components/prose.tsx";
import { usePage } from "../context/page-context.ts";
import { useEntryConventions } from "../conventions/parts.tsx";
import { useRoutes } from "../conventions/routes.tsx";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/docs/messages.ts";
import type { Heading } from "../markdown/options.ts";
import { renderReadme } from "../markdown/render.ts";
import { plainSummary } from "../markdown/summary.ts";
import { Examples } from "../reference/examples.tsx";
import { listingOf } from "../reference/listing.ts";
import { type Messages, outlineOf, PageSections, type Part, present } from "../reference/page-sections.tsx";
import { Pager } from "../reference/pager.tsx";
import { pageUrl } from "../reference/paging.ts";
import { usedInReadme } from "../reference/readme-usage.ts";
import { Description, TagList } from "../reference/tags.tsx";
import { diagnosticsPart, type Excerpts, SyntaxErrors } from "./diagnostics.tsx";
import { EntryHeader, entryTitle, isPackagePage } from "./entry-header.tsx";
import { coveragePart, dependenciesPart, entryPointsPart } from "./package-parts.tsx";
import { Sidebar } from "./sidebar.tsx";
import { listingParts, SymbolList } from "./symbol-list.tsx";
import { valFilesPart, valImportsPart } from "./val.tsx";

/** A README that is longer than this starts cut short, so that the API is never far away. */
const SHORT_README = 1500;

interface EntryPageProps {
  manifest: DocManifest;
  page: number;
  excerpts: Excerpts;
}

/** How many pages an entry point's lists take. Its globals follow its exports. */
export function entryPageCount({ exports, globals }: DocManifest, isPaged: boolean): number {
  const [own, global] = [exports, globals].map((scope) => scope && listingOf(scope, isPaged).pages);
  return (own ?? 1) + (global ?? 1) - 1;
}

/** The page of an entry point. That of the default one is also the package's. */
export function EntryPage(props: EntryPageProps) {
  return (
    <Subject.Provider value={{ manifest: props.manifest }}>
      <EntryLayout {...props} />
    </Subject.Provider>
  );
}

function EntryLayout({ manifest, page, excerpts }: EntryPageProps) {
  const { site, embed } = usePage();
  const t = useT();
  const isFirstPage = page === 1;
  const isPackage = isFirstPage && isPackagePage(manifest);
  const isVal = manifest.source === "val";
  const readme = useReadme(isPackage ? manifest : undefined);
  const conventions = useEntryConventions(manifest);
  const routes = useRoutes(manifest);
  const parts = present([
    readme,
    isFirstPage && routes,
    isPackage && isVal && valFilesPart(manifest, t),
    ...symbolParts(manifest, page, !site.static, t),
    ...(isFirstPage ? conventions : []),
    isPackage && !isVal && entryPointsPart(manifest, t),
    isFirstPage && isVal && valImportsPart(manifest, t),
    isPackage && !isVal && dependenciesPart(manifest, t),
    isFirstPage && !embed && coveragePart(manifest, t),
    isFirstPage && diagnosticsPart(manifest, t),
  ]);
  const comment = { tags: {}, ...manifest.moduleComment, description: manifest.description };
  const url = entryUrl(manifest, isPackagePage(manifest) ? "." : manifest.entry);
  const release = `${displayName(manifest)}@${manifest.version}`;
  const summary = plainSummary(manifest.description);
  const description = isPackage ? manifest.metadata.description || summary : summary || manifest.metadata.description;
  return (
    <Layout
      title={isPackagePage(manifest) ? release : `${entryTitle(manifest)} · ${release}`}
      description={description?.slice(0, 300) || t("referenceOf", { name: release })}
      canonical={pageUrl(url, page)}
      image={`${url}/og.png`}
      release={manifest}
      sidebar={<Sidebar manifest={manifest} />}
      outline={outlineOf(parts)}
    >
      <EntryHeader manifest={manifest} isFirstPage={isFirstPage} />
      {isFirstPage && (
        <>
          <SyntaxErrors manifest={manifest} excerpts={excerpts} />
          <Description doc={comment} />
          <TagList doc={comment} />
          <Examples doc={comment} />
        </>
      )}
      <PageSections parts={parts} />
      <Pager page={page} pages={entryPageCount(manifest, !site.static)} />
    </Layout>
  );
}

function symbolParts(manifest: DocManifest, page: number, isPaged: boolean, t: Messages): Part[] {
  const exports = listingOf(manifest.exports, isPaged);
  const globals = manifest.globals
    ? listingParts(listingOf(manifest.globals, isPaged), page - exports.pages + 1, t)
    : [];
  const used = page === 1 ? usedInReadme(manifest) : [];
  const prefixed = globals.map((part) => ({ ...part, id: `global-${part.id}` }));
  return present([
    exports.total === 0 && page === 1 && { id: "exports", title: t("exports"), content: <p>{t("noExports")}</p> },
    used.length > 0 && { id: "used-in-readme", title: t("usedInReadme"), content: <SymbolList symbols={used} /> },
    ...listingParts(exports, page, t),
    prefixed.length > 0 && { id: "globals", title: t("globals"), content: <PageSections parts={prefixed} /> },
  ]);
}

function useReadme(manifest: DocManifest | undefined): Part | undefined {
  const { allowance } = usePage();
  const options = { ...useMarkdownOptions(), headingLevel: 3 };
  const t = useT();
  if (!manifest?.readme?.text.trim()) return undefined;
  const { readme } = manifest;
  let headings: Heading[] = [];
  const html = allowance.fit(readme.text, (text) => {
    const rendered = renderReadme({ ...manifest, readme: { ...readme, text } }, options);
    headings = rendered.headings;
    return rendered.html;
  });
  const content = (
    <div class="readme">
      <Clamped isLong={readme.text.length > SHORT_README} label={t("wholeReadme")}>
        <Html as="div" class="prose" dir="auto" html={html} />
      </Clamped>
    </div>
  );
  return { id: "readme", title: "README", content, inner: chaptersOf(headings) };
}

const MAX_CHAPTERS = 12;

/** The topmost headings of which there are several: a lone title is no chapter. */
function chaptersOf(headings: Heading[]) {
  const levels = [3, 4].map((depth) => headings.filter(({ level }) => level === depth));
  const chapters = levels.find(({ length }) => length > 1) ?? [];
  return chapters
    .filter(({ text }) => text)
    .slice(0, MAX_CHAPTERS)
    .map(({ id, text }) => ({ id, label: text }));
}
