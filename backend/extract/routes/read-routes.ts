import type { Param } from "../../../shared/manifest/parts.ts";
import type { Route } from "../../../shared/manifest/routes.ts";
import { toDocumented } from "../comments/documented.ts";
import { fetchExample } from "../conventions/fetch-example.ts";
import { locationOf } from "../typescript/program/locations.ts";
import type { EntryModule, Reader, Root } from "../typescript/program/reader.ts";
import { type Inputs, readInputs, readResponses, typedSyntax } from "./exchange.ts";
import { type FoundRoute, findRoutes, nameOfCall } from "./find-routes.ts";
import type { ShapeField } from "./json-shape.ts";
import { requireTypes } from "./require-types.ts";

const BODIES = [
  ["json", "application/json"],
  ["form", "application/x-www-form-urlencoded"],
  ["text", "text/plain"],
] as const;

/** Describes the routes that an entry point serves. It gives none while it still needs dependencies. */
export function readRoutes(reader: Reader, root: Root, module: EntryModule): Route[] {
  const found = findRoutes(reader, root, module);
  requireTypes(reader, found.flatMap(typedSyntax));
  if (reader.missing.needs.length > 0) return [];
  const endpoint = root.pkg.metadata.valFiles?.find(({ path }) => path === module.entry.file)?.endpoint;
  return found.map((route) => {
    const { method, path, anchor, comment } = route;
    const inputs = readInputs(reader, route);
    const segments = segmentsOf(path);
    const describe = ({ name, text, optional }: Omit<ShapeField, "sample">): Param => {
      const description = comment.params.find((tag) => tag.name === name)?.description ?? "";
      return { name, type: text, optional, description };
    };
    const params = segments.flatMap(({ name, optional }) => {
      const text = inputs.param?.fields?.find((field) => field.name === name)?.text ?? "string";
      return name === undefined ? [] : describe({ name, text, optional });
    });
    const [query = [], headers = []] = [inputs.query, inputs.header].map((shape) => shape?.fields?.map(describe));
    const named = new Set([...params, ...query, ...headers].map(({ name }) => name));
    const body = bodyOf(inputs);
    return {
      method,
      path,
      anchor,
      ...toDocumented({ ...comment, params: comment.params.filter(({ name }) => !named.has(name)) }),
      params,
      query,
      headers,
      ...(body && { body: { contentType: body.contentType, ...(body.text !== "unknown" && { type: body.text }) } }),
      responses: readResponses(reader, route),
      fetchExample: exampleOf(route, inputs, endpoint),
      sourceLocation: locationOf(reader.files, root.release, nameOfCall(route.call)),
    };
  });
}

function bodyOf(inputs: Inputs) {
  return BODIES.flatMap(([format, contentType]) =>
    inputs[format] ? { format, contentType, ...inputs[format] } : [],
  )[0];
}

function exampleOf(route: FoundRoute, inputs: Inputs, endpoint: string | undefined): string {
  const takesBody = route.method !== "GET" && route.method !== "HEAD";
  const body = takesBody ? bodyOf(inputs) : undefined;
  const required = (fields: ShapeField[] = []) => fields.filter(({ optional }) => !optional).map(({ name }) => name);
  const path = segmentsOf(route.path).map(({ name, text }) => (name ? `<${name}>` : text.replace("*", "<path>")));
  const query = required(inputs.query?.fields).map((name) => `${name}=<${name}>`);
  const headers = [
    ...(body ? [["Content-Type", body.contentType]] : []),
    ...required(inputs.header?.fields).map((name) => [name, `<${name}>`]),
  ];
  const form = body?.format === "form" ? body.fields?.map(({ name }) => `${name}=<${name}>`).join("&") : undefined;
  const json = (value: unknown) => ({ text: JSON.stringify(value, null, 2), structured: true });
  return fetchExample({
    method: route.method === "ALL" ? (body ? "POST" : "GET") : route.method,
    route: path.join("/") + (query.length > 0 ? `?${query.join("&")}` : ""),
    endpoint,
    params: [],
    headers: headers.length > 0 ? json(Object.fromEntries(headers)) : undefined,
    body: body && (body.format === "json" ? json(body.sample ?? {}) : { text: form ?? "", structured: false }),
  });
}

/** A path's segments. A parameter may have a pattern, which may hold slashes: `:file{.+/.+}?`. */
function segmentsOf(path: string): { text: string; name?: string; optional: boolean }[] {
  const texts = [""];
  let depth = 0;
  for (const character of path) {
    depth += character === "{" ? 1 : character === "}" ? -1 : 0;
    if (character === "/" && depth <= 0) texts.push("");
    else texts[texts.length - 1] += character;
  }
  return texts.map((text) => ({ text, name: text.match(/^:([^{?]+)/)?.[1], optional: text.endsWith("?") }));
}
