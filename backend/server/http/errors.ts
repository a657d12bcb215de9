import { STATUS_OF_CODE, type TypeshelfError } from "../../../shared/errors.ts";
import type { AppContext } from "./context.ts";
import { wantsMarkdown } from "./request.ts";
import { isApiPath } from "./security.ts";
import { type SendOptions, send } from "./send.ts";

/** The status, policy and headers of an error, in whatever form it is sent. */
export function errorOptions(c: AppContext, error: TypeshelfError): Omit<SendOptions, "type"> {
  // A CDN would give a private val's 404 to its owner too.
  const isShared = error.code === "NOT_FOUND" && c.var.caller.cacheInfo?.source !== "val";
  const retryAfter = error.details?.retryAfter;
  return {
    status: STATUS_OF_CODE[error.code],
    policy: isShared ? "brief" : "none",
    headers: retryAfter === undefined ? {} : { "retry-after": String(Math.ceil(retryAfter)) },
  };
}

/** The error envelope for programs, plain text for those that asked for text, and a page for everyone else. */
export async function sendError(c: AppContext, error: TypeshelfError): Promise<Response> {
  const options = errorOptions(c, error);
  if (isApiPath(c.var.path)) return send(c, JSON.stringify(error), { ...options, type: "json" });
  if (!wantsMarkdown(c) && !c.var.path.endsWith(".txt")) {
    try {
      const { errorPage } = await import("./error-page.tsx");
      return await send(c, await errorPage(c, error), { ...options, type: "html" });
    } catch (cause) {
      c.var.services.log.error("error-page", cause);
    }
  }
  const suggestions = error.details?.suggestions?.map(({ label, url }) => `Try ${label}: ${url}\n`) ?? [];
  return send(c, `${error.code}: ${error.message}\n${suggestions.join("")}`, { ...options, type: "text" });
}
