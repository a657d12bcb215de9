import { randomUUID } from "node:crypto";
import type { Handler } from "../../server/http/context.ts";
import { send } from "../../server/http/send.ts";

const SCRIPT_PATH = "/preview/reload.js";
const EVENTS_PATH = "/preview/events";

// A hidden tab lets go of its connection, since a browser keeps only six to one host.
const SCRIPT = `const shown = new URL(import.meta.url).searchParams.get("state");
let events;
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("${EVENTS_PATH}");
  events.onmessage = ({ data }) => data === shown || location.reload();
}
document.addEventListener("visibilitychange", listen);
listen();
`;

/** Reloads open pages. Each knows the state that it was made from, so a save while it loads is not missed. */
export class LiveReload {
  #state = randomUUID();
  readonly #listeners = new Set<ReadableStreamDefaultController<Uint8Array>>();

  readonly routes: Record<string, Handler> = {
    [SCRIPT_PATH]: (c) => send(c, SCRIPT, { type: "js", policy: "live" }),
    [EVENTS_PATH]: () => new Response(this.#events(), { headers: { "content-type": "text/event-stream" } }),
  };

  /** The script that pages load. */
  get script(): string {
    return `${SCRIPT_PATH}?state=${this.#state}`;
  }

  reload(): void {
    this.#state = randomUUID();
    for (const listener of this.#listeners) this.#tell(listener);
  }

  close(): void {
    for (const listener of this.#listeners) listener.close();
    this.#listeners.clear();
  }

  #events(): ReadableStream<Uint8Array> {
    let own: ReadableStreamDefaultController<Uint8Array>;
    return new ReadableStream({
      start: (controller) => {
        own = controller;
        this.#listeners.add(own);
        this.#tell(own);
      },
      cancel: () => {
        this.#listeners.delete(own);
      },
    });
  }

  #tell(listener: ReadableStreamDefaultController<Uint8Array>): void {
    listener.enqueue(Buffer.from(`retry: 1000\ndata: ${this.#state}\n\n`));
  }
}
