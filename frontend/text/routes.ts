import type { Param } from "../../shared/manifest/parts.ts";
import type { Payload, Route } from "../../shared/manifest/routes.ts";
import { entryUrl, locationUrl } from "../../shared/urls.ts";
import { commentMarkdown } from "./comment.ts";
import { httpMarkdown } from "./conventions.ts";
import { blocks, code, fenced, labelled, list } from "./syntax.ts";
import type { MarkdownWriter } from "./writer.ts";

/** Every route of an entry point, in full. It is empty where there are none. */
export function routesMarkdown(writer: MarkdownWriter): string {
  const { routes = [] } = writer.manifest;
  return writer.section(
    "Routes",
    routes.map((route) => routeMarkdown(route, writer.nested())),
  );
}

/** A line for each route. */
export function routeListMarkdown(writer: MarkdownWriter): string {
  const { manifest } = writer;
  const items = manifest.routes?.map(({ method, path, anchor, description }) =>
    labelled(
      writer.link(code(`${method} ${path}`), `${entryUrl(manifest, manifest.entry)}#${anchor}`),
      writer.summary(description),
    ),
  );
  return writer.section("Routes", list(items ?? []));
}

export function routeMarkdown(route: Route, writer: MarkdownWriter): string {
  const { method, path, params, query, headers, body, responses, fetchExample, sourceLocation, ...comment } = route;
  const inner = writer.nested();
  const items = (place: string, all: Param[]) =>
    all.map(({ name, optional, type, description }) =>
      labelled(`${place} ${code(`${name}${optional ? "?" : ""}: ${type}`)}`, inner.prose(description)),
    );
  const { file, line } = sourceLocation;
  return blocks(
    writer.heading(code(`${method} ${path}`)),
    commentMarkdown(comment, inner),
    list([...items("Path", params), ...items("Query", query), ...items("Header", headers)]),
    body && payloadMarkdown("Body", body),
    responses.map((response) => payloadMarkdown("Response", response)),
    httpMarkdown({ responses: [], fetchExample }, inner),
    `Source: ${writer.link(code(`${file}:${line}`), locationUrl(writer.manifest, sourceLocation))}`,
  );
}

function payloadMarkdown(label: string, { status, contentType, type }: Payload): string {
  const head = [label, status, contentType && `(${code(contentType)})`].filter(Boolean).join(" ");
  return labelled(head, type && (type.includes("\n") ? fenced(type, "ts") : code(type)));
}
