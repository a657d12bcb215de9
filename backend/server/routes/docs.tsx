import * as z from "zod";
import type { PageInfo } from "../../../frontend/context/page-context.ts";
import type { Excerpts } from "../../../frontend/docs/diagnostics.tsx";
import { EntryPage, entryPageCount } from "../../../frontend/docs/entry-page.tsx";
import { SymbolPage } from "../../../frontend/docs/symbol-page.tsx";
import { planSymbol } from "../../../frontend/docs/symbol-plan.ts";
import { warmHighlighter } from "../../../frontend/highlight/highlight.ts";
import { localizePath } from "../../../frontend/i18n/locales.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { type DocManifest, engineNameSchema } from "../../../shared/manifest/manifest.ts";
import { type DocsAddress, docsUrl, entryUrl, parseDocsTail } from "../../../shared/urls.ts";
import { loadPage } from "../../catalog/load-page.ts";
import { MissingInRelease } from "../../catalog/missing-symbol.ts";
import { readText } from "../../package/file-set.ts";
import type { Release } from "../../package/package-files.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type AppContext, type Handler, tailOf } from "../http/context.ts";
import { parseQuery } from "../http/query.ts";
import { renderHtml } from "../http/render-html.ts";
import { redirect, send } from "../http/send.ts";
import { sendWithProgress } from "./progress.tsx";

const querySchema = z.object({
  engine: engineNameSchema.optional(),
  page: z.coerce.number().int().min(1).default(1),
});

const embedSchema = z.object({
  theme: z
    .enum(["light", "dark", "auto"])
    .optional()
    .transform((theme) => (theme === "auto" ? undefined : theme)),
  accent: z
    .string()
    .regex(/^#?(?:[\da-f]{3}){1,2}$/i, "expected a colour such as 7c3aed")
    .transform((colour) => `#${colour.replace("#", "").toLowerCase()}`)
    .optional(),
});

export const docs: Handler = async (c) => {
  const address = parseDocsTail(tailOf(c));
  const release = await c.var.services.catalog.resolve(address.id, c.var.caller);
  // "latest" is served in place, since robots.txt lets crawlers see only that.
  if (address.id.version === release.version || address.id.version === "latest") return sendDocs(c, address, release);
  const exact = exactUrl(address, release);
  return redirect(c, localizePath(exact, c.var.locale) + new URL(c.req.url).search, policyFor(address.id, release));
};

/** An embed of a tag or range is not redirected: it is meant to follow its package. */
export const embed: Handler = async (c) => {
  const address = parseDocsTail(tailOf(c));
  const options = parseQuery(c, embedSchema);
  const release = await c.var.services.catalog.resolve(address.id, c.var.caller);
  return send(c, await renderDocs(c, address, release, options), {
    type: "html",
    policy: policyFor(address.id, release),
  });
};

export function sendDocs(c: AppContext, address: DocsAddress, release: Release): Promise<Response> {
  const options = { type: "html", policy: policyFor(address.id, release) } as const;
  const subject = { name: formatIdentifier(release), url: exactUrl(address, release) };
  return sendWithProgress(c, subject, () => renderDocs(c, address, release), options);
}

async function renderDocs(c: AppContext, address: DocsAddress, release: Release, embedded?: PageInfo["embed"]) {
  const { services, caller } = c.var;
  const { engine, page } = parseQuery(c, querySchema);
  const [{ manifest, symbols = [], diagnostics }] = await Promise.all([
    loadPage(services.catalog, release, { entry: address.id.entry, engine, symbol: address.symbol }, caller),
    warmHighlighter(),
  ]);
  const isPaged = !services.site.static;
  const url = exactUrl(address, release);
  // The page may have been asked for by a range or through the home page. Its links start from its own address.
  const view = { path: url, embed: embedded, alias: address.id.version === "latest" ? aliasOf(release) : undefined };

  function checkPage(pages: number) {
    if (page > pages)
      throw new MissingInRelease(release, `There is no page ${page} of this list.`, [{ label: url, url }]);
  }

  const plan = planSymbol(manifest, symbols, page, isPaged);
  const symbol = plan.declarations[0]?.symbol;
  if (!symbol) {
    checkPage(entryPageCount(manifest, isPaged));
    const excerpts = await readExcerpts(c, release, manifest);
    return renderHtml(c, <EntryPage manifest={manifest} page={page} excerpts={excerpts} />, view);
  }
  checkPage(plan.pages);
  return renderHtml(
    c,
    <SymbolPage manifest={manifest} symbol={symbol} plan={plan} page={page} diagnostics={diagnostics} />,
    view,
  );
}

function exactUrl(address: DocsAddress, release: Release): string {
  return docsUrl({ ...address, id: { ...address.id, ...release } });
}

function aliasOf(release: Release) {
  return { exact: entryUrl(release), latest: entryUrl({ ...release, version: "latest" }) };
}

/** The first few errors are enough to show beside their source: later ones often follow from them. */
const MAX_EXCERPTS = 3;
const CONTEXT_LINES = 2;
const MAX_LINE_LENGTH = 240;

async function readExcerpts(c: AppContext, release: Release, manifest: DocManifest): Promise<Excerpts> {
  const errors = manifest.diagnostics.filter(({ code, line }) => /syntax/i.test(code) && line).slice(0, MAX_EXCERPTS);
  if (errors.length === 0) return new Map();
  const { files } = await c.var.services.catalog.pkg(release, c.var.caller);
  return new Map(
    errors.flatMap((error) => {
      const { file = "", line = 1 } = error;
      const first = Math.max(1, line - CONTEXT_LINES);
      const lines =
        readText(files, file)
          ?.split("\n")
          .slice(first - 1, line + CONTEXT_LINES) ?? [];
      const excerpt = lines.map((text, index) => ({ number: first + index, text: text.slice(0, MAX_LINE_LENGTH) }));
      return excerpt.length > 0 ? [[error, excerpt]] : [];
    }),
  );
}
