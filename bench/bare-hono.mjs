// The peer for cached answers and for starting: node bench/bare-hono.mjs BODY_FILE HEADERS_JSON
import { readFileSync } from "node:fs";
import { serve } from "@hono/node-server";
import { Hono } from "hono";

const body = readFileSync(process.argv[2]);
const headers = JSON.parse(process.argv[3]);
const app = new Hono().get("*", () => new Response(body, { headers }));
serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.error(`http://127.0.0.1:${port}`));
