import * as z from "zod";
import { localizePath } from "../../../frontend/i18n/locales.ts";
import { HomePage } from "../../../frontend/pages/home-page.tsx";
import { docsUrl, packageUrl } from "../../../shared/urls.ts";
import { ifAvailable } from "../../sources/not-found.ts";
import type { Handler } from "../http/context.ts";
import { identifierFromQuery, parseQuery } from "../http/query.ts";
import { renderHtml } from "../http/render-html.ts";
import { redirect, send } from "../http/send.ts";

/** The home page, the target of its form, and with `?val=` that val's docs. */
export const home: Handler = async (c) => {
  const { services, caller, locale } = c.var;
  if (!c.req.query("pkg")?.trim() && !c.req.query("val")?.trim()) {
    return send(c, renderHtml(c, <HomePage />), { type: "html", policy: "moving" });
  }
  const id = identifierFromQuery(c);
  if (c.req.query("val")?.trim()) {
    const { sendDocs } = await import("./docs.ts");
    return sendDocs(c, { id }, await services.catalog.resolve(id, caller));
  }
  return redirect(c, localizePath(id.version || id.entry ? docsUrl({ id }) : packageUrl(id), locale), "moving");
};

const suggestSchema = z.object({ q: z.string().max(214) });

/** The registry's search, for the box on the home page. While the search is away, the list is empty. */
export const apiSuggest: Handler = async (c) => {
  const results = await ifAvailable(c.var.services.catalog.suggest(parseQuery(c, suggestSchema).q));
  return send(c, JSON.stringify({ results: results ?? [] }), { type: "json", policy: results ? "moving" : "none" });
};
