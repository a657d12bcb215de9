import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Param } from "../../shared/manifest/parts.ts";
import type { Payload, Route } from "../../shared/manifest/routes.ts";
import { Badge } from "../components/badge.tsx";
import { CodeBlock } from "../components/code.tsx";
import { Section } from "../components/section.tsx";
import { useT } from "../locales/conventions/messages.ts";
import { Examples } from "../reference/examples.tsx";
import type { Part } from "../reference/page-sections.tsx";
import { Parameters } from "../reference/parameters.tsx";
import { Description, TagBadges, TagList } from "../reference/tags.tsx";
import { type Fact, Facts, FetchExample, RequestLine } from "./auto-docs.tsx";
import { Byline } from "./byline.tsx";

/** A page shows this many routes, so that its size stays bounded. */
const MAX_SHOWN = 400;

/** The routes of an HTTP app, in the order in which it tries them. */
export function useRoutes({ routes }: DocManifest): Part | undefined {
  const t = useT();
  if (!routes) return undefined;
  const shown = routes.slice(0, MAX_SHOWN);
  const content = (
    <>
      {shown.map((route) => (
        <RouteBlock key={route.anchor} route={route} />
      ))}
      {routes.length > MAX_SHOWN && <p class="summary mt-4">{t("more", { count: routes.length - MAX_SHOWN })}</p>}
    </>
  );
  const inner = shown.map(({ anchor, method, path }) => ({ id: anchor, label: `${method} ${path}` }));
  return { id: "routes", title: t("routes"), count: routes.length, content, inner };
}

function RouteBlock({ route }: { route: Route }) {
  const t = useT();
  const { method, path, body, responses, fetchExample } = route;
  const listOf = (params: Param[]) => params.length > 0 && <Parameters params={params} links={{}} />;
  const facts: Fact[] = [
    [t("parameters"), listOf(route.params)],
    [t("query"), listOf(route.query)],
    [t("headers"), listOf(route.headers)],
    [t("body"), body && <PayloadView key="body" payload={body} />],
    [
      t("response"),
      responses.length > 0 && responses.map((each) => <PayloadView key={JSON.stringify(each)} payload={each} />),
    ],
  ];
  const call = { method, route: path, fetchExample, responses: [] };
  return (
    <div class="auto-doc">
      <Section id={route.anchor} title={<RequestLine block={call} />}>
        <Byline of={route}>
          <TagBadges doc={route} />
        </Byline>
        <Description doc={route} />
        <TagList doc={route} />
        <Facts facts={facts} />
        <FetchExample block={call} />
        <Examples doc={route} />
      </Section>
    </div>
  );
}

function PayloadView({ payload: { status, contentType, type } }: { payload: Payload }) {
  return (
    <div class="payload">
      <p>
        {status !== undefined && <Badge tone={status < 400 ? "success" : "danger"}>{status}</Badge>}{" "}
        {contentType && <code>{contentType}</code>}
      </p>
      {type && <CodeBlock code={type} lang="ts" />}
    </div>
  );
}
