import { Hono } from "hono";
import { TypeshelfError } from "../../shared/errors.ts";
import { parseDocsTail } from "../../shared/urls.ts";
import { type AppEnv, type Handler, tailOf } from "./http/context.ts";
import { splitLocale, wantsMarkdown } from "./http/request.ts";
import { PREFLIGHT_HEADERS } from "./http/security.ts";
import { send } from "./http/send.ts";
import { serve } from "./http/serve.ts";
import { apiDocs } from "./routes/api-docs.ts";
import type { Services } from "./services.ts";

/** One address has many forms: a page, its Markdown, its card, and the files for language models. */
const docs: Handler = async (c) => {
  const { attachment } = parseDocsTail(tailOf(c));
  if (attachment === "og.png") return (await import("./routes/card.ts")).card(c);
  if (attachment) return (await import("./routes/llms.ts")).llms(c);
  if (wantsMarkdown(c)) return (await import("./routes/markdown.ts")).markdown(c);
  return (await import("./routes/docs.ts")).docs(c);
};

/** Each family of routes is loaded when it is first asked for, which keeps a cold start short. */
const ROUTES: Record<string, Handler> = {
  "GET /api/docs": apiDocs,
  "GET /api/search": async (c) => (await import("./routes/search.ts")).search(c),
  "GET /api/diff": async (c) => (await import("./routes/diff.ts")).apiDiff(c),
  "GET /api/history": async (c) => (await import("./routes/history.ts")).apiHistory(c),
  "GET /api/versions": async (c) => (await import("./routes/versions.ts")).apiVersions(c),
  "GET /api/openapi.json": async (c) => (await import("./routes/openapi.ts")).openApi(c),
  "GET /api/schema.json": async (c) => (await import("./routes/openapi.ts")).jsonSchema(c),
  "ALL /mcp": async (c) => (await import("./routes/mcp.ts")).mcp(c),
  "GET /": async (c) => (await import("./routes/home.tsx")).home(c),
  "GET /docs/*": docs,
  "GET /versions/*": async (c) => (await import("./routes/versions.ts")).versions(c),
  "GET /api/suggest": async (c) => (await import("./routes/home.tsx")).apiSuggest(c),
  "GET /login": async (c) => (await import("./routes/login.tsx")).loginPage(c),
  "POST /login": async (c) => (await import("./routes/login.tsx")).login(c),
  "POST /logout": async (c) => (await import("./routes/login.tsx")).logout(c),
  "GET /embed/*": async (c) => (await import("./routes/docs.ts")).embed(c),
  "GET /source/*": async (c) => (await import("./routes/source.ts")).source(c),
  "GET /diff/*": async (c) => (await import("./routes/diff.ts")).diffPage(c),
  "GET /history/*": async (c) => (await import("./routes/history.ts")).historyPage(c),
  "GET /badge/*": async (c) => (await import("./routes/badge.ts")).badge(c),
  "GET /assets/*": async (c) => (await import("./routes/assets.ts")).assets(c),
  "GET /robots.txt": async (c) => (await import("./routes/robots.ts")).robots(c),
  "GET /:logo{logo\\.\\w+}": async (c) => (await import("./routes/logo.ts")).logo(c),
  "GET /metrics": async (c) => (await import("./routes/metrics.ts")).metrics(c),
  "GET /healthz": (c) => send(c, '{"status":"ok"}', { type: "json", policy: "none" }),
};

const unrouted: Handler = (c) => {
  if (c.req.method === "GET" || c.req.method === "HEAD") {
    throw new TypeshelfError("NOT_FOUND", "There is nothing at this address.");
  }
  throw new TypeshelfError("BAD_REQUEST", `Nothing at this address takes a ${c.req.method} request.`);
};

/** The whole service as a Hono app. */
export function createApp(services: Services): Hono<AppEnv> {
  const app = new Hono<AppEnv>({ getPath: (request) => splitLocale(request.url).path });
  const preflight: Handler = () => new Response(null, { status: 204, headers: PREFLIGHT_HEADERS });
  app.on("OPTIONS", ["/api/*", "/mcp"], serve(services, "preflight", preflight));
  for (const [path, handler] of Object.entries(services.routes ?? {})) app.get(path, serve(services, path, handler));
  for (const [route, handler] of Object.entries(ROUTES)) {
    const [method = "", path = ""] = route.split(" ");
    app.on(method, path, serve(services, path, handler));
  }
  app.notFound(serve(services, "unrouted", unrouted));
  return app;
}
