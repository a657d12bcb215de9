// What the measurements share: servers in processes of their own, timers, and statistics.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../scripts/prepare.mjs";

/** Long enough for a new server to start and warm its first worker. */
const SETTLE_MS = 4000;

// Node reads these certificates as it starts, which would pad both sides of a ratio. Only this process needs them.
delete process.env.NODE_EXTRA_CA_CERTS;

const scratchRoot = fs.mkdtempSync(path.join(os.tmpdir(), "typeshelf-bench-"));
const children = new Set();
process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
  fs.rmSync(scratchRoot, { recursive: true, force: true });
});

export const scratch = () => fs.mkdtempSync(path.join(scratchRoot, "d-"));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => Math.exp(values.reduce((sum, v) => sum + Math.log(v), 0) / values.length);

export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs a program to its end, discarding its output. */
export async function run(command, args, options) {
  const child = spawn(command, args, { stdio: ["ignore", "ignore", "pipe"], ...options });
  const errors = child.stderr.toArray();
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${Buffer.concat(await errors)}`);
}

/** Fetches a whole body as it comes over the wire, and fails unless the status is 200. */
export async function get(url, headers = { "accept-encoding": "gzip" }) {
  const [response] = await once(http.get(url, { headers }), "response");
  const body = Buffer.concat(await response.toArray());
  if (response.statusCode !== 200) throw new Error(`${url} gave ${response.statusCode}: ${body.subarray(0, 300)}`);
  return { body, headers: response.headers };
}

/** Starts a Node server that prints its URL on standard error. */
export async function startServer(args, env = {}) {
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env }, stdio: ["ignore", "ignore", "pipe"] });
  children.add(child);
  const exited = once(child, "exit").then(() => children.delete(child));
  const [line] = await once(child.stderr, "data");
  const url = String(line).match(/http:\S+/)?.[0];
  if (!url) throw new Error(`The server did not start: ${line}`);
  child.stderr.pipe(process.stderr);
  return {
    url,
    pid: child.pid,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** Starts Typeshelf over a loopback registry, and unless told otherwise waits until it is idle. */
export async function startTypeshelf(registry, { cacheDir = scratch(), settle = true } = {}) {
  const server = await startServer([path.join(root, "dist/node.js")], {
    PORT: "0",
    HOST: "127.0.0.1",
    TYPESHELF_NPM_REGISTRY: registry,
    TYPESHELF_ESM_SH_URL: `${registry}/-/none`,
    TYPESHELF_JSR_URL: `${registry}/-/none`,
    VAL_TOWN_BASE_URL: `${registry}/-/none`,
    TYPESHELF_CACHE_DIR: cacheDir,
    TYPESHELF_RATE_LIMIT: "0",
    BLOB_READ_WRITE_TOKEN: "",
    REDIS_URL: "",
  });
  if (settle) await sleep(SETTLE_MS);
  return server;
}

/** Starts a bare Hono server that gives this answer to every request. */
export function startBareHono({ body, headers }) {
  const file = path.join(scratch(), "body");
  fs.writeFileSync(file, body);
  const kept = { "content-type": headers["content-type"], "content-encoding": headers["content-encoding"] };
  return startServer([path.join(root, "bench/bare-hono.mjs"), file, JSON.stringify(kept)]);
}

/** The resident megabytes of a process and its children. It needs Linux's /proc. */
export function treeMegabytes(pid) {
  const read = (file) => {
    try {
      return fs.readFileSync(`/proc/${file}`, "latin1");
    } catch (error) {
      if (error.code === "ENOENT" || error.code === "ESRCH") return "";
      throw error;
    }
  };
  const statuses = fs.readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) ? [read(`${name}/status`)] : []));
  const own = statuses.filter((status) => new RegExp(`^P?Pid:\\s+${pid}$`, "m").test(status));
  return own.reduce((sum, status) => sum + Number(status.match(/^VmRSS:\s+(\d+)/m)?.[1] ?? 0), 0) / 1024;
}

/** The most memory that a server and its compilers hold while `work` runs. */
export async function peakMegabytes(pid, work) {
  let peak = 0;
  const sampling = setInterval(() => {
    peak = Math.max(peak, treeMegabytes(pid));
  }, 100);
  await work().finally(() => clearInterval(sampling));
  return Math.max(peak, treeMegabytes(pid));
}

/** Prints rows as a Markdown table, with numbers to three figures. */
export function printTable(title, rows) {
  const cell = (value) => (typeof value === "number" ? Number(value.toPrecision(3)) : (value ?? ""));
  const columns = Object.keys(rows[0]);
  const lines = [columns, columns.map(() => "---"), ...rows.map((row) => columns.map((name) => cell(row[name])))];
  console.log(`\n## ${title}\n\n${lines.map((line) => `| ${line.join(" | ")} |`).join("\n")}`);
}
