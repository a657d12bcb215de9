import { Cache } from "../../cache.ts";
import type { Answer } from "./answer.ts";
import type { CachePolicy } from "./cache-policy.ts";

/** An answer's compressed form is kept beside it. */
const BYTES_PER_BODY_BYTE = 1.3;
const BYTES_PER_ENTRY = 2048;

/** Finished answers by request, so that asking again costs no parsing, rendering or compressing. */
export class ResponseCache extends Cache<{ answer: Answer; policy: CachePolicy }> {
  constructor(maxBytes: number) {
    super(maxBytes, ({ answer }, key) => Math.ceil(answer.size * BYTES_PER_BODY_BYTE) + key.length + BYTES_PER_ENTRY);
  }
}
