import { ProgressPage, ProgressStep } from "../../../frontend/pages/progress-page.tsx";
import { toTypeshelfError } from "../../../shared/errors.ts";
import { within } from "../../async.ts";
import type { Progress } from "../../catalog/catalog.ts";
import type { AppContext } from "../http/context.ts";
import { errorPage } from "../http/error-page.tsx";
import { renderHtml } from "../http/render-html.ts";
import { headerOf } from "../http/request.ts";
import { type SendOptions, send } from "../http/send.ts";

/** A shorter wait is better spent on the page that the reader is leaving. */
const SHOW_PROGRESS_AFTER_MS = 1000;

const STREAM_HEADERS = {
  "content-type": "text/html; charset=utf-8",
  "cache-control": "private, no-store, no-transform",
  "x-accel-buffering": "no",
  "x-cache": "miss",
};

/**
 * Sends a page. Where its build keeps a browser waiting, the response starts with the build's progress and ends with
 * the page, so there is no polling, no reload and no need for scripts. Programs wait, and get the true status.
 * @param subject The name of what is being built, and the path of its page.
 */
export async function sendWithProgress(
  c: AppContext,
  subject: { name: string; url: string },
  render: () => Promise<string>,
  options: SendOptions,
): Promise<Response> {
  if (!isNavigation(c)) return send(c, await render(), options);

  const steps: Progress[] = [];
  let write: ((html: string) => void) | undefined;
  const stepHtml = (step: Progress) => renderHtml(c, <ProgressStep {...step} />);
  c.var.caller.onProgress = (step) => {
    const last = steps.at(-1);
    if (last?.stage === step.stage && last.dependencies === step.dependencies) return;
    steps.push(step);
    write?.(stepHtml(step));
  };

  const page = render();
  const early = await within<string | undefined>(SHOW_PROGRESS_AFTER_MS, page, () => undefined);
  if (early !== undefined || steps.length === 0) return send(c, await page, options);

  const [opening = ""] = renderHtml(c, <ProgressPage {...subject} />).split("</ol>");
  const body = new ReadableStream<string>({
    start(stream) {
      write = (html) => stream.enqueue(html);
      write(opening + steps.map(stepHtml).join(""));
      const finished = page
        .catch((error) => failurePage(c, error))
        .then((html) => write?.(`</ol></main>${bodyOf(html)}`));
      c.var.services.waitUntil(finished.finally(() => write && stream.close()));
    },
    cancel() {
      write = undefined;
    },
  });
  return new Response(body.pipeThrough(new TextEncoderStream()), { headers: STREAM_HEADERS });
}

/** Over plain HTTP, browsers send only the second header. Crawlers that drive a browser send both. */
function isNavigation(c: AppContext): boolean {
  if (/bot\b|crawler|spider/i.test(headerOf(c, "user-agent") ?? "")) return false;
  return headerOf(c, "sec-fetch-mode") === "navigate" || headerOf(c, "upgrade-insecure-requests") === "1";
}

function failurePage(c: AppContext, cause: unknown): string {
  const error = toTypeshelfError(cause);
  // Even the name of a private val stays out of the log.
  if (error.code === "INTERNAL") c.var.services.log.error("request", c.var.caller.token ? error.code : error.cause);
  return errorPage(c, error);
}

/** What is inside a page's body and after it, led by its title for the script that puts that in place. */
function bodyOf(html: string): string {
  const title = html.match(/<title>([^<]*)/)?.[1] ?? "";
  const start = html.indexOf(">", html.indexOf("<body")) + 1;
  return `<template data-title="${title}"></template>${html.slice(start)}`;
}
