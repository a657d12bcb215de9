import { LOCALES } from "../../shared/site.ts";
import { usePage } from "../context/page-context.ts";
import { LANGUAGE_NAMES, localizePath } from "../i18n/locales.ts";
import { useT } from "../locales/common/messages.ts";

export function Footer() {
  const { site, locale, path } = usePage();
  const t = useT();
  return (
    <footer class="site-footer">
      <p>
        {t("madeFromTypes")} {locale !== "en" && t("modelWritten")}
      </p>
      {!site.static && (
        <nav aria-label={t("language")}>
          {LOCALES.map((other) => (
            <a
              key={other}
              href={localizePath(path, other)}
              hreflang={other}
              lang={other}
              aria-current={other === locale ? "true" : undefined}
            >
              {LANGUAGE_NAMES[other]}
            </a>
          ))}
        </nav>
      )}
    </footer>
  );
}
