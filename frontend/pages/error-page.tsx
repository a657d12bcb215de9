import { type ErrorEnvelope, STATUS_OF_CODE } from "../../shared/errors.ts";
import type { PackageVersion } from "../../shared/identifier.ts";
import { usePage } from "../context/page-context.ts";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/pages/messages.ts";
import { PackageForm } from "./home-page.tsx";
import { TokenForm } from "./login-page.tsx";

interface ErrorPageProps {
  error: ErrorEnvelope;
  /** The release that was found, where only something in it was not. Its search is then at hand. */
  release?: PackageVersion;
  /** The address that failed, with its query. */
  address: string;
}

export function ErrorPage({ error: { code, message, details = {} }, release, address }: ErrorPageProps) {
  const { site, embed } = usePage();
  const t = useT();
  const status = STATUS_OF_CODE[code];
  const { suggestions = [], retryAfter, maybePrivate } = details;
  const isInteractive = !site.static && !embed;
  return (
    <Layout title={t(`error.title.${code}`)} release={release} noindex>
      <div class="message-page">
        <p class="breadcrumbs">{t("error.status", { status: String(status) })}</p>
        <h1 class="page-title">{t(`error.title.${code}`)}</h1>
        <p class="lead" dir="auto">
          {message}
        </p>
        {suggestions.length > 0 && (
          <>
            <h2>{t("error.suggestions")}</h2>
            <ul class="cards">
              {suggestions.map(({ label, url }) => (
                <li key={url}>
                  <a href={url}>
                    <code>{label}</code>
                  </a>
                </li>
              ))}
            </ul>
          </>
        )}
        <h2>{t("error.next")}</h2>
        <p>
          {release && code === "NOT_FOUND" ? t("error.searchInstead") : t(`error.advice.${code}`)}{" "}
          {retryAfter !== undefined && t("error.retryAfter", { seconds: Math.ceil(retryAfter) })}
        </p>
        {(status >= 500 || code === "RATE_LIMITED") && (
          <a class="button primary mt-4" href={address}>
            {t("error.retry")}
          </a>
        )}
        {isInteractive && status < 429 && !release && <PackageForm />}
        {isInteractive && maybePrivate && (
          <>
            <h2>{t("login.title")}</h2>
            <TokenForm next={address} />
          </>
        )}
      </div>
    </Layout>
  );
}
