import type { TagValue } from "../../../shared/manifest/conventions.ts";
import { dataLiteral, stringLiteral } from "./data-literal.ts";

interface EndpointCall {
  method: string;
  fetchUrl?: string;
  route?: string;
  /** Where the code is really served, for an HTTP val. */
  endpoint?: string;
  params: string[];
  headers?: TagValue;
  body?: TagValue;
}

const FALLBACK_URL = "https://api.example.com/endpoint";
const PLACEHOLDER = /\{([\w$-]+)\}|(?<=[/=]):([a-zA-Z_$][\w$]*)/g;

/** JavaScript that makes the call. It always parses, and an author's text is in it only as data. */
export function fetchExample(call: EndpointCall): string {
  const { method, headers, body } = call;
  const options = [
    `method: ${stringLiteral(method)}`,
    headers && `headers: ${dataLiteral(headers.structured ? headers.text : headerLines(headers.text))}`,
    body && `body: ${body.structured ? `JSON.stringify(${dataLiteral(body.text)})` : stringLiteral(body.text)}`,
  ];
  const lines = options.flatMap((option) => (option ? `${option},`.split("\n") : [])).map((line) => `  ${line}`);
  return [`const response = await fetch(${stringLiteral(urlOf(call))}, {`, ...lines, "});"].join("\n");
}

function urlOf({ fetchUrl, route, endpoint, params }: EndpointCall): string {
  const written = fetchUrl ?? route;
  const isPath = written !== undefined && !/^https?:\/\//i.test(written);
  const url = endpoint && isPath ? joinUrl(endpoint, written) : (written ?? endpoint ?? FALLBACK_URL);
  const filled = url.replace(PLACEHOLDER, (_, braced?: string, routed?: string) => `<${braced ?? routed}>`);
  // A handler's own request argument is no part of its address.
  const appended = params.filter((name) => !/^req(?:uest)?$|\./.test(name)).map((name) => `<${name}>`);
  if (filled.includes("<") || appended.length === 0) return filled;
  const query = url.search(/[?#]|$/);
  return joinUrl(url.slice(0, query), appended.join("/")) + url.slice(query);
}

function joinUrl(base: string, path: string): string {
  return `${base.replace(/\/$/, "")}/${path.replace(/^\//, "")}`;
}

/** `Name: value` lines as an object. */
function headerLines(text: string): string {
  const pairs = text.split("\n").map((line) => {
    const [name = "", ...value] = line.split(":");
    return [name.trim(), value.join(":").trim()];
  });
  return JSON.stringify(Object.fromEntries(pairs.filter(([name]) => name)));
}
