import * as z from "zod";
import { policyFor } from "../http/cache-policy.ts";
import type { Handler } from "../http/context.ts";
import { identifierFromQuery, parseQuery } from "../http/query.ts";
import { send } from "../http/send.ts";

const optionsSchema = z.object({
  // Not the manifest's own schema: this route loads at start, and that would build every schema with it.
  engine: z.enum(["typescript", "deno-doc"]).optional(),
  refresh: z.enum(["true", "false"]).optional(),
});

export const apiDocs: Handler = async (c) => {
  const { services, caller } = c.var;
  const id = identifierFromQuery(c);
  const { engine } = parseQuery(c, optionsSchema);
  const release = await services.catalog.resolve(id, caller);
  const manifest = await services.catalog.manifest(release, { entry: id.entry, engine }, caller);
  return send(c, manifest.json, { type: "json", policy: policyFor(id, release), from: manifest });
};
