import { getRequestListener } from "@hono/node-server";
import { waitUntil } from "@vercel/functions";
import { readConfig } from "../../config.ts";
import { createApp } from "../app.ts";
import { createServices } from "../services.ts";

export default getRequestListener(createApp(createServices(readConfig(), { waitUntil })).fetch);
