import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { within } from "../../async.ts";
import { createApp } from "../app.ts";
import type { Services } from "../services.ts";

/** Long enough for nearly any build, and within the 30 seconds that orchestrators allow. */
export const DRAIN_MS = 25_000;
/** Longer than proxies keep an idle connection, so that they close it first. */
const KEEP_ALIVE_MS = 75_000;
/** A first answer from the store comes before the workers start. */
const WARM_DELAY_MS = 400;

type Fetch = Parameters<typeof getRequestListener>[0];

export interface Listening {
  url: string;
  /** Takes no new requests, lets those under way finish for up to `drainMs`, and closes the services. */
  close(drainMs?: number): Promise<void>;
}

/** Serves the app, or a wrapper of it, over HTTP, at the host and port of the settings. */
export async function listen(services: Services, fetch: Fetch = createApp(services).fetch): Promise<Listening> {
  const { host, port } = services.config;
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, getRequestListener(fetch));
  try {
    await once(server.listen(port, host), "listening");
  } catch (cause) {
    const inUse = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw inUse ? new Error(`Port ${port} is in use. Choose another with PORT.`, { cause }) : cause;
  }
  const warming = setTimeout(
    () => services.catalog.warm().catch((error) => services.log.error("warm-up", error)),
    WARM_DELAY_MS,
  );

  return {
    url: serverUrl(host, (server.address() as AddressInfo).port),
    async close(drainMs = DRAIN_MS) {
      clearTimeout(warming);
      const closed = once(server.close(), "close");
      const sweeping = setInterval(() => server.closeIdleConnections(), 50);
      await within<unknown>(drainMs, closed, () => server.closeAllConnections());
      clearInterval(sweeping);
      await services.close();
    },
  };
}

export function serverUrl(host: string, port: number): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** Shuts down gracefully at the first interrupt or termination signal. A second one ends the process at once. */
export function closeOnSignal(close: () => Promise<void>): void {
  const signals = ["SIGINT", "SIGTERM"] as const;
  async function shutDown(): Promise<void> {
    for (const signal of signals) process.off(signal, shutDown);
    await close();
    process.exit(0);
  }
  for (const signal of signals) process.on(signal, shutDown);
}
