import type { ApiDiff, Change } from "../../shared/diff.ts";
import { Badge, type Tone } from "../components/badge.tsx";
import { Notice } from "../components/notice.tsx";
import { useT } from "../locales/diff/messages.ts";
import { Reason } from "./change-item.tsx";
import { GROUPS, type Group, groupOf } from "./group-changes.ts";
import { countAffecting, hasGaps, summarize } from "./summary.ts";

const VERDICT_TONES = { major: "danger", minor: "accent", patch: "success" } as const;
const GROUP_TONES: Partial<Record<Group, Tone>> = {
  breaking: "danger",
  uncertain: "warning",
  deprecated: "warning",
  added: "success",
};

interface SummaryProps {
  diff: ApiDiff;
  /** The address of a change, or of an anchor on the page that lists it. */
  urlOf(change: Change, anchor?: string): string;
}

/** The first screen: whether ordinary callers break, on what, and how much else there is. */
export function DiffSummary({ diff, urlOf }: SummaryProps) {
  const t = useT();
  const { verdict, promised, from, changes } = diff;
  const count = countAffecting(diff, "callers");
  const lines = summarize(diff);
  const isClear = changes.length === 0 && !hasGaps(diff);
  return (
    <>
      <p class="mt-3 font-medium">
        <Badge tone={VERDICT_TONES[verdict]}>{verdict}</Badge>{" "}
        {count > 0 ? t("headline.some", { count }) : t(isClear ? "verdict.patch" : "headline.none")}
      </p>
      {hasGaps(diff) && (
        <Notice tone="warning">
          <a class="link" href="#limits">
            {t("gaps")}
          </a>
        </Notice>
      )}
      {lines.length > 0 && (
        <ul class="diff-summary" lang="en" dir="ltr">
          {lines.map(({ text, change }) => (
            <li key={text} class="change-reason">
              {change ? (
                <a href={urlOf(change)}>
                  <Reason text={text} />
                </a>
              ) : (
                <Reason text={text} />
              )}
            </li>
          ))}
        </ul>
      )}
      <p class="mt-4 flex flex-wrap gap-x-5 gap-y-2 text-sm">
        {GROUPS.map((group) => {
          const [first, ...others] = changes.filter((change) => groupOf(change) === group);
          return (
            first && (
              <a key={group} class="hover:underline" href={urlOf(first, group)}>
                <Badge tone={GROUP_TONES[group]}>{others.length + 1}</Badge> {t(`group.${group}`)}
              </a>
            )
          );
        })}
      </p>
      {diff.understated && promised && (
        <Notice tone={count > 0 ? "danger" : "warning"} title={t("understated.title")}>
          {t("understated.text", { promised, verdict })} {from.startsWith("0.") && t("understated.belowOne")}
        </Notice>
      )}
    </>
  );
}
