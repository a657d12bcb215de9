import * as z from "zod";
import { blocks } from "../../../frontend/text/syntax.ts";
import { TypeshelfError } from "../../../shared/errors.ts";
import { docsUrl, parseDocsTail } from "../../../shared/urls.ts";
import { PAGE_BYTES, referencePage } from "../../catalog/queries/full-reference.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type Handler, tailOf } from "../http/context.ts";
import { parseQuery } from "../http/query.ts";
import { send } from "../http/send.ts";
import { loadSubject } from "./page-subject.ts";

const position = z.coerce.number().int().min(1).default(1);
const querySchema = z.object({ part: position, page: position });

export const llms: Handler = async (c) => {
  const { services, caller, origin } = c.var;
  const { id, symbol, attachment } = parseDocsTail(tailOf(c));
  if (symbol) throw new TypeshelfError("NOT_FOUND", `A symbol has no ${attachment}: ask for its page with ?format=md.`);
  if (attachment === "llms.txt") {
    const { forms, policy } = await loadSubject(c);
    return send(c, await services.catalog.render("text.llmsText", { ...forms, origin }, caller), {
      type: "text",
      policy,
    });
  }

  const query = parseQuery(c, querySchema);
  const release = await services.catalog.resolve(id, caller);
  const { markdown, next } = await referencePage(services.catalog, release, { ...query, entry: id.entry }, caller);
  const url = origin + docsUrl({ id: { ...id, version: release.version }, attachment });
  const note = next
    ? `Pages hold up to ${PAGE_BYTES / 1000} kB. Next page: ${url}?part=${next.part}&page=${next.page}`
    : "End of the reference.";
  return send(c, `${blocks(markdown, "---", note)}\n`, { type: "text", policy: policyFor(id, release) });
};
