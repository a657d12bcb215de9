import { usePage } from "../context/page-context.ts";
import { useT } from "../locales/docs/messages.ts";
import { pageUrl } from "./paging.ts";

/** Links to the other pages of a list that is too long for one. */
export function Pager({ page, pages }: { page: number; pages: number }) {
  const { path } = usePage();
  const t = useT();
  if (pages < 2) return null;
  return (
    <nav class="pager" aria-label={t("pageOf", { page, pages })}>
      <span>{t("pageOf", { page, pages })}</span>
      {Array.from({ length: pages }, (_, index) => index + 1).map((other) => (
        <a key={other} class="button" href={pageUrl(path, other)} aria-current={other === page ? "page" : undefined}>
          {other}
        </a>
      ))}
    </nav>
  );
}
