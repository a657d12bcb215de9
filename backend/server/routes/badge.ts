import * as z from "zod";
import { badgeSvg } from "../../../frontend/card/badge.ts";
import { type ErrorCode, hasCode, TypeshelfError } from "../../../shared/errors.ts";
import { parseDocsTail } from "../../../shared/urls.ts";
import { policyFor } from "../http/cache-policy.ts";
import { type Handler, tailOf } from "../http/context.ts";
import { errorOptions } from "../http/errors.ts";
import { parseQuery } from "../http/query.ts";
import { send } from "../http/send.ts";

const querySchema = z.object({ show: z.enum(["coverage", "version"]).default("coverage") });

/** A badge stands in an `<img>`, where an error page would show nothing. */
const MESSAGE_OF_CODE: Partial<Record<ErrorCode, string>> = {
  BAD_REQUEST: "bad name",
  NOT_FOUND: "not found",
  NO_API: "no API",
};

export const badge: Handler = async (c) => {
  const { services, caller } = c.var;
  const tail = tailOf(c);
  if (!tail.endsWith(".svg")) throw new TypeshelfError("NOT_FOUND", "A badge's address is /badge/<pkg>.svg.");
  try {
    const { show } = parseQuery(c, querySchema);
    const { id } = parseDocsTail(tail.slice(0, -".svg".length));
    const release = await services.catalog.resolve(id, caller);
    const manifest = await services.catalog.outline(release, { entry: id.entry }, caller);
    const svg = await services.catalog.render("text.badge", { manifest, show }, caller);
    return await send(c, svg, { type: "svg", policy: policyFor(id, release) });
  } catch (error) {
    if (!hasCode(error, "BAD_REQUEST", "NOT_FOUND", "NO_API")) throw error;
    const svg = badgeSvg("docs", MESSAGE_OF_CODE[error.code] ?? "", "none");
    return send(c, svg, { ...errorOptions(c, error), type: "svg" });
  }
};
