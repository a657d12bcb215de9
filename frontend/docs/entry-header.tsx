import { coverageOf } from "../../shared/coverage.ts";
import { displayName } from "../../shared/identifier.ts";
import { importPathOf } from "../../shared/imports.ts";
import type { DocManifest } from "../../shared/manifest/manifest.ts";
import { entryUrl, sourceUrl } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { Code } from "../components/code.tsx";
import { ExternalLink } from "../components/external-link.tsx";
import { Notice } from "../components/notice.tsx";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/docs/messages.ts";
import { entryImport, installCommand } from "../reference/import-line.ts";
import { TagBadges } from "../reference/tags.tsx";
import { PageActions } from "./actions.tsx";
import { Trigger, ValLinks } from "./val.tsx";

/** Nothing bounds the fields of a package.json. */
const MAX_FIELD_LENGTH = 600;

const clip = (text: string) => (text.length > MAX_FIELD_LENGTH ? `${text.slice(0, MAX_FIELD_LENGTH)}…` : text);

export function isPackagePage({ entry, entryPoints }: DocManifest): boolean {
  return entry === (entryPoints[0]?.path ?? entry);
}

export function entryTitle(manifest: DocManifest): string {
  if (isPackagePage(manifest)) return manifest.source === "val" ? manifest.name : displayName(manifest);
  return manifest.source === "val" ? manifest.entry.replace(/^\.\//, "") : importPathOf(manifest);
}

export function EntryHeader({ manifest, isFirstPage }: { manifest: DocManifest; isFirstPage: boolean }) {
  const t = useT();
  const { metadata, entryPoints, entry } = manifest;
  const isPackage = isPackagePage(manifest);
  const install = isPackage && installCommand(manifest);
  const aliases = entryPoints.find(({ path }) => path === entry)?.aliases ?? [];
  const valFile = metadata.valFiles?.find(({ path }) => `./${path}` === entry);
  return (
    <header class="page-header">
      <p class="breadcrumbs">
        {isPackage ? t(`origin.${manifest.source}`) : <a href={entryUrl(manifest)}>{displayName(manifest)}</a>}
      </p>
      <PageActions title={entryTitle(manifest)} />
      <div class="title-row">
        <h1 class="page-title">
          <bdi>{entryTitle(manifest)}</bdi>
        </h1>
        <Badge tone="accent">{manifest.source === "val" ? `v${manifest.version}` : manifest.version}</Badge>
        {manifest.moduleComment && <TagBadges doc={{ ...manifest.moduleComment, description: "" }} />}
      </div>
      {isPackage && metadata.description && (
        <p class="lead" dir="auto">
          {clip(metadata.description)}
        </p>
      )}
      {isFirstPage && <Facts manifest={manifest} />}
      {metadata.deprecated && (
        <Notice tone="warning" title={t("releaseDeprecated")}>
          <p dir="auto">{clip(metadata.deprecated)}</p>
        </Notice>
      )}
      <div class="usage">
        {install && (
          <div data-copyable>
            <code class="code">{install}</code>
          </div>
        )}
        <div data-copyable>
          <Code code={entryImport(manifest)} />
        </div>
      </div>
      {valFile && !isPackage && <Trigger file={valFile} />}
      {aliases.length > 0 && <p class="text-sm text-muted">{t("aliases", { paths: clip(aliases.join(", ")) })}</p>}
    </header>
  );
}

function Facts({ manifest }: { manifest: DocManifest }) {
  const { embed, site } = usePage();
  const t = useT();
  const { metadata, diagnostics } = manifest;
  const { total, percent } = coverageOf(manifest);
  return (
    <p class="meta-line">
      {manifest.source === "val" && <ValLinks metadata={metadata} />}
      {manifest.source !== "val" && isPackagePage(manifest) && (
        <>
          <ExternalLink href={metadata.homepage}>{t("homepage")}</ExternalLink>
          <ExternalLink href={metadata.repository}>{t("repository")}</ExternalLink>
        </>
      )}
      {!site.static && (
        <a class="link" href={sourceUrl(manifest, "")}>
          {t("browseSource")}
        </a>
      )}
      {isPackagePage(manifest) && metadata.license && <span>{t("license", { name: clip(metadata.license) })}</span>}
      {metadata.typesFrom && <span>{t("typesFrom", { name: metadata.typesFrom })}</span>}
      {total > 0 && !embed && <a href="#coverage">{t("coverage.percent", { percent })}</a>}
      {diagnostics.length > 0 && (
        <a class="text-warning" href="#diagnostics">
          {t("diagnostics.count", { count: diagnostics.length })}
        </a>
      )}
    </p>
  );
}
