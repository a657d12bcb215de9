import * as z from "zod";
import { engineNameSchema } from "../../../shared/manifest/manifest.ts";
import { parseDocsTail } from "../../../shared/urls.ts";
import { loadPageForms } from "../../catalog/queries/load-page.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type AppContext, tailOf } from "../http/context.ts";
import { parseQuery } from "../http/query.ts";

const querySchema = z.object({ engine: engineNameSchema.optional() });

/** What a `/docs/…` path is about, for the forms of a page that need no redirect to the exact version. */
export async function loadSubject(c: AppContext) {
  const { services, caller } = c.var;
  const { id, symbol } = parseDocsTail(tailOf(c));
  const { engine } = parseQuery(c, querySchema);
  const release = await services.catalog.resolve(id, caller);
  const [forms] = await Promise.all([
    loadPageForms(services.catalog, release, { entry: id.entry, engine, symbol }, caller),
    services.catalog.prepareToRender("text"),
  ]);
  return { release, forms, policy: policyFor(id, release) };
}
