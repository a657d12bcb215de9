import type { IncomingMessage } from "node:http";
import type { Context } from "hono";
import type { Locale } from "../../../shared/site.ts";
import type { Caller } from "../../catalog/catalog.ts";
import type { Services } from "../services.ts";

export interface AppEnv {
  /** What the host knows of the connection: Node gives the first, Deno the second. */
  Bindings: { incoming?: IncomingMessage; remoteAddr?: { hostname?: string } };
  Variables: {
    services: Services;
    /** Holds the visitor's token, from `Authorization` or the cookie, and `refresh=true`. */
    caller: Caller;
    locale: Locale;
    /** The request's path without its language prefix, still percent-encoded. */
    path: string;
    /** The site's public origin. */
    origin: string;
    /** Under which the answer may be kept for others. */
    responseKey: string | undefined;
  };
}

export type AppContext = Context<AppEnv>;

/** Answers a request, or throws a `TypeshelfError`, which becomes the error envelope or an error page. */
export type Handler = (c: AppContext) => Response | Promise<Response>;

/** The HttpOnly cookie in which a browser keeps its owner's Val Town token. */
export const TOKEN_COOKIE = "typeshelf_token";

/** What follows the path's first segment: `zod/v/4.0.0` of `/docs/zod/v/4.0.0`. */
export function tailOf(c: AppContext): string {
  return c.var.path.replace(/^\/[^/]*\/?/, "");
}
