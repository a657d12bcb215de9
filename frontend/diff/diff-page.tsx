import { type ApiDiff, type Change, SEVERITIES, type Severity, severityOf } from "../../shared/diff.ts";
import { formatName } from "../../shared/identifier.ts";
import { diffUrl, entryUrl } from "../../shared/urls.ts";
import { Badge, type Tone } from "../components/badge.tsx";
import { Notice } from "../components/notice.tsx";
import { Section } from "../components/section.tsx";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/diff/messages.ts";
import { ChangeItem } from "./change-item.tsx";
import { groupChanges } from "./group-changes.ts";

/** A major release of a large package has thousands, which would make one page megabytes long. */
const CHANGES_PER_PAGE = 300;
/** More entry points than this are counted, not named. */
const MAX_NAMED_ENTRIES = 3;

const VERDICT_TONES = { major: "danger", minor: "accent", patch: "success" } as const;
const SEVERITY_TONES: Record<Severity, Tone> = {
  breaking: "danger",
  uncertain: "warning",
  deprecated: "warning",
  changed: "neutral",
  added: "success",
};

export function pageCount(diff: ApiDiff): number {
  return Math.max(1, Math.ceil(diff.changes.length / CHANGES_PER_PAGE));
}

function pageUrl(diff: ApiDiff, page: number): string {
  return `${diffUrl(diff, diff.from, diff.to)}${page > 1 ? `?page=${page}` : ""}`;
}

export function DiffPage({ diff, page }: { diff: ApiDiff; page: number }) {
  const t = useT();
  const { from, to, verdict, promised } = diff;
  const name = formatName(diff);
  const groups = groupChanges(diff.changes.slice((page - 1) * CHANGES_PER_PAGE, page * CHANGES_PER_PAGE));
  const countOf = (severity: Severity) => diff.changes.filter((change) => severityOf(change) === severity).length;
  return (
    <Layout
      title={t("title", { name, from, to })}
      description={t(`verdict.${verdict}`)}
      release={{ source: diff.source, name: diff.name, version: to }}
      outline={groups.map(({ severity }) => ({ id: severity, label: t(`severity.${severity}`) }))}
      noindex
    >
      <h1 class="page-title" dir="ltr">
        {name} <VersionLink diff={diff} version={from} /> → <VersionLink diff={diff} version={to} />
      </h1>
      <p class="mt-3">
        <Badge tone={VERDICT_TONES[verdict]}>{verdict}</Badge> {t(`verdict.${verdict}`)}
      </p>
      {diff.understated && promised && (
        <Notice tone={verdict === "major" ? "danger" : "warning"} title={t("understated.title")}>
          {t("understated.text", { promised, verdict })} {from.startsWith("0.") && t("understated.belowOne")}
        </Notice>
      )}
      <VersionForm diff={diff} />
      <Totals diff={diff} countOf={countOf} />
      {groups.map(({ severity, symbols }) => (
        <Section key={severity} id={severity} title={t(`severity.${severity}`)} count={countOf(severity)}>
          {severity === "uncertain" && <p class="text-sm text-muted">{t("uncertainNote")}</p>}
          {symbols.map((changes) => (
            <SymbolChanges key={`${changes[0].entry} ${changes[0].symbol}`} changes={changes} />
          ))}
        </Section>
      ))}
      <Pages diff={diff} page={page} />
      {diff.diagnostics.length > 0 && (
        <Section id="limits" title={t("limits")} count={diff.diagnostics.length}>
          <ul class="list-disc space-y-1 ps-5 text-sm wrap-anywhere" lang="en" dir="ltr">
            {diff.diagnostics.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </Section>
      )}
    </Layout>
  );
}

function VersionLink({ diff, version }: { diff: ApiDiff; version: string }) {
  return (
    <a class="font-normal text-muted hover:text-ink hover:underline" href={entryUrl({ ...diff, version })}>
      {version}
    </a>
  );
}

function VersionForm({ diff }: { diff: ApiDiff }) {
  const t = useT();
  return (
    <form class="mt-5 flex flex-wrap items-end gap-2 text-sm">
      {(["from", "to"] as const).map((end) => (
        <label key={end} class="grid gap-1 text-xs text-muted">
          {t(end)}
          <input class="input h-8 w-28 text-sm text-ink" name={end} value={diff[end]} dir="ltr" required />
        </label>
      ))}
      <button class="button" type="submit">
        {t("compare")}
      </button>
    </form>
  );
}

function Totals({ diff, countOf }: { diff: ApiDiff; countOf: (severity: Severity) => number }) {
  const t = useT();
  const links = SEVERITIES.flatMap((severity) => {
    const first = diff.changes.findIndex((change) => severityOf(change) === severity);
    return first < 0
      ? []
      : { severity, href: `${pageUrl(diff, Math.floor(first / CHANGES_PER_PAGE) + 1)}#${severity}` };
  });
  return (
    links.length > 0 && (
      <p class="mt-5 flex flex-wrap gap-x-5 gap-y-2 text-sm">
        {links.map(({ severity, href }) => (
          <a key={severity} class="hover:underline" href={href}>
            <Badge tone={SEVERITY_TONES[severity]}>{countOf(severity)}</Badge> {t(`severity.${severity}`)}
          </a>
        ))}
      </p>
    )
  );
}

function SymbolChanges({ changes }: { changes: [Change, ...Change[]] }) {
  const t = useT();
  const [{ entry, alsoIn = [], symbol, url }] = changes;
  const entries = [entry, ...alsoIn];
  const unnamed = entries.length - MAX_NAMED_ENTRIES;
  return (
    <article class="changed-symbol">
      <h3>
        <a class="link font-mono font-medium" href={changes.length > 1 ? url.replace(/#.*/, "") : url} dir="ltr">
          {symbol || entry}
        </a>
        {symbol && entries.join() !== "." && (
          <span class="text-xs text-muted">
            <bdi>
              {entries
                .slice(0, MAX_NAMED_ENTRIES)
                .map((path) => (path === "." ? t("mainEntry") : path))
                .join(", ")}
            </bdi>
            {unnamed > 0 && ` ${t("moreEntries", { count: unnamed })}`}
          </span>
        )}
      </h3>
      {changes.map((change) => (
        <ChangeItem key={change.reason} change={change} />
      ))}
    </article>
  );
}

function Pages({ diff, page }: { diff: ApiDiff; page: number }) {
  const t = useT();
  const count = pageCount(diff);
  if (count === 1) return null;
  const position = t("page", { page, count });
  return (
    <nav class="mt-8 flex items-center gap-3 text-sm text-muted" aria-label={position}>
      {page > 1 && (
        <a class="button text-ink" rel="prev" href={pageUrl(diff, page - 1)}>
          {t("previous")}
        </a>
      )}
      {position}
      {page < count && (
        <a class="button text-ink" rel="next" href={pageUrl(diff, page + 1)}>
          {t("next")}
        </a>
      )}
    </nav>
  );
}
