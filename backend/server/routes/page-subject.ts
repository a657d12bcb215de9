import * as z from "zod";
import { engineNameSchema } from "../../../shared/manifest/manifest.ts";
import { symbolPages } from "../../../shared/symbols.ts";
import { parseDocsTail, symbolUrl } from "../../../shared/urls.ts";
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
  const manifest = (await services.catalog.manifest(release, { entry: id.entry, engine }, caller)).value;
  const symbols = symbol && symbolPages(manifest).get(symbolUrl(manifest, manifest.entry, symbol));
  if (symbol && !symbols) throw (await import("./missing-symbol.ts")).missingSymbol(manifest, symbol);
  return { release, manifest, symbols, policy: policyFor(id, release) };
}
