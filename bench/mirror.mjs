// A loopback npm registry that fetches each named package once from the real one and then serves it from disk.
// Run alone: node bench/mirror.mjs PORT
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs/promises";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import fetchFromRegistry from "npm-registry-fetch";

const CACHE_DIR = path.join(os.homedir(), ".cache", "typeshelf-bench", "mirror");
const ABBREVIATED = "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";
const registry = process.env.npm_config_registry ?? "https://registry.npmjs.org/";

/** The bytes at a registry path, or none for a 404, which is remembered too. */
async function cached(route, accept) {
  const file = path.join(CACHE_DIR, createHash("sha256").update(`${accept} ${route}`).digest("hex"));
  try {
    return await fs.readFile(file);
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
  }
  let bytes = Buffer.alloc(0);
  try {
    bytes = await (await fetchFromRegistry(route, { registry, headers: { accept } })).buffer();
  } catch (error) {
    if (error.statusCode !== 404) throw error;
  }
  const partial = `${file}.${randomUUID()}`;
  await fs.mkdir(CACHE_DIR, { recursive: true });
  await fs.writeFile(partial, bytes);
  await fs.rename(partial, file);
  return bytes;
}

/** @param {{ port?: number, delayMs?: number }} options Each answer comes after the delay, as over a real network. */
export async function startMirror({ port = 0, delayMs = 0 } = {}) {
  const rewritten = new Map();
  async function answer(request) {
    // Benchmarks point the other services here, and those requests must not go on to the real registry.
    if (request.url.startsWith("/-/none")) return Buffer.alloc(0);
    if (request.url.endsWith(".tgz")) return cached(request.url, "*/*");
    const accept = request.headers.accept?.includes("install-v1") ? ABBREVIATED : "application/json";
    const key = `${accept} ${request.url}`;
    if (!rewritten.has(key)) {
      const text = (await cached(request.url, accept)).toString();
      rewritten.set(key, Buffer.from(text.replace(/("tarball":\s*")https?:\/\/[^/]+/g, `$1${url}`)));
    }
    return rewritten.get(key);
  }
  const server = http.createServer((request, response) => {
    Promise.all([answer(request), delayMs > 0 && sleep(delayMs)]).then(
      ([body]) => {
        if (body.length === 0) return response.writeHead(404).end('{"error":"Not found"}');
        const type = request.url.endsWith(".tgz") ? "application/octet-stream" : "application/json";
        response.writeHead(200, { "content-type": type, "content-length": body.length }).end(body);
      },
      (error) => response.writeHead(502).end(error.message),
    );
  });
  await new Promise((listening) => server.listen(port, "127.0.0.1", listening));
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, close: () => server.close().closeAllConnections() };
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log((await startMirror({ port: Number(process.argv[2] ?? 0) })).url);
