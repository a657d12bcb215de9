import { createHash } from "node:crypto";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { within } from "../../async.ts";
import type { Log } from "../../log.ts";
import type { Store } from "./store.ts";

const gzip = promisify(zlib.gzip);
const gunzip = promisify(zlib.gunzip);

/** Each chunk costs a trip to zlib's thread and back. */
const CHUNK_BYTES = 256 * 1024;
export const V1_FOLDER = "v1";
const DIGEST_LENGTH = 64;
/** A write has no visitor waiting on it, so it may take this many times as long as a read. */
const WRITE_TIMEOUT_FACTOR = 5;

export interface ArchiveOptions {
  /** The folder of the store that holds the entries. */
  folder?: string;
  /** Sets these keys apart from the same keys of others who share the store. */
  scope?: () => Promise<string>;
}

/**
 * JSON in a store, by key. It never fails and never hangs: a store that is slow, full or corrupt is logged and counts
 * as empty. An entry is the gzip of a digest of its key, a newline, and the JSON; gzip's checksum covers them all.
 */
export class Archive {
  readonly #store: Store;
  readonly #timeoutMs: number;
  readonly #log: Log;
  readonly #options: ArchiveOptions;
  /** Keys whose entries could not be read, which the next write replaces. */
  readonly #corrupt = new Set<string>();

  constructor(store: Store, timeoutMs: number, log: Log, options: ArchiveOptions = {}) {
    this.#store = store;
    this.#timeoutMs = timeoutMs;
    this.#log = log;
    this.#options = options;
  }

  async read(key: string): Promise<Uint8Array | undefined> {
    let bytes: Uint8Array | undefined;
    try {
      const { name, digest } = await this.#locate(key);
      bytes = await within(this.#timeoutMs, this.#store.get(name), tooSlow);
      if (!bytes) return undefined;
      const plain = await gunzip(bytes, { chunkSize: CHUNK_BYTES });
      if (plain.toString("latin1", 0, DIGEST_LENGTH) !== digest) throw new Error("The entry is not this key's.");
      // A copy, so that a small entry does not keep zlib's whole chunk alive.
      return new Uint8Array(plain.subarray(DIGEST_LENGTH + 1));
    } catch (error) {
      if (bytes) this.#corrupt.add(key);
      this.#log.error("store.read", error, { key });
      return undefined;
    }
  }

  async write(key: string, json: Uint8Array, options: { replace?: boolean } = {}): Promise<void> {
    const replace = this.#corrupt.delete(key) || options.replace;
    try {
      const { name, digest } = await this.#locate(key);
      const bytes = await gzip(Buffer.concat([Buffer.from(`${digest}\n`), json]), { level: 2, chunkSize: CHUNK_BYTES });
      await within(this.#timeoutMs * WRITE_TIMEOUT_FACTOR, this.#store.put(name, bytes, { replace }), tooSlow);
    } catch (error) {
      this.#log.error("store.write", error, { key });
    }
  }

  async #locate(key: string): Promise<{ name: string; digest: string }> {
    const { folder = V1_FOLDER, scope } = this.#options;
    const digest = createHash("sha256")
      .update(scope ? `${await scope()} ${key}` : key)
      .digest("hex");
    return { name: `${folder}/${digest.slice(0, 2)}/${digest.slice(2)}.gz`, digest };
  }
}

function tooSlow(): never {
  throw new Error("The store did not answer in time.");
}
