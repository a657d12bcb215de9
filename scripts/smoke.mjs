// Documents one release from each live service, through a server with an empty cache.
// Usage: npm run smoke -- [--npm NAME] [--jsr @SCOPE/NAME] [--val USER/NAME]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { prepare } from "./prepare.mjs";

const SERVER = fileURLToPath(new URL("../dist/node.js", import.meta.url));

const { values: names } = parseArgs({
  options: {
    npm: { type: "string", default: "ufo" },
    jsr: { type: "string", default: "@std/fmt" },
    val: { type: "string", default: "std/email" },
  },
});

/** By the value of `TYPESHELF_NPM_SOURCE` that they run under. */
const CHECKS = {
  registry: [
    ["npm registry", names.npm],
    ["JSR", `jsr:${names.jsr}`],
    ["Val Town", `val:${names.val}`],
  ],
  "esm.sh": [["esm.sh", names.npm]],
};

async function withServer(npmSource, use) {
  const cacheDir = mkdtempSync(path.join(os.tmpdir(), "typeshelf-smoke-"));
  const own = { PORT: "0", HOST: "127.0.0.1", TYPESHELF_CACHE_DIR: cacheDir, TYPESHELF_NPM_SOURCE: npmSource };
  const env = { ...process.env, ...own, BLOB_READ_WRITE_TOKEN: "", REDIS_URL: "" };
  const server = spawn(process.execPath, [SERVER], { env, stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(server, "exit");
  try {
    await use(await addressOf(server));
  } finally {
    server.kill();
    await exited;
    rmSync(cacheDir, { recursive: true, force: true });
  }
}

async function addressOf(server) {
  for await (const line of createInterface({ input: server.stderr })) {
    const [, url] = line.match(/ is at (http\S+)/) ?? [];
    if (url) return url;
    console.error(line);
  }
  throw new Error("The server did not start.");
}

/** @returns What was found. @throws What is wrong. */
async function check(url, pkg) {
  const docs = (name) => fetch(`${url}/api/docs?${new URLSearchParams({ pkg: name })}`);
  const response = await docs(pkg);
  const body = await response.json();
  if (!response.ok) throw new Error(`${body.code}: ${body.message}`);
  const fallback = body.diagnostics.find(({ code }) => code === "esm-sh-fallback");
  if (fallback) throw new Error(fallback.message);
  const count = Object.values(body.exports).flat().length;
  if (count === 0) throw new Error("it has no exports");
  const { status } = await docs(`${pkg}@${body.source === "val" ? "999999" : "999999.0.0"}`);
  if (status !== 404) throw new Error(`an unknown version gave ${status}`);
  return `version ${body.version}, exports: ${count}, diagnostics: ${body.diagnostics.length}`;
}

await prepare();
for (const [npmSource, checks] of Object.entries(CHECKS)) {
  await withServer(npmSource, async (url) => {
    for (const [service, pkg] of checks) {
      try {
        console.log(`ok   ${service}: ${pkg}, ${await check(url, pkg)}`);
      } catch (error) {
        console.log(`FAIL ${service}: ${pkg}, ${error.message}`);
        process.exitCode = 1;
      }
    }
  });
}
