import { HISTORY_BUDGET, type HistoryEvent, type SymbolHistory } from "../../shared/diff.ts";
import { formatIdentifier, type PackageVersion } from "../../shared/identifier.ts";
import { diffUrl, entryUrl } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/diff/messages.ts";
import { ChangeItem } from "./change-item.tsx";

interface HistoryProps {
  release: PackageVersion;
  name: string;
  /** The path of the symbol's page. */
  url: string;
  history: SymbolHistory;
}

/** A symbol's history as a page of its own. The symbol's page takes in the marked fragment. */
export function HistoryPage({ release, name, url, history: { events, gaps } }: HistoryProps) {
  const t = useT();
  const title = t("history.title", { name });
  // The budget runs out among the oldest releases, so gaps stand last, but for the addition itself.
  const firstOld = events.at(-1)?.change === "added" ? events.length - 1 : events.length;
  const listEvents = (some: HistoryEvent[]) =>
    some.map((event) => <Event key={event.at ?? event.version} release={release} event={event} />);
  return (
    <Layout title={title} description={formatIdentifier(release)} release={release} noindex>
      <h1 class="page-title">{title}</h1>
      <p class="mt-2 mb-6 text-sm">
        <a class="link" href={url}>
          {t("history.back", { name })}
        </a>
      </p>
      <div data-fragment-content>
        {events.length + gaps.length === 0 && <p class="text-sm text-muted">{t("history.empty")}</p>}
        <ol class="history">
          {listEvents(events.slice(0, firstOld))}
          {gaps.map(({ from, to, change }) => (
            <li key={from} class="text-sm">
              <a class="link" href={diffUrl(release, from, to)}>
                {t(`history.gap.${change}`, { from, to })}
              </a>
            </li>
          ))}
          {listEvents(events.slice(firstOld))}
        </ol>
        {release.source !== "local" && <p class="mt-3 text-xs text-muted">{t("history.method", HISTORY_BUDGET)}</p>}
      </div>
    </Layout>
  );
}

function Event({ release, event }: { release: PackageVersion; event: HistoryEvent }) {
  const t = useT();
  const { version, previous, at, change, changes } = event;
  const href = previous ? diffUrl(release, previous, version) : entryUrl({ ...release, version });
  return (
    <li>
      <p class="flex flex-wrap items-center gap-2 text-sm">
        {at ? (
          <time dateTime={at} dir="ltr">{`${at.slice(0, 19).replace("T", " ")} UTC`}</time>
        ) : (
          <a class="link font-mono" href={href} dir="ltr">
            {version}
          </a>
        )}
        <Badge tone={change === "added" ? "success" : "neutral"}>{t(`history.${change}`)}</Badge>
        {changes.some(({ breaking }) => breaking) && <Badge tone="danger">{t("history.breaking")}</Badge>}
      </p>
      {changes.map((one) => (
        <ChangeItem key={one.reason} change={one} />
      ))}
    </li>
  );
}
