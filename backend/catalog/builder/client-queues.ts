import pLimit, { type LimitFunction } from "p-limit";
import { TypeshelfError } from "../../../shared/errors.ts";

const BUSY_RETRY_SECONDS = 5;
/** A page may ask for a symbol and an outline together. */
const RUNNING_PER_CLIENT = 2;

export function busy(): TypeshelfError {
  const message = "Too many builds are waiting. Docs that are already built still open.";
  return new TypeshelfError("BUSY", message, { retryAfter: BUSY_RETRY_SECONDS });
}

/** Makes each client wait behind its own work, so that one who asks for much at once delays only itself. */
export class ClientQueues {
  readonly #maxPerClient: number;
  readonly #queues = new Map<string, { inTurn: LimitFunction; length: number }>();

  constructor(maxPerClient: number) {
    this.#maxPerClient = Math.max(maxPerClient, RUNNING_PER_CLIENT);
  }

  /** @param client Left out for the process's own work, which has no queue. */
  async run<T>(client: string | undefined, work: () => Promise<T>): Promise<T> {
    if (client === undefined) return work();
    const queue = this.#queues.get(client) ?? { inTurn: pLimit(RUNNING_PER_CLIENT), length: 0 };
    if (queue.length >= this.#maxPerClient) throw busy();
    this.#queues.set(client, queue);
    queue.length++;
    try {
      return await queue.inTurn(work);
    } finally {
      if (--queue.length === 0) this.#queues.delete(client);
    }
  }
}
