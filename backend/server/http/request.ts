import { isIPv6 } from "node:net";
import { getCookie } from "hono/cookie";
import { LOCALES, type Locale } from "../../../shared/site.ts";
import type { Caller } from "../../catalog/catalog.ts";
import type { Config } from "../../config.ts";
import type { Conditions } from "./answer.ts";
import { type AppContext, TOKEN_COOKIE } from "./context.ts";

const PREFIXED_LOCALES = LOCALES.filter((locale) => locale !== "en");

/** Splits a URL's path, still percent-encoded, from its language prefix. */
export function splitLocale(url: string): { locale: Locale; path: string } {
  const start = url.indexOf("/", "https://".length);
  const query = url.indexOf("?", start);
  const path = url.slice(start, query < 0 ? undefined : query);
  const mayBePrefixed = path.length === 3 || path[3] === "/";
  const locale = mayBePrefixed && PREFIXED_LOCALES.find((code) => path.startsWith(code, 1));
  return locale ? { locale, path: path.slice(3) || "/" } : { locale: "en", path };
}

/** Node's own headers are read where there are some: making a `Headers` costs as much as a cached answer. */
export function headerOf(c: AppContext, name: string): string | undefined {
  const incoming = c.env?.incoming;
  return incoming ? incoming.headers[name]?.toString() : c.req.header(name);
}

export function conditionsOf(c: AppContext): Conditions {
  return { acceptEncoding: headerOf(c, "accept-encoding"), ifNoneMatch: headerOf(c, "if-none-match") };
}

export function wantsMarkdown(c: AppContext): boolean {
  return c.req.query("format") === "md" || acceptsMarkdown(headerOf(c, "accept"));
}

/** Whether an `Accept` header names Markdown, and likes it at least as much as HTML. */
export function acceptsMarkdown(accept: string | undefined): boolean {
  if (!accept?.includes("text/markdown")) return false;
  const qualityOf = (type: string) => {
    const range = accept.split(",").find((part) => part.split(";")[0]?.trim() === type);
    return range ? Number(range.match(/;\s*q=([\d.]+)/)?.[1] ?? 1) : 0;
  };
  return qualityOf("text/markdown") > 0 && qualityOf("text/markdown") >= qualityOf("text/html");
}

export function tokenOf(c: AppContext): string | undefined {
  const bearer = headerOf(c, "authorization")?.match(/^Bearer\s+(\S+)\s*$/i)?.[1];
  return (
    bearer ?? (headerOf(c, "cookie")?.includes(TOKEN_COOKIE) ? getCookie(c, TOKEN_COOKIE) || undefined : undefined)
  );
}

export function callerOf(c: AppContext, config: Config): Caller {
  return {
    token: tokenOf(c),
    refresh: c.req.query("refresh") === "true",
    client: clientOf(c, config.trustedProxies),
    timings: new Map(),
    cacheInfo: {},
  };
}

export function originOf(c: AppContext, config: Config): string {
  const { origin } = new URL(c.req.url);
  return isForwardedHttps(c, config) ? origin.replace(/^http:/, "https:") : origin;
}

export function isForwardedHttps(c: AppContext, { trustedProxies }: Config): boolean {
  return trustedProxies > 0 && headerOf(c, "x-forwarded-proto")?.startsWith("https") === true;
}

/** Undefined for a request that came over no socket. */
function clientOf(c: AppContext, trustedProxies: number): string | undefined {
  // Each proxy appends the address that it saw, so anything further left may be forged.
  const hops = trustedProxies > 0 ? (headerOf(c, "x-forwarded-for")?.split(",") ?? []) : [];
  const forwarded = (hops.at(-trustedProxies) ?? hops[0])?.trim();
  const address = forwarded || (c.env?.incoming?.socket.remoteAddress ?? c.env?.remoteAddr?.hostname);
  return address && networkOf(address);
}

/** One IPv6 customer holds a whole /64, so that counts as one client. */
export function networkOf(address: string): string {
  if (address.includes(".") || !isIPv6(address)) return address.replace(/^::ffff:/i, "");
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":")}::/64`;
}
