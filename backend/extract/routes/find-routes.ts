import * as ast from "typescript/ast";
import { memoize } from "../../../shared/memoize.ts";
import { isDeclaration } from "../../package/file-kinds.ts";
import type { DocComment } from "../comments/parse.ts";
import { reportAt } from "../typescript/describe/context.ts";
import type { EntryModule, Reader, Root } from "../typescript/program/reader.ts";
import { findNodes } from "../typescript/program/syntax.ts";
import { moduleMembers } from "../typescript/symbols/module-members.ts";
import { isAppType, MAX_ROUTES, ROUTING_METHODS } from "./hono.ts";
import { requireTypes } from "./require-types.ts";
import { routeComment } from "./route-comment.ts";
import { MAX_STEPS, Tracer } from "./tracer.ts";
import { fieldOf, type Registration, type RouteTable, tablesIn, UNKNOWN } from "./values.ts";

export interface FoundRoute extends Registration {
  method: string;
  path: string;
  anchor: string;
  comment: DocComment;
}

/** The routes of the Hono apps that an entry point serves, in the order in which they are added. */
export function findRoutes(reader: Reader, root: Root, module: EntryModule): FoundRoute[] {
  const candidates = candidatesIn(root, reader);
  if (candidates.length === 0) return [];
  const reached = reader.files.reachedFrom(module.path);
  const makers = candidates.flatMap(({ path }) => (reached.has(path) && reader.program.getSourceFile(path)) || []);
  const entry = makers.length > 0 && reader.program.getSourceFile(module.path);
  if (!entry) return [];
  for (const specifier of makers.flatMap(({ imports }) => imports.filter(ast.isStringLiteralLikeNode))) {
    if (isHonoSpecifier(specifier.text) && !reader.symbols.at(specifier))
      reader.missing.require(specifier, "The types of the routes are missing");
  }
  // A subclass such as `OpenAPIHono` is known for an app only once its own Hono is loaded.
  const classes = makers.flatMap((file) => findNodes(file, ast.isNewExpression)).map(({ expression }) => expression);
  requireTypes(
    reader,
    classes.filter((name) => name.getText().includes("Hono")),
  );
  if (reader.missing.needs.length > 0) return [];

  const tracer = new Tracer(reader);
  tracer.run(entry);
  const tables = new Set([...exportedTables(reader, tracer, module, makers), ...tracer.served]);
  const registrations = [...tables].flatMap((table) => (table.isMounted ? [] : table.routes));
  if (tracer.isCutShort || registrations.length > MAX_ROUTES) {
    const message = `Some routes may be missing: at most ${MAX_ROUTES} are read, in ${MAX_STEPS} steps.`;
    reader.report({ code: "route-limit", message, file: module.entry.file });
  } else if (tables.size > 0 || makers.includes(entry)) {
    const paths = root.files.map(({ path }) => path).filter((path) => reached.has(path));
    reportUnfollowed(reader, tracer, paths);
  }
  return placeRoutes(reader, registrations.slice(0, MAX_ROUTES));
}

function isHonoSpecifier(specifier: string): boolean {
  return /\bhono\b/.test(specifier);
}

/** The files that may make an app. This spares parsing all others, and packages that only offer middleware. */
const candidatesIn = memoize((root: Root, { files }: Reader) =>
  root.files.filter(
    ({ path, specifiers }) =>
      specifiers.some(isHonoSpecifier) && !isDeclaration(path) && /Hono|createFactory/.test(files.textOf(path)),
  ),
);

function exportedTables(reader: Reader, tracer: Tracer, module: EntryModule, makers: ast.SourceFile[]): RouteTable[] {
  return (module.symbol ? moduleMembers(reader, module.symbol) : []).flatMap(([name, symbol]) => {
    const value = tracer.valueOf(reader.symbols.resolve(symbol)) ?? UNKNOWN;
    const handler = fieldOf(value, "fetch") ?? value;
    if (handler.kind !== "function" || tracer.entered.has(handler.node)) return tablesIn(value);
    // A handler may make its app for each request, and a library may export the function that makes one.
    const mayServe = name === "default" || makers.includes(handler.node.getSourceFile());
    return mayServe ? tablesIn(tracer.call(handler.node)) : [];
  });
}

function placeRoutes(reader: Reader, registrations: Registration[]): FoundRoute[] {
  const counts = new Map<string, number>();
  return registrations.flatMap((registration) => {
    const { method, path, call } = registration;
    const comment = routeComment(registration);
    if (comment.hidden) return [];
    if (method === undefined || path === undefined) {
      const message =
        path === undefined
          ? "A route is left out: its path is known only when the code runs."
          : `The routes at ${path} are left out: their method or their app is known only when the code runs.`;
      reportAt(reader, nameOfCall(call), "route-unread", message);
      return [];
    }
    const slug = ["route", ...(`${method} ${path}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])].join("-");
    const count = (counts.get(slug) ?? 0) + 1;
    counts.set(slug, count);
    return { ...registration, method, path, comment, anchor: count > 1 ? `${slug}_${count}` : slug };
  });
}

/** In a chain, each call starts where the chain does, so its place is that of its method's name. */
export function nameOfCall({ expression }: ast.CallExpression): ast.Node {
  return ast.isPropertyAccessExpression(expression) ? expression.name : expression;
}

function reportUnfollowed(reader: Reader, tracer: Tracer, paths: string[]): void {
  const callees = paths
    .flatMap((path) => reader.program.getSourceFile(path) ?? [])
    .flatMap((file) => (file.isDeclarationFile ? [] : findNodes(file, ast.isCallExpression)))
    .filter((call) => call.arguments.length > 1 && !tracer.followed.has(call))
    .map(({ expression }) => expression)
    .filter(
      (callee): callee is ast.PropertyAccessExpression | ast.ElementAccessExpression =>
        ast.isElementAccessExpression(callee) ||
        (ast.isPropertyAccessExpression(callee) && ROUTING_METHODS.has(callee.name.text)),
    );
  for (const callee of callees) {
    if (!isAppType(reader, reader.checker.getTypeAtLocation(callee.expression))) continue;
    const place = ast.isPropertyAccessExpression(callee) ? callee.name : callee;
    reportAt(reader, place, "route-unread", "A route may be missing: the code that adds it could not be followed.");
  }
}
