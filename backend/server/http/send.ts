import { cacheInfoOf } from "../../catalog/caller.ts";
import type { Cached } from "../../catalog/catalog.ts";
import { Answer, digestOf } from "./answer.ts";
import { type CachePolicy, cacheControl, lifetimeOf, tighten } from "./cache-policy.ts";
import type { AppContext } from "./context.ts";
import { conditionsOf } from "./request.ts";
import { securityHeaders } from "./security.ts";

const CONTENT_TYPES = {
  html: "text/html; charset=utf-8",
  json: "application/json; charset=utf-8",
  markdown: "text/markdown; charset=utf-8",
  text: "text/plain; charset=utf-8",
  css: "text/css; charset=utf-8",
  js: "text/javascript; charset=utf-8",
  svg: "image/svg+xml",
  png: "image/png",
  jpeg: "image/jpeg",
  webp: "image/webp",
  woff2: "font/woff2",
};
export type ContentType = keyof typeof CONTENT_TYPES;

const ALREADY_COMPRESSED = new Set<ContentType>(["png", "jpeg", "webp", "woff2"]);

export interface SendOptions {
  type: ContentType;
  policy: CachePolicy;
  /** What it was made from, for `X-Cache`. Left out, the slowest thing that the request read from the catalog. */
  from?: Pick<Cached<unknown>, "tier">;
  status?: number;
  /** With names in lower case. */
  headers?: Record<string, string>;
}

/**
 * Answers with a body: tagged, compressed, and cached as its policy says, here and on a CDN. A kept answer is given
 * again for the same URL, so a body must not depend on any request header but `Accept: text/markdown`.
 */
export async function send(c: AppContext, body: string | Uint8Array, options: SendOptions): Promise<Response> {
  const { services, caller, path, responseKey } = c.var;
  const { type, status = 200 } = options;
  const cacheInfo = cacheInfoOf(caller);
  // A shared cache does not tell visitors apart, and what a val shows depends on who asks.
  const policy = caller.token && cacheInfo.source === "val" ? "private" : tighten(options.policy, cacheInfo);
  const seconds = lifetimeOf(policy, cacheInfo, services.config.ttlSeconds);
  const freshUntil = Date.now() + seconds * 1000;
  const headers = {
    "content-type": CONTENT_TYPES[type],
    vary: type === "html" || type === "markdown" ? "Accept, Accept-Encoding" : "Accept-Encoding",
    ...securityHeaders(path),
    ...options.headers,
  };
  const bytes = typeof body === "string" ? Buffer.from(body) : body;
  const answer = new Answer(status, bytes, await digestOf(bytes), headers, !ALREADY_COMPRESSED.has(type));
  if (responseKey && status === 200 && seconds > 0) {
    services.responses.set(responseKey, { value: { answer, policy }, freshUntil });
  }
  const tier = options.from?.tier ?? cacheInfo.tier;
  return answer.respond(conditionsOf(c), {
    "cache-control": cacheControl(caller.refresh && policy !== "private" ? "none" : policy, seconds),
    ...(tier && { "x-cache": tier }),
  });
}

/** Sends the client on to a path of this site, or to a URL. */
export function redirect(c: AppContext, location: string, policy: CachePolicy): Promise<Response> {
  const encoded = location.replace(/[^\x21-\x7e]+/g, encodeURIComponent);
  return send(c, "", { type: "html", status: 302, policy, headers: { location: encoded } });
}
