import * as z from "zod";
import { localizePath } from "../../../frontend/i18n/locales.ts";
import { symbolListSchema } from "../../../shared/diff.ts";
import { normalizeVersion, type PackageName } from "../../../shared/identifier.ts";
import { diffUrl, parseDiffTail } from "../../../shared/urls.ts";
import { diffReleases } from "../../catalog/versions/diff-releases.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type AppContext, type Handler, tailOf } from "../http/context.ts";
import { identifierFromQuery, parseQuery } from "../http/query.ts";
import { viewOf } from "../http/render-html.ts";
import { wantsMarkdown } from "../http/request.ts";
import { redirect, send } from "../http/send.ts";

const versionSchema = z.string({ error: "give a version, range or tag" });
const apiQuerySchema = z.object({ from: versionSchema, to: versionSchema, symbols: symbolListSchema.optional() });
const pageQuerySchema = apiQuerySchema.partial().extend({ page: z.coerce.number().int().min(1).default(1) });

export const apiDiff: Handler = async (c) => {
  const { source, name } = identifierFromQuery(c);
  const { from, to, symbols } = parseQuery(c, apiQuerySchema);
  const { diff, policy } = await load(c, { source, name }, normalizeVersion(from), normalizeVersion(to), symbols);
  return send(c, diff.json, { type: "json", policy, from: diff });
};

export const diffPage: Handler = async (c) => {
  const { pkg, from, to } = parseDiffTail(tailOf(c));
  const { page, symbols, ...chosen } = parseQuery(c, pageQuerySchema);
  if (chosen.from || chosen.to) {
    const path = diffUrl(pkg, normalizeVersion(chosen.from ?? from), normalizeVersion(chosen.to ?? to));
    const query = symbols?.length ? `?${new URLSearchParams({ symbols: symbols.join() })}` : "";
    return redirect(c, localizePath(path, c.var.locale) + query, "moving");
  }
  const { diff, policy } = await load(c, pkg, from, to, symbols);
  const { services, caller } = c.var;
  const body = await (wantsMarkdown(c)
    ? services.catalog.render("text.diffText", { diff }, caller)
    : services.catalog.render("html.diffPage", { view: viewOf(c), diff, page }, caller));
  return send(c, body, { type: wantsMarkdown(c) ? "markdown" : "html", policy, from: diff });
};

async function load(c: AppContext, pkg: PackageName, from: string, to: string, symbols: string[] | undefined) {
  const { services, caller } = c.var;
  const resolve = (version: string) => services.catalog.resolve({ ...pkg, version }, caller);
  const [old, current] = await Promise.all([resolve(from), resolve(to)]);
  const diff = await diffReleases(services.catalog, old, current, caller, { symbols });
  const policy = policyFor({ version: from }, old);
  return { diff, policy: policy === "exact" ? policyFor({ version: to }, current) : policy };
}
