import * as z from "zod";
import type { PageInfo } from "../../../frontend/context/page-context.ts";
import { localizePath } from "../../../frontend/i18n/locales.ts";
import { formatIdentifier } from "../../../shared/identifier.ts";
import { engineNameSchema } from "../../../shared/manifest/manifest.ts";
import { type DocsAddress, docsUrl, entryUrl, parseDocsTail } from "../../../shared/urls.ts";
import { loadPageForms } from "../../catalog/queries/load-page.ts";
import type { FileSet } from "../../package/file-set.ts";
import type { Release } from "../../package/package-files.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type AppContext, type Handler, tailOf } from "../http/context.ts";
import { parseQuery } from "../http/query.ts";
import { viewOf } from "../http/render-html.ts";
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
  const { caller } = c.var;
  const { catalog } = c.var.services;
  const { engine, page } = parseQuery(c, querySchema);
  const [, forms] = await Promise.all([
    catalog.prepareToRender("html"),
    loadPageForms(catalog, release, { entry: address.id.entry, engine, symbol: address.symbol }, caller),
  ]);
  const alias = address.id.version === "latest" ? aliasOf(release) : undefined;
  // The page may have been asked for by a range or through the home page. Its links start from its own address.
  const view = viewOf(c, { path: exactUrl(address, release), embed: embedded, alias });
  const draw = (files?: FileSet) => catalog.render("html.docsPage", { ...forms, view, page, files }, caller);
  return (await draw()) ?? (await draw((await catalog.pkg(release, caller)).files)) ?? "";
}

function exactUrl(address: DocsAddress, release: Release): string {
  return docsUrl({ ...address, id: { ...address.id, ...release } });
}

function aliasOf(release: Release) {
  return { exact: entryUrl(release), latest: entryUrl({ ...release, version: "latest" }) };
}
