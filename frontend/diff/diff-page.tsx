import type { ApiDiff, Change } from "../../shared/diff.ts";
import { formatName } from "../../shared/identifier.ts";
import { diffUrl, entryUrl } from "../../shared/urls.ts";
import { Section } from "../components/section.tsx";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/diff/messages.ts";
import { ChangeItem, Reason } from "./change-item.tsx";
import { DiffSummary } from "./diff-summary.tsx";
import { groupChanges, groupOf } from "./group-changes.ts";
import { requirementText } from "./summary.ts";

/** A major release of a large package has thousands, which would make one page megabytes long. */
const CHANGES_PER_PAGE = 300;
/** More entry points than this are counted, not named. */
const MAX_NAMED_ENTRIES = 3;
/** Up to this many changes are shown with their code. More would bury each other. */
const MAX_UNFOLDED = 8;

export function pageCount(diff: ApiDiff): number {
  return Math.max(1, Math.ceil(diff.changes.length / CHANGES_PER_PAGE));
}

function pageUrl(diff: ApiDiff, page: number): string {
  const query = new URLSearchParams({
    ...(diff.symbols && { symbols: diff.symbols.join() }),
    ...(page > 1 && { page: `${page}` }),
  });
  return `${diffUrl(diff, diff.from, diff.to)}${query.size > 0 ? `?${query}` : ""}`;
}

export function DiffPage({ diff, page }: { diff: ApiDiff; page: number }) {
  const t = useT();
  const { from, to, verdict, changes, requirements } = diff;
  const name = formatName(diff);
  const groups = groupChanges(changes.slice((page - 1) * CHANGES_PER_PAGE, page * CHANGES_PER_PAGE));
  const idOf = (change: Change) => `change-${changes.indexOf(change) + 1}`;
  const urlOf = (change: Change, anchor = idOf(change)) => {
    const its = Math.floor(changes.indexOf(change) / CHANGES_PER_PAGE) + 1;
    return `${its === page ? "" : pageUrl(diff, its)}#${anchor}`;
  };
  return (
    <Layout
      title={t("title", { name, from, to })}
      description={t(`verdict.${verdict}`)}
      release={{ source: diff.source, name: diff.name, version: to }}
      outline={groups.map(({ group }) => ({ id: group, label: t(`group.${group}`) }))}
      noindex
    >
      <h1 class="page-title" dir="ltr">
        {name} <VersionLink diff={diff} version={from} /> → <VersionLink diff={diff} version={to} />
      </h1>
      <DiffSummary diff={diff} urlOf={urlOf} />
      <VersionForm diff={diff} />
      {groups.map(({ group, symbols }) => {
        const count = changes.filter((change) => groupOf(change) === group).length;
        const items = symbols.map((own) => (
          <SymbolChanges key={idOf(own[0])} changes={own} idOf={idOf} isFolded={count > MAX_UNFOLDED} />
        ));
        return (
          <Section key={group} id={group} title={t(`group.${group}`)} count={count}>
            {group === "breaking" || (!changes[0]?.breaking && changes.length <= MAX_UNFOLDED) ? (
              items
            ) : (
              <details class="fold">
                <summary>{t(`about.${group}`)}</summary>
                {items}
              </details>
            )}
          </Section>
        );
      })}
      {requirements.length > 0 && (
        <Section id="requirements" title={t("requirements")} count={requirements.length}>
          {requirements.map(requirementText).map((text) => (
            <p key={text} class="change change-reason" lang="en" dir="ltr">
              <Reason text={text} />
            </p>
          ))}
        </Section>
      )}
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
      <label class="grid gap-1 text-xs text-muted">
        {t("symbols")}
        <input class="input h-8 w-56 text-sm text-ink" name="symbols" value={diff.symbols?.join(", ")} dir="ltr" />
      </label>
      <button class="button" type="submit">
        {t("compare")}
      </button>
    </form>
  );
}

interface SymbolProps {
  changes: [Change, ...Change[]];
  idOf(change: Change): string;
  isFolded: boolean;
}

function SymbolChanges({ changes, idOf, isFolded }: SymbolProps) {
  const t = useT();
  const [{ entry, alsoIn = [], symbol, url }] = changes;
  const entries = [entry, ...alsoIn];
  const unnamed = entries.length - MAX_NAMED_ENTRIES;
  return (
    <article class="changed-symbol">
      <h3>
        <a class="link font-mono font-medium" href={changes.length > 1 ? url.replace(/#.*/, "") : url} dir="ltr">
          {symbol || (entry === "." ? t("mainEntry") : entry)}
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
        <ChangeItem key={idOf(change)} id={idOf(change)} change={change} isFolded={isFolded} />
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
