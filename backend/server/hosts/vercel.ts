import { existsSync, readFileSync } from "node:fs";
import { getRequestListener } from "@hono/node-server";
import { waitUntil } from "@vercel/functions";
import * as z from "zod";
import { type Env, readConfig } from "../../config.ts";
import { distPath } from "../../paths.ts";
import { createApp } from "../app.ts";
import { createServices } from "../services.ts";

/** The settings that name a file, pointed at the copies that the build put into the function. */
function carriedSettings(): Env {
  const list = distPath("carried.json");
  const paths = z.record(z.string(), z.string()).parse(existsSync(list) ? JSON.parse(readFileSync(list, "utf8")) : {});
  return Object.fromEntries(Object.entries(paths).map(([setting, file]) => [setting, distPath(file)]));
}

const services = createServices(readConfig({ ...process.env, ...carriedSettings() }), { waitUntil });
if (!services.config.blob) {
  services.log.error("store.unshared", "No Blob store is connected, so each instance builds and caches on its own.");
}

export default getRequestListener(createApp(services).fetch);
