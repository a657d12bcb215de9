// What Hono's methods do to an app's table of routes.
import type { CallExpression } from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import type { Reader } from "../typescript/program/reader.ts";
import { type App, fieldOf, type Registration, textOf, type Value } from "./values.ts";

const VERBS = ["get", "post", "put", "patch", "delete", "options", "query", "all"];
export const ROUTING_METHODS = new Set([...VERBS, "on", "route", "mount", "openapi"]);
/** These give the app back, so that calls can be chained. */
const CHAINING_METHODS = new Set(["onError", "notFound", "doc", "doc31"]);

/** Apps that are mounted in each other double their routes at each step. */
export const MAX_ROUTES = 2_000;

export function isDeclaredByHono({ files }: Reader, symbol: TsSymbol | undefined): boolean {
  const name = files.locateSymbol(symbol)?.pkg.release.name;
  return name === "hono" || name === "@hono/hono";
}

export function isAppType(reader: Reader, type: Type | undefined): boolean {
  return ["get", "fetch"].every((name) => isDeclaredByHono(reader, type?.getProperty(name)));
}

export function createApp(): App {
  return { kind: "app", table: { routes: [], isMounted: false }, base: "/", lastPath: "/" };
}

/** Applies a call of one of an app's methods. Gives its result, or nothing for a method that is no part of routing. */
export function callApp(app: App, name: string, args: Value[], call: CallExpression): App | undefined {
  const [first, second] = args;
  const add = (route: Omit<Registration, "call"> & Partial<Registration>) => {
    if (app.table.routes.length > MAX_ROUTES) return;
    app.table.routes.push({ call, ...route, path: joinPaths(app.base, route.path) });
  };
  if (name === "basePath") return { ...app, base: joinPaths(app.base, textOf(first)) };
  if (VERBS.includes(name) || name === "use") {
    const hasPath = first?.kind === "text" || (args.length > 1 && first?.kind !== "function");
    if (hasPath) app.lastPath = textOf(first);
    if (name !== "use") add({ method: name.toUpperCase(), path: app.lastPath, handlers: args.slice(hasPath ? 1 : 0) });
    else if (first?.kind !== "text") app.lastPath = "*";
  } else if (name === "on") {
    for (const path of textsOf(second)) {
      app.lastPath = path;
      for (const method of textsOf(first)) add({ method: method?.toUpperCase(), path, handlers: args.slice(2) });
    }
  } else if (name === "route" && second?.kind === "app") {
    if (second.table !== app.table) second.table.isMounted = true;
    for (const route of [...second.table.routes]) add({ ...route, path: joinPaths(textOf(first), route.path) });
  } else if (name === "route") {
    add({ method: undefined, path: textOf(first), handlers: [] });
  } else if (name === "mount") {
    add({ method: "ALL", path: joinPaths(textOf(first), "*"), handlers: [] });
  } else if (name === "openapi") {
    const path = textOf(fieldOf(first, "path"))?.replace(/\{([^{}]+)\}/g, ":$1");
    add({ method: textOf(fieldOf(first, "method"))?.toUpperCase(), path, handlers: args.slice(1, 2), openApi: first });
  } else if (!CHAINING_METHODS.has(name)) return undefined;
  return app;
}

function textsOf(value: Value | undefined): (string | undefined)[] {
  return value?.kind === "list" ? value.items.slice(0, MAX_ROUTES).map(textOf) : [textOf(value)];
}

/** As Hono joins them: `/` adds nothing to a base. */
function joinPaths(base: string | undefined, path: string | undefined): string | undefined {
  if (base === undefined || path === undefined) return undefined;
  const start = base.startsWith("/") ? base : `/${base}`;
  return path === "/" ? start : `${start.replace(/\/$/, "")}/${path.replace(/^\//, "")}`;
}
