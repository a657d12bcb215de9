import { createHash, webcrypto } from "node:crypto";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { merge } from "../../../shared/merge.ts";

const gzip = promisify(zlib.gzip);

/** Smaller bodies fit in one packet as they are. */
const MIN_COMPRESSED_BYTES = 1024;
/** Below this, compressing takes less time than handing the work to another thread. */
const MAX_INLINE_BYTES = 32 * 1024;
/** Vercel refuses a body over 4.5 MB unless it is streamed. */
const MAX_BUFFERED_BYTES = 4_000_000;
const CHUNK_BYTES = 256 * 1024;

/** The parts of a request that choose among the forms of one answer. */
export interface Conditions {
  acceptEncoding: string | undefined;
  ifNoneMatch: string | undefined;
}

/** A body and its headers, which can be sent many times: whole, compressed or as a 304. */
export class Answer {
  readonly #status: number;
  readonly #body: Uint8Array;
  readonly #headers: Record<string, string>;
  readonly #hash: string;
  readonly #compressible: boolean;
  #compressed: Uint8Array | Promise<Uint8Array> | undefined;

  constructor(
    status: number,
    body: Uint8Array,
    digest: string,
    headers: Record<string, string>,
    compressible: boolean,
  ) {
    this.#status = status;
    this.#body = body;
    this.#hash = `"${digest}"`;
    // The tag is weak because the plain and the compressed body share it.
    this.#headers = status === 200 ? merge(headers, { etag: `W/${this.#hash}` }) : headers;
    this.#compressible = compressible && body.length >= MIN_COMPRESSED_BYTES;
  }

  get size(): number {
    return this.#body.length;
  }

  respond(conditions: Conditions, extraHeaders: Record<string, string>): Response | Promise<Response> {
    const headers = merge(this.#headers, extraHeaders);
    const { acceptEncoding, ifNoneMatch } = conditions;
    if (this.#status === 200 && (ifNoneMatch === "*" || ifNoneMatch?.includes(this.#hash))) {
      return new Response(null, { status: 304, headers });
    }
    if (!this.#compressible || !acceptsGzip(acceptEncoding)) return this.#toResponse(this.#body, headers);
    headers["content-encoding"] = "gzip";
    this.#compressed ??= this.#compress();
    if (this.#compressed instanceof Uint8Array) return this.#toResponse(this.#compressed, headers);
    return this.#compressed.then((bytes) => this.#toResponse(bytes, headers));
  }

  // The results are copied, as zlib returns views of larger buffers that would stay alive with them.
  #compress(): Uint8Array | Promise<Uint8Array> {
    if (this.size <= MAX_INLINE_BYTES) return new Uint8Array(zlib.gzipSync(this.#body));
    return gzip(this.#body, { level: 2, chunkSize: CHUNK_BYTES }).then((bytes) => {
      this.#compressed = new Uint8Array(bytes);
      return this.#compressed;
    });
  }

  #toResponse(bytes: Uint8Array, headers: Record<string, string>): Response {
    const body = bytes.length > MAX_BUFFERED_BYTES ? inChunks(bytes) : (bytes as Uint8Array<ArrayBuffer>);
    return new Response(body, { status: this.#status, headers });
  }
}

/** The digest that tags a body. That of a large one is worked out off the event loop. */
export async function digestOf(body: Uint8Array): Promise<string> {
  if (body.length <= MAX_BUFFERED_BYTES) return createHash("sha1").update(body).digest("base64url");
  return Buffer.from(await webcrypto.subtle.digest("SHA-1", body)).toString("base64url");
}

function acceptsGzip(acceptEncoding: string | undefined): boolean {
  return acceptEncoding !== undefined && /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))/i.test(acceptEncoding);
}

function inChunks(bytes: Uint8Array): ReadableStream<Uint8Array> {
  let offset = 0;
  return new ReadableStream({
    pull(controller) {
      controller.enqueue(bytes.subarray(offset, offset + CHUNK_BYTES));
      offset += CHUNK_BYTES;
      if (offset >= bytes.length) controller.close();
    },
  });
}
