import * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import type { Identifier } from "../../../shared/identifier.ts";
import { docsUrl, parseDocsTail } from "../../../shared/urls.ts";
import { symbolHistory } from "../../catalog/versions/symbol-history.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type AppContext, type Handler, tailOf } from "../http/context.ts";
import { identifierFromQuery, parseQuery } from "../http/query.ts";
import { viewOf } from "../http/render-html.ts";
import { send } from "../http/send.ts";

const querySchema = z.object({ symbol: z.string({ error: "give an export's name" }) });

export const apiHistory: Handler = async (c) => {
  const { history, policy } = await load(c, identifierFromQuery(c), parseQuery(c, querySchema).symbol);
  return send(c, JSON.stringify(history), { type: "json", policy });
};

export const historyPage: Handler = async (c) => {
  const { id, symbol } = parseDocsTail(tailOf(c));
  if (!symbol) throw new TypeshelfError("BAD_REQUEST", "A history's address is /history/<pkg>/v/<version>/~/<symbol>.");
  const name = symbol.names.join(".");
  const { release, history, policy } = await load(c, id, name);
  const url = docsUrl({ id: { ...id, version: release.version }, symbol });
  const input = { view: viewOf(c), release, name, url, history };
  return send(c, await c.var.services.catalog.render("html.historyPage", input, c.var.caller), {
    type: "html",
    policy,
  });
};

async function load(c: AppContext, id: Identifier, symbol: string) {
  const { services, caller } = c.var;
  const release = await services.catalog.resolve(id, caller);
  const query = { release, entry: id.entry ?? ".", symbol };
  const history = await (services.history?.(query, caller) ?? symbolHistory(services.catalog, query, caller));
  return { release, history, policy: policyFor(id, release) };
}
