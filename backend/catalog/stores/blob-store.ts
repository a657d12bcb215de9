import { lazy } from "../../async.ts";
import type { BlobAccess, Config } from "../../config.ts";
import type { Log } from "../../log.ts";
import type { ManagedStore, StoreEntry } from "./store.ts";

/** Ends a transfer that stalls. Callers stop waiting much sooner. */
const ABORT_MS = 30_000;
/** A store may hold other things, which are never listed or removed. */
const PREFIX = "typeshelf/";
const REMOVALS_PER_REQUEST = 100;

const loadSdk = lazy(() => {
  // The SDK's own ten retries last half an hour, and it takes this setting from nowhere else.
  process.env.VERCEL_BLOB_RETRIES ??= "0";
  return import("@vercel/blob");
});

/** A store in Vercel Blob. Given no token, the SDK signs in with the deployment's OIDC token. */
export function createBlobStore(settings: NonNullable<Config["blob"]>, log: Log): ManagedStore {
  const { token, storeId } = settings;
  /** A store is private or public for good. Unless the settings say which, its first answer does. */
  let access = settings.access;

  function learn(found: BlobAccess): void {
    if (access) return;
    access = found;
    if (found === "private") return;
    const risk = "anyone who has the address of an entry can read it. Set TYPESHELF_BLOB_ACCESS=public to accept that.";
    log.error("store.public", `The Blob store is public, so ${risk}`);
  }

  function call<T>(work: (options: { token?: string; storeId?: string; abortSignal: AbortSignal }) => Promise<T>) {
    return abortable((abortSignal) => work({ token, storeId, abortSignal }));
  }

  /** The SDK's `get` works the address out from the access mode, and ignores a changed API address. */
  async function locate(pathname: string): Promise<string | undefined> {
    if (access && !process.env.VERCEL_BLOB_API_URL) return pathname;
    const { head, BlobNotFoundError } = await loadSdk();
    try {
      const { url } = await call((options) => head(pathname, options));
      const named = new URL(url).hostname.split(".")[1];
      if (named === "private" || named === "public") learn(named);
      return url;
    } catch (error) {
      if (!(error instanceof BlobNotFoundError)) throw error;
    }
  }

  /** Gives the error where the store may have refused the access mode, and throws any other. */
  async function write(
    name: string,
    bytes: Uint8Array,
    replace: boolean,
    mode: BlobAccess,
  ): Promise<Error | undefined> {
    const { put, BlobError, BlobUnknownError } = await loadSdk();
    const details = { access: mode, allowOverwrite: replace, contentType: "application/gzip" };
    try {
      await call((options) => put(PREFIX + name, Buffer.from(bytes), { ...options, ...details }));
      learn(mode);
    } catch (error) {
      if (!(error instanceof BlobError)) throw error;
      // The SDK drops the message of an error whose code it does not know.
      if (error instanceof BlobUnknownError || error.message.includes(`${mode} access`)) return error;
      if (!error.message.includes("already exists")) throw error;
    }
  }

  return {
    description: token ? "Vercel Blob, with a read-write token" : `Vercel Blob ${storeId}, with OIDC`,

    async get(name) {
      const location = await locate(PREFIX + name);
      if (!location) return undefined;
      const { get } = await loadSdk();
      return call(async (options) => {
        const found = await get(location, { ...options, access: access ?? "private" });
        return found ? new Uint8Array(await new Response(found.stream).arrayBuffer()) : undefined;
      });
    },

    async put(name, bytes, { replace = false } = {}) {
      const known = access;
      const cause = await write(name, bytes, replace, known ?? "private");
      if (!cause || (!known && !(await write(name, bytes, replace, "public")))) return;
      if (!settings.access) throw cause;
      const advice = `If the store was not created as ${known}, nothing can be saved: correct or unset TYPESHELF_BLOB_ACCESS.`;
      throw new Error(`Blob refused a ${known} write. ${advice}`, { cause });
    },

    async list() {
      const { list } = await loadSdk();
      const entries: StoreEntry[] = [];
      let cursor: string | undefined;
      do {
        const page = await call((options) => list({ ...options, prefix: PREFIX, cursor }));
        for (const { pathname, size, uploadedAt } of page.blobs) {
          entries.push({ name: pathname.slice(PREFIX.length), size, usedAt: uploadedAt.getTime() });
        }
        cursor = page.hasMore ? page.cursor : undefined;
      } while (cursor);
      return entries;
    },

    async remove(names) {
      const { del } = await loadSdk();
      for (let start = 0; start < names.length; start += REMOVALS_PER_REQUEST) {
        const pathnames = names.slice(start, start + REMOVALS_PER_REQUEST).map((name) => PREFIX + name);
        await call((options) => del(pathnames, options));
      }
    },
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
