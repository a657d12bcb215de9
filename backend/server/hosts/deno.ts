import { messageOf } from "../../../shared/errors.ts";
import { within } from "../../async.ts";
import { readConfig } from "../../config.ts";
import { createApp } from "../app.ts";
import { createServices } from "../services.ts";
import { closeOnSignal, DRAIN_MS, serverUrl } from "./listen.ts";

declare const Deno: {
  serve(
    options: { hostname: string; port: number; onListen(address: { port: number }): void },
    handler: (request: Request, info: { remoteAddr: { hostname?: string } }) => Response | Promise<Response>,
  ): { shutdown(): Promise<void> };
};

try {
  const services = createServices(readConfig());
  const { host, port } = services.config;
  const app = createApp(services);
  const onListen = (address: { port: number }) => console.error(`Typeshelf is at ${serverUrl(host, address.port)}`);
  const server = Deno.serve({ hostname: host, port, onListen }, (request, { remoteAddr }) =>
    app.fetch(request, { remoteAddr }),
  );
  services.waitUntil(services.catalog.warm());
  closeOnSignal(async () => {
    await within(DRAIN_MS, server.shutdown(), () => undefined);
    await services.close();
  });
} catch (error) {
  console.error(messageOf(error));
  process.exit(1);
}
