import type { PlacedSymbol } from "../../shared/symbols.ts";
import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/diff/messages.ts";
import type { Part } from "../reference/page-sections.tsx";

/** The section of a symbol's page whose link loads the history in place, so that the page never waits for it. */
export function useHistoryPart({ scope, doc }: PlacedSymbol): Part | undefined {
  const { embed, site } = usePage();
  const t = useT();
  if (embed || site.static || scope === "referenced") return undefined;
  const content = (
    <a class="button" data-fragment rel="nofollow" href={doc.url.replace(/^\/docs\//, "/history/")}>
      {t("history.show")}
    </a>
  );
  return { id: "history", title: t("history.heading"), content };
}
