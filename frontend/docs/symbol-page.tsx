import { shownKind } from "../../shared/components.ts";
import { displayName } from "../../shared/identifier.ts";
import { importPathOf, titleOf } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Diagnostic } from "../../shared/manifest/parts.ts";
import { type PlacedSymbol, symbolPages } from "../../shared/symbols.ts";
import { entryUrl, symbolUrl } from "../../shared/urls.ts";
import { FrameworkBadge, useComponentSections } from "../component-docs/component-sections.tsx";
import { Badge } from "../components/badge.tsx";
import { Code } from "../components/code.tsx";
import { Notice } from "../components/notice.tsx";
import { Subject } from "../components/prose.tsx";
import { usePage } from "../context/page-context.ts";
import { useSymbolConventions } from "../conventions/parts.tsx";
import { useHistoryPart } from "../diff/history-part.tsx";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/docs/messages.ts";
import { plainSummary } from "../markdown/summary.ts";
import { symbolImport } from "../reference/import-line.ts";
import { labelOf } from "../reference/listing.ts";
import { type Messages, outlineOf, PageSections, type Part, present } from "../reference/page-sections.tsx";
import { Pager } from "../reference/pager.tsx";
import { pageUrl } from "../reference/paging.ts";
import { TagBadges } from "../reference/tags.tsx";
import { PageActions } from "./actions.tsx";
import { type DeclarationProps, Introduction, memberParts, signatureParts } from "./declaration.tsx";
import { diagnosticsPart } from "./diagnostics.tsx";
import { Sidebar } from "./sidebar.tsx";
import { listingParts } from "./symbol-list.tsx";
import type { PlannedDeclaration, SymbolPlan } from "./symbol-plan.ts";
import { usedByPart } from "./used-by.tsx";

/** Links to members on later pages, which keep their anchors alive. This many fit beside a full first page. */
const MAX_CONTINUED = 2500;

interface SymbolPageProps {
  manifest: DocManifest;
  /** The declaration that the page is named after: the first of the plan. */
  symbol: PlacedSymbol;
  plan: SymbolPlan;
  page: number;
  /** What is missing from this symbol's docs. */
  diagnostics: Diagnostic[];
}

export function SymbolPage({ manifest, symbol, plan, page, diagnostics }: SymbolPageProps) {
  const sections = useComponentSections(symbol, manifest);
  const { embed } = usePage();
  const t = useT();
  const { url } = symbol.doc;
  const parents = parentsOf(manifest, symbol);
  const name = parents[0]
    ? [...parents.map(({ label }) => label), labelOf(symbol.doc)].join(".")
    : titleOf(manifest, symbol);
  const title = `${name} · ${displayName(manifest)}@${manifest.version}`;

  const isFirstPage = page === 1;
  const history = useHistoryPart(symbol);
  const conventions = useSymbolConventions(manifest, symbol.doc);
  const parts = present([
    ...plan.declarations.flatMap((declaration, index) => {
      const props = {
        manifest,
        symbol: declaration.symbol,
        idPrefix: index === 0 ? "" : `as-${declaration.symbol.kind}-`,
      };
      const own = declarationParts(props, declaration, page, t, index === 0 ? sections : []);
      return index === 0 ? own : mergedPart(props, own, isFirstPage, t);
    }),
    ...(isFirstPage ? conventions : []),
    isFirstPage && continuedPart(plan, t),
    isFirstPage && !embed && usedByPart(manifest, plan, t),
    isFirstPage && history,
    isFirstPage && diagnosticsPart({ ...manifest, diagnostics }, t),
  ]);

  return (
    <Layout
      title={title}
      description={plainSummary(symbol.doc.description) || `${t(`kind.${shownKind(symbol)}`)} ${title}`}
      canonical={pageUrl(url, page)}
      image={`${url}/og.png`}
      release={manifest}
      sidebar={<Sidebar manifest={manifest} symbol={{ current: symbol, parent: parents.at(-1) }} />}
      outline={outlineOf(parts)}
    >
      <Subject.Provider value={{ manifest, symbol }}>
        <header class="page-header">
          <Breadcrumbs manifest={manifest} parents={parents} />
          <PageActions title={title} />
          <div class="title-row">
            <h1 class="page-title">
              <a href={url} rel="bookmark">
                <bdi>{name}</bdi>
              </a>
            </h1>
            {plan.declarations
              .map(({ symbol }) => shownKind(symbol))
              .map((kind) => (
                <span key={kind} class={`badge kind-${kind}`}>
                  {t(`kind.${kind}`)}
                </span>
              ))}
            {symbol.doc.name === "default" && <Badge>{t("defaultExport")}</Badge>}
            {symbol.scope === "globals" && <Badge>{t("global")}</Badge>}
            <FrameworkBadge symbol={symbol} />
            <TagBadges doc={symbol.doc} />
          </div>
          {symbol.scope === "exports" && (
            <div class="import-line" data-copyable>
              <Code code={symbolImport(manifest, symbol)} />
            </div>
          )}
        </header>
        {symbol.scope === "referenced" && <Notice>{t("notExported", { entry: importPathOf(manifest) })}</Notice>}
        {isFirstPage && <Introduction manifest={manifest} symbol={symbol} idPrefix="" />}
        <PageSections parts={parts} />
        <Pager page={page} pages={plan.pages} />
      </Subject.Provider>
    </Layout>
  );
}

function declarationParts(
  props: DeclarationProps,
  { groups, listing }: PlannedDeclaration,
  page: number,
  t: Messages,
  sections: Part[],
) {
  // What a class takes is asked sooner than how it is used, and its examples may be long. Nobody constructs a component.
  const leading = groups[0]?.name === "constructors" && sections.length === 0 ? 1 : 0;
  const members = memberParts(groups, props.idPrefix, t);
  const signatures = signatureParts(props, t);
  const isFromReadme = ({ id }: Part) => sections.length > 0 && id.endsWith("readme-examples");
  return [
    ...members.slice(0, leading),
    ...(page === 1
      ? [...signatures.filter((part) => !isFromReadme(part)), ...sections, ...signatures.filter(isFromReadme)]
      : []),
    ...members.slice(leading),
    ...(listing ? listingParts(listing, page, t) : []),
  ];
}

/** A further declaration of the same name, as one section with its own inside. */
function mergedPart(props: DeclarationProps, parts: Part[], isFirstPage: boolean, t: Messages) {
  const { manifest, symbol } = props;
  if (!isFirstPage && parts.length === 0) return undefined;
  return {
    id: `as-${symbol.kind}`,
    title: t(`kind.${symbol.kind}`),
    inner: parts.map(({ id, title }) => ({ id, label: title })),
    content: (
      <Subject.Provider value={{ manifest, symbol }}>
        {isFirstPage && <Introduction {...props} />}
        <PageSections parts={parts} />
      </Subject.Provider>
    ),
  };
}

function continuedPart({ elsewhere }: SymbolPlan, t: Messages): Part | undefined {
  if (elsewhere.length === 0) return undefined;
  const links = elsewhere.slice(0, MAX_CONTINUED).map(({ member, anchor, page }) => (
    <a key={anchor} id={anchor} href={pageUrl("", page, anchor)} data-continued>
      {member.name}
    </a>
  ));
  return {
    id: "continued",
    title: t("continued"),
    count: elsewhere.length,
    content: <p class="name-cloud">{links}</p>,
  };
}

/** The namespaces around a symbol, outermost first. */
function parentsOf(manifest: DocManifest, { names, scope }: PlacedSymbol) {
  return names.slice(0, -1).flatMap((_, depth) => {
    const url = symbolUrl(manifest, manifest.entry, { names: names.slice(0, depth + 1), scope });
    const parent = symbolPages(manifest)
      .get(url)
      ?.find((symbol) => symbol.kind === "namespace");
    return parent?.doc.exports ? { label: labelOf(parent.doc), url, exports: parent.doc.exports } : [];
  });
}

function Breadcrumbs({ manifest, parents }: { manifest: DocManifest; parents: { label: string; url: string }[] }) {
  const t = useT();
  const entry = { label: manifest.entry.replace(/^\.\//, ""), url: entryUrl(manifest, manifest.entry) };
  const crumbs = [
    { label: displayName(manifest), url: entryUrl(manifest) },
    ...(manifest.entry === "." ? [] : [entry]),
  ];
  return (
    <nav class="breadcrumbs" aria-label={t("breadcrumbs")}>
      {[...crumbs, ...parents].map(({ label, url }) => (
        <a key={url} href={url}>
          <bdi>{label}</bdi>
        </a>
      ))}
    </nav>
  );
}
