import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type * as z from "zod";
import { TypeshelfError } from "../../../shared/errors.ts";
import { tooLarge } from "../size.ts";
import { type Network, openRequest } from "./transport.ts";

/** The waits between attempts. A visitor is waiting too, so they are far shorter than npm's. */
const RETRY_WAITS_MS = [50, 150, 450];
/** A longer `Retry-After` is passed on to the visitor. */
const MAX_RETRY_WAIT_MS = 2000;
/** No service that we talk to needs more than two. */
const MAX_REDIRECTS = 5;
/** The version lists of the most-published packages are a few tens of megabytes. */
const MAX_DOCUMENT_BYTES = 100 * 1024 * 1024;

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const gunzip = promisify(zlib.gunzip);

export interface Service {
  /** Starts a sentence: `The npm registry`. */
  label: string;
  /** Requests and redirects may go to these and nowhere else. */
  origins: string[];
  timeoutMs: number;
  network: Network;
  /** For a service that reports some missing things with a status other than 404. */
  meansMissing?(reply: Reply, isLastAttempt: boolean): boolean;
}

export interface RequestOptions {
  accept?: string;
  /** Sent with the first request only, never after a redirect. */
  authorization?: string;
  /** The body's greatest size, and what to call the body when it is larger. */
  limit?: { bytes: number; what: string };
  /** For an answer that is only nice to have: one attempt, of at most this long. */
  singleAttemptMs?: number;
}

export interface Reply {
  status: number;
  /** After redirects. */
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/**
 * Fetches a URL within a service's rules, and retries passing failures. A refusal, such as 404, is a reply.
 * @throws `UPSTREAM_ERROR`, `TIMEOUT` or `TOO_LARGE`.
 */
export async function request(service: Service, url: string, options: RequestOptions = {}): Promise<Reply> {
  const waits = options.singleAttemptMs ? [] : RETRY_WAITS_MS;
  const lastStart = Date.now() + service.timeoutMs;
  for (let attempt = 0; ; attempt++) {
    const wait = waits[attempt];
    const outcome = await attemptRequest(service, new URL(url), options, wait === undefined);
    if (!(outcome instanceof TypeshelfError)) return outcome;
    const askedFor = (outcome.details?.retryAfter ?? 0) * 1000;
    if (wait === undefined || askedFor > MAX_RETRY_WAIT_MS || Date.now() > lastStart) throw outcome;
    await sleep(Math.max(wait, askedFor));
  }
}

/** The body of a successful reply. */
export function bodyOf(service: Service, reply: Reply): Buffer {
  if (reply.status === 200) return reply.body;
  throw upstreamError(service, `refused the request with status ${reply.status}`);
}

/** The JSON body of a successful reply. */
export function jsonOf<T>(service: Service, reply: Reply, schema: z.ZodType<T>): T {
  const body = bodyOf(service, reply);
  try {
    return schema.parse(JSON.parse(body.toString("utf8").replace(/^\uFEFF/, "")));
  } catch (cause) {
    throw upstreamError(service, "sent an answer that we cannot read", cause);
  }
}

export function upstreamError(service: Service, predicate: string, cause?: unknown): TypeshelfError {
  return new TypeshelfError("UPSTREAM_ERROR", `${service.label} ${predicate}.`, undefined, { cause });
}

/** Returns a failure that is worth another attempt, and throws one that is not. */
async function attemptRequest(
  service: Service,
  url: URL,
  options: RequestOptions,
  isLast: boolean,
): Promise<Reply | TypeshelfError> {
  const timeoutMs = Math.min(service.timeoutMs, options.singleAttemptMs ?? Number.POSITIVE_INFINITY);
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  try {
    const reply = await follow(service, url, options, deadline.signal);
    if (service.meansMissing?.(reply, isLast)) return { ...reply, status: 404 };
    return isPassing(reply.status) ? unavailable(service, reply) : reply;
  } catch (cause) {
    if (cause instanceof TypeshelfError) throw cause;
    if (!deadline.signal.aborted) return upstreamError(service, "could not be reached, or broke off its answer", cause);
    throw new TypeshelfError("TIMEOUT", `${service.label} did not answer within ${timeoutMs / 1000} s.`);
  } finally {
    clearTimeout(timer);
  }
}

async function follow(service: Service, first: URL, options: RequestOptions, signal: AbortSignal): Promise<Reply> {
  let url = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (!service.origins.includes(url.origin)) {
      throw upstreamError(service, `pointed to ${url.host || url.protocol}, which is not a configured service`);
    }
    const headers = {
      accept: options.accept ?? "application/json",
      "accept-encoding": url.pathname.endsWith(".tgz") ? "identity" : "gzip",
      "user-agent": "Typeshelf",
      ...(hops === 0 && options.authorization && { authorization: options.authorization }),
    };
    const response = await openRequest(url, headers, service.network, signal);
    const status = response.statusCode ?? 0;
    const body = await readBody(response, status === 200 ? options.limit : undefined);
    const { location } = response.headers;
    if (!REDIRECTS.has(status) || !location) return { status, url, headers: response.headers, body };
    url = new URL(location, `${url.origin}${url.pathname}`);
  }
  throw upstreamError(service, `redirected more than ${MAX_REDIRECTS} times`);
}

async function readBody(
  response: IncomingMessage,
  limit = { bytes: MAX_DOCUMENT_BYTES, what: "An upstream's answer" },
): Promise<Buffer> {
  if (Number(response.headers["content-length"]) > limit.bytes) {
    response.destroy();
    throw tooLarge(limit.what, limit.bytes);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > limit.bytes) throw tooLarge(limit.what, limit.bytes);
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks, size);
  if (response.headers["content-encoding"] !== "gzip" || size === 0) return body;
  return gunzip(body, { maxOutputLength: limit.bytes }).catch((error: unknown) => {
    throw error instanceof RangeError ? tooLarge(limit.what, limit.bytes) : error;
  });
}

function isPassing(status: number): boolean {
  return status === 408 || status === 420 || status === 429 || status >= 500;
}

function unavailable(service: Service, { status, headers }: Reply): TypeshelfError {
  const header = headers["retry-after"] ?? "";
  const retryAfter = /^\d+$/.test(header) ? Number(header) : Math.ceil((Date.parse(header) - Date.now()) / 1000);
  const message = `${service.label} is not answering just now (status ${status}).`;
  return new TypeshelfError("UPSTREAM_ERROR", message, retryAfter > 0 ? { retryAfter } : undefined);
}
