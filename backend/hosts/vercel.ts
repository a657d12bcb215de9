import { getRequestListener } from "@hono/node-server";
import { waitUntil } from "@vercel/functions";
import { createApp } from "../app.ts";
import { readConfig } from "../config.ts";
import { createParts } from "../parts.ts";

export default getRequestListener(createApp(createParts(readConfig(), { waitUntil })).fetch);
