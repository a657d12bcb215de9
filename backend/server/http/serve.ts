import { type TypeshelfError, toTypeshelfError } from "../../../shared/errors.ts";
import { within } from "../../async.ts";
import type { Services } from "../services.ts";
import { cacheControl } from "./cache-policy.ts";
import type { AppContext, Handler } from "./context.ts";
import { sendError } from "./errors.ts";
import {
  acceptsMarkdown,
  callerOf,
  conditionsOf,
  headerOf,
  isForwardedHttps,
  originOf,
  splitLocale,
  tokenOf,
} from "./request.ts";
import { securityHeaders } from "./security.ts";

const DISK_WAIT_MS = 250;

/**
 * Wraps a handler in what every route needs: the kept answers, the request's variables, errors, logs and metrics.
 * It is no middleware, because Hono runs a lone handler without a promise, so a kept answer is sent at once.
 */
export function serve(services: Services, route: string, handler: Handler): Handler {
  return (c) => {
    const key = responseKeyOf(c, services);
    const kept = key && services.responses.peek(key);
    if (!kept) return handle(c, services, route, handler, key);

    const conditions = conditionsOf(c);
    const response = kept.value.answer.respond(conditions, {
      "cache-control": cacheControl(kept.value.policy, (kept.freshUntil - Date.now()) / 1000),
      "x-cache": "memory",
      "server-timing": "total;dur=0",
    });
    const status = response instanceof Promise ? 200 : response.status;
    services.metrics.countRequest(route, status, "memory", 0);
    services.log.info("request", { method: c.req.method, route, path: c.req.path, status, cache: "memory", ms: 0 });
    return response;
  };
}

/** Names the answer that this request may share with others. */
function responseKeyOf(c: AppContext, { config }: Services): string | undefined {
  const { method, url } = c.req;
  if ((method !== "GET" && method !== "HEAD") || (url.includes("refresh") && c.req.query("refresh")) || tokenOf(c))
    return undefined;
  return `${acceptsMarkdown(headerOf(c, "accept")) ? "md " : ""}${isForwardedHttps(c, config) ? "https " : ""}${url}`;
}

async function handle(
  c: AppContext,
  services: Services,
  route: string,
  handler: Handler,
  key?: string,
): Promise<Response> {
  const start = performance.now();
  const { locale, path } = splitLocale(c.req.url);
  const caller = callerOf(c, services.config);
  c.set("services", services);
  c.set("caller", caller);
  c.set("locale", locale);
  c.set("path", path);
  c.set("origin", services.site.url ?? originOf(c, services.config));
  c.set("responseKey", key);

  let response: Response;
  let failure: TypeshelfError | undefined;
  try {
    response = await handler(c);
  } catch (error) {
    failure = toTypeshelfError(error);
    response = await sendError(c, failure);
  }
  // A disk write ends about when the answer is compressed, so waiting is nearly free and a crash then loses nothing.
  if (caller.cacheInfo?.saving && !services.config.blob)
    await within(DISK_WAIT_MS, caller.cacheInfo.saving, () => undefined);
  // Many kinds of answer are made from one manifest, and remaking them is cheap.
  if (caller.refresh && caller.cacheInfo?.tier === "miss") services.responses.clear();

  const ms = performance.now() - start;
  const { headers } = response;
  for (const [name, value] of Object.entries(securityHeaders(path))) if (!headers.has(name)) headers.set(name, value);
  if (!headers.has("cache-control")) headers.set("cache-control", "no-store");
  const stages = [...(caller.timings ?? []), ["total", ms] as const];
  headers.set("server-timing", stages.map(([stage, time]) => `${stage};dur=${time.toFixed(1)}`).join(", "));
  record(c, route, response, ms, failure);
  return response;
}

function record(
  c: AppContext,
  route: string,
  { status, headers }: Response,
  ms: number,
  failure?: TypeshelfError,
): void {
  const { services, caller } = c.var;
  const cache = headers.get("x-cache") ?? "none";
  const timings = [...(caller.timings ?? [])];
  services.metrics.countRequest(route, status, cache, ms);
  for (const [stage, time] of timings) services.metrics.countStage(stage, time);

  // Even the name of a private val, or of a symbol in it, stays out of the log.
  const isSecret = caller.token !== undefined;
  const fields = {
    method: c.req.method,
    route,
    ...(!isSecret && { path: c.req.path, subject: c.req.query("pkg") ?? c.req.query("val") }),
    status,
    code: failure?.code,
    cache,
    ms: Math.round(ms),
    stages: Object.fromEntries(timings.map(([stage, time]) => [stage, Math.round(time)])),
  };
  const isOurFault = failure && status >= 500 && failure.code !== "BUSY";
  if (isOurFault) services.log.error("request", isSecret ? failure.code : (failure.cause ?? failure.message), fields);
  else services.log.info("request", fields);
}
