import { parseIdentifier } from "../../shared/identifier.ts";
import { docsUrl } from "../../shared/urls.ts";
import { usePage } from "../context/page-context.ts";
import { Island } from "../islands/island.tsx";
import { Layout } from "../layout/layout.tsx";
import { useT } from "../locales/pages/messages.ts";

const EXAMPLES = [
  { name: "zod", about: "package" },
  { name: "hono/cors", about: "entry" },
  { name: "react@18", about: "types" },
  { name: "bits-ui", about: "svelte" },
  { name: "jsr:@std/path", about: "jsr" },
  { name: "val:std/sqlite", about: "val" },
] as const;

const WAYS_IN = [
  { code: "/api/docs?pkg=zod", about: "json" },
  { code: "/docs/zod?format=md", about: "markdown" },
  { code: "POST /mcp", about: "mcp" },
] as const;

export function HomePage() {
  const t = useT();
  const { origin } = usePage();
  return (
    <Layout description={t("home.lead")} canonical="/">
      <div class="home">
        <h1>{t("home.title")}</h1>
        <p class="lead">{t("home.lead")}</p>
        <PackageForm />
        <h2>{t("home.examples")}</h2>
        <ul class="cards">
          {EXAMPLES.map(({ name, about }) => (
            <li key={name}>
              <a href={docsUrl({ id: parseIdentifier(name) })}>
                <code>{name}</code>
                <span>{t(`home.example.${about}`)}</span>
              </a>
            </li>
          ))}
        </ul>
        <h2>{t("home.programs")}</h2>
        <dl class="facts">
          {WAYS_IN.map(({ code, about }) => (
            <div key={code}>
              <dt>{t(`home.way.${about}`)}</dt>
              <dd>
                <code>{code.replace("/", () => `${origin}/`)}</code>
              </dd>
            </div>
          ))}
        </dl>
      </div>
    </Layout>
  );
}

export function PackageForm() {
  const t = useT();
  const labels = {
    input: t("box.label"),
    placeholder: t("box.placeholder"),
    submit: t("box.submit"),
    suggestions: t("box.suggestions"),
  };
  return <Island name="package" props={{ labels }} />;
}
