import pLimit from "p-limit";
import type { Limits } from "../../limits.ts";
import { MAX_FILE_BYTES } from "../../package/field-limits.ts";
import { tooLarge, tooManyFiles } from "../size.ts";
import { type Reply, type RequestOptions, request, type Service } from "./client.ts";

/** Enough to hide latency, and few enough to be polite. */
const PARALLEL_REQUESTS = 16;

export type Download = (url: string, options?: RequestOptions) => Promise<Reply>;

/**
 * Fetches the files of one release in parallel, and holds them together to the limits of one download.
 * After one failure, the requests that are still waiting fail with it and are never sent.
 */
export function startDownloads(service: Service, what: string, limits: Limits): Download {
  const inTurn = pLimit(PARALLEL_REQUESTS);
  const limit =
    limits.downloadBytes > MAX_FILE_BYTES
      ? { bytes: MAX_FILE_BYTES, what: `${what} has a file that` }
      : { bytes: limits.downloadBytes, what };
  let requests = 0;
  let bytes = 0;
  let failure: unknown;

  async function fetchFile(url: string, options?: RequestOptions): Promise<Reply> {
    if (failure) throw failure;
    try {
      const reply = await request(service, url, { accept: "*/*", limit, ...options });
      bytes += reply.body.length;
      if (bytes > limits.downloadBytes) throw tooLarge(what, limits.downloadBytes);
      return reply;
    } catch (error) {
      failure ??= error;
      throw error;
    }
  }

  return async (url, options) => {
    if (++requests > limits.fileRequests) failure ??= tooManyFiles(what, limits.fileRequests);
    return inTurn(fetchFile, url, options);
  };
}

/** A file's path as part of a URL. */
export function encodePath(path: string): string {
  return path.toWellFormed().split("/").map(encodeURIComponent).join("/").replace(/%40/g, "@");
}
