import { Icon } from "../components/icon.tsx";
import { usePage } from "../context/page-context.ts";
import { escapeHtml } from "../highlight/tokens.ts";
import { localizePath } from "../i18n/locales.ts";
import { useT } from "../locales/docs/messages.ts";

/** "Copy as Markdown" and "Embed". Both need a server, and neither makes sense inside an embed. */
export function PageActions({ title }: { title: string }) {
  const { site, embed, origin, path, locale } = usePage();
  const t = useT();
  if (site.static || embed) return null;
  const src = origin + localizePath(path.replace(/^\/docs\//, "/embed/"), locale);
  const snippet = [
    `<iframe src="${escapeHtml(src)}" title="${escapeHtml(title)}" width="100%" height="480" loading="lazy" allow="clipboard-write"></iframe>`,
    `<script src="${escapeHtml(origin)}/assets/embed.js" async></script>`,
  ].join("\n");
  return (
    <div class="page-actions">
      <a class="button" href={`${path}?format=md`} rel="nofollow" data-copy-target>
        <Icon name="text" />
        {t("copyMarkdown")}
      </a>
      <button type="button" class="button" popovertarget="embed-snippet">
        <Icon name="code" />
        {t("embed.button")}
      </button>
      <div id="embed-snippet" class="embed-panel" popover="auto">
        <p class="font-semibold">{t("embed.title")}</p>
        <pre class="code-box">
          <code>{snippet}</code>
        </pre>
        <p class="text-sm text-muted">{t("embed.hint", { theme: "?theme=dark", accent: "accent=7c3aed" })}</p>
      </div>
    </div>
  );
}
