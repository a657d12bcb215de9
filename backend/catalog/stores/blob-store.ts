import { lazy } from "../../async.ts";
import type { Config } from "../../config.ts";
import type { Store } from "./store.ts";

/** Ends a transfer that stalls. Callers stop waiting much sooner. */
const ABORT_MS = 30_000;

const loadSdk = lazy(() => {
  // The SDK's own ten retries last half an hour, and it takes this setting from nowhere else.
  process.env.VERCEL_BLOB_RETRIES ??= "0";
  return import("@vercel/blob");
});

/** A store in Vercel Blob. */
export function createBlobStore({ token, access }: NonNullable<Config["blob"]>): Store {
  /** The SDK's `get` ignores a changed API address, so with one we ask the API where the blob is. */
  async function locate(pathname: string, abortSignal: AbortSignal): Promise<string | undefined> {
    if (!process.env.VERCEL_BLOB_API_URL) return pathname;
    const { head, BlobNotFoundError } = await loadSdk();
    try {
      return (await head(pathname, { token, abortSignal })).url;
    } catch (error) {
      if (!(error instanceof BlobNotFoundError)) throw error;
    }
  }

  return {
    get: (name) =>
      abortable(async (abortSignal) => {
        const location = await locate(`typeshelf/${name}`, abortSignal);
        const found = location && (await (await loadSdk()).get(location, { token, access, abortSignal }));
        return found ? new Uint8Array(await new Response(found.stream).arrayBuffer()) : undefined;
      }),

    put: (name, bytes, { replace = false } = {}) =>
      abortable(async (abortSignal) => {
        const { put, BlobError } = await loadSdk();
        const options = { token, access, abortSignal, allowOverwrite: replace, contentType: "application/gzip" };
        try {
          await put(`typeshelf/${name}`, Buffer.from(bytes), options);
        } catch (error) {
          if (!(error instanceof BlobError && error.message.includes("already exists"))) throw error;
        }
      }),
  };
}

/** The SDK keeps retrying after `AbortSignal.timeout()`, but not after a plain abort. */
async function abortable<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), ABORT_MS).unref();
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
  }
}
