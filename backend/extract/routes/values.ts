import type { CallExpression, FunctionLikeDeclaration, Node } from "typescript/ast";

/** What the syntax says that an expression holds. */
export type Value =
  | { kind: "text"; text: string }
  | { kind: "list"; items: Value[] }
  | { kind: "object"; node: Node; fields: Map<string, Value> }
  | { kind: "function"; node: FunctionLikeDeclaration }
  | App
  /** `app.fetch`, or whatever a library made of an app. */
  | { kind: "server"; tables: RouteTable[] }
  /** The checker may still know the type of `node`. */
  | { kind: "unknown"; node?: Node };

export interface App {
  kind: "app";
  /** Shared with the apps that `basePath` makes from it. */
  table: RouteTable;
  /** Undefined where it cannot be read, as for `lastPath`. */
  base: string | undefined;
  /** The path of a call that names none. */
  lastPath: string | undefined;
}

export interface RouteTable {
  routes: Registration[];
  /** Its routes were added to another app. */
  isMounted: boolean;
}

/** A call that adds a route. A method or path that cannot be read is undefined. */
export interface Registration {
  method: string | undefined;
  path: string | undefined;
  call: CallExpression;
  /** Its middleware, then its handler. */
  handlers: Value[];
  /** The description that `app.openapi` takes. */
  openApi?: Value;
}

export const UNKNOWN: Value = { kind: "unknown" };

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === "text" ? value.text : undefined;
}

export function fieldOf(value: Value | undefined, ...path: string[]): Value | undefined {
  return path.reduce((owner, name) => (owner?.kind === "object" ? owner.fields.get(name) : undefined), value);
}

export function nodeOf(value: Value | undefined): Node | undefined {
  return value && "node" in value ? value.node : undefined;
}

/** The apps that a value is, or holds as `{ fetch: app.fetch }` does. */
export function tablesIn(value: Value): RouteTable[] {
  if (value.kind === "object") return [...value.fields.values()].flatMap(ownTables);
  return ownTables(value);
}

function ownTables(value: Value): RouteTable[] {
  return value.kind === "app" ? [value.table] : value.kind === "server" ? value.tables : [];
}
