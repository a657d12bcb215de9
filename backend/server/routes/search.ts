import * as z from "zod";
import { MAX_QUERY_LENGTH, searchLimitSchema } from "../../../shared/search-schema.ts";
import { searchRelease } from "../../catalog/queries/search-release.ts";
import { policyFor } from "../http/cache-policy.ts";
import type { Handler } from "../http/context.ts";
import { identifierFromQuery, parseQuery } from "../http/query.ts";
import { send } from "../http/send.ts";

const querySchema = z.object({ q: z.string().max(MAX_QUERY_LENGTH).default(""), limit: searchLimitSchema });

/** An empty query finds nothing but builds the index, so a page can send one as its search box opens. */
export const search: Handler = async (c) => {
  const { services, caller } = c.var;
  const id = identifierFromQuery(c);
  const { q, limit } = parseQuery(c, querySchema);
  const release = await services.catalog.resolve(id, caller);
  const answer = await searchRelease(services.catalog, release, { query: q, limit }, caller);
  return send(c, JSON.stringify(answer), { type: "json", policy: policyFor(id, release) });
};
