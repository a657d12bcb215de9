import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/pages/messages.ts";

export function LoginPage({ hasToken }: { hasToken: boolean }) {
  const t = useT();
  return (
    <Layout title={t("login.title")} noindex>
      <div class="message-page">
        <h1 class="page-title mb-4">{t("login.title")}</h1>
        {hasToken ? (
          <form method="post" action="/logout">
            <p class="mb-4">{t("login.held")}</p>
            <button type="submit" class="button primary">
              {t("login.forget")}
            </button>
          </form>
        ) : (
          <TokenForm next="/" />
        )}
      </div>
    </Layout>
  );
}

/** Takes a Val Town token, then goes on to `next`. */
export function TokenForm({ next }: { next: string }) {
  const t = useT();
  return (
    <form method="post" action="/login">
      <p>{t("login.explanation")}</p>
      <input type="hidden" name="next" value={next} />
      <label class="mt-4 mb-1 block text-sm font-medium" for="token">
        {t("login.label")}
      </label>
      <div class="flex items-center gap-2">
        <input id="token" class="input grow" type="password" name="token" autocomplete="off" required />
        <button type="submit" class="button primary h-9">
          {t("login.submit")}
        </button>
      </div>
    </form>
  );
}
