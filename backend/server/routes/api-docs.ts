import * as z from "zod";
import { loadNamedSymbol } from "../../catalog/queries/load-page.ts";
import { policyFor } from "../http/cache-policy.ts";
import type { Handler } from "../http/context.ts";
import { identifierFromQuery, parseQuery } from "../http/query.ts";
import { send } from "../http/send.ts";

const optionsSchema = z.object({
  // Not the manifest's own schema: this route loads at start, and that would build every schema with it.
  engine: z.enum(["typescript", "deno-doc"]).optional(),
  symbol: z.string().min(1).optional(),
  refresh: z.enum(["true", "false"]).optional(),
});

export const apiDocs: Handler = async (c) => {
  const { services, caller } = c.var;
  const id = identifierFromQuery(c);
  const { engine, symbol } = parseQuery(c, optionsSchema);
  const release = await services.catalog.resolve(id, caller);
  const options = { entry: id.entry, engine };
  const manifest = await (symbol === undefined
    ? services.catalog.manifest(release, options, caller)
    : loadNamedSymbol(services.catalog, release, { ...options, name: symbol }, caller));
  return send(c, manifest.json, { type: "json", policy: policyFor(id, release), from: manifest });
};
