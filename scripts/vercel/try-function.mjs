// Starts a built function once, over a registry of one package on loopback, and asks it for each kind of answer.
import { fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import os from "node:os";
import path from "node:path";
import { create as createTar } from "tar";

const TIMEOUT_MS = 120_000;
const PACKAGE = { name: "sample", version: "1.0.0", types: "index.d.ts" };
const ROUTES = ["/healthz", "/", "/docs/sample/v/1.0.0", "/docs/sample/v/1.0.0/og.png"];
const LAUNCHER = `
  import { createServer } from "node:http";
  import { pathToFileURL } from "node:url";
  const { default: handler } = await import(pathToFileURL(process.argv[2]).href);
  const server = createServer(handler).listen(0, "127.0.0.1", () => process.send(server.address().port));`;

/** @throws Where the function does not start, or fails a request. */
export async function tryFunction(functionDir, handler, env) {
  // Inside the project, Node would find a package that the function lacks in the project's own node_modules.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "typeshelf-function-"));
  const cwd = path.join(scratch, "function");
  fs.cpSync(functionDir, cwd, { recursive: true });
  fs.writeFileSync(path.join(scratch, "launcher.mjs"), LAUNCHER);
  const registry = await startRegistry(scratch);
  const settings = {
    ...env,
    VERCEL: "1",
    TYPESHELF_NPM_REGISTRY: registry.url,
    TYPESHELF_ESM_SH_URL: registry.url,
    TYPESHELF_NPM_SOURCE: "registry",
    TYPESHELF_CACHE_DIR: scratch,
    TYPESHELF_LOG: "error",
    npm_config_noproxy: "127.0.0.1",
    BLOB_READ_WRITE_TOKEN: "",
    BLOB_STORE_ID: "",
    REDIS_URL: "",
  };
  const child = fork(path.join(scratch, "launcher.mjs"), [path.join(cwd, handler)], {
    cwd,
    env: settings,
    silent: true,
  });
  const output = Promise.all([child.stdout.toArray(), child.stderr.toArray()]);
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const [outcome] = await Promise.allSettled([askAll(child, env, signal)]);
  child.kill();
  const printed = (await output).flat().join("");
  registry.server.close().closeAllConnections();
  fs.rmSync(scratch, { recursive: true, force: true });
  if (outcome.status === "rejected") throw new Error(`${outcome.reason.message} It printed:\n${printed}`);
}

async function askAll(child, env, signal) {
  const [port] = await Promise.race([once(child, "message", { signal }), once(child, "exit").then(() => [])]);
  if (!port) throw new Error("The built function does not start.");
  const logo = env.TYPESHELF_LOGO?.trim() ? [`/logo${path.extname(env.TYPESHELF_LOGO.trim()).toLowerCase()}`] : [];
  for (const route of [...ROUTES, ...logo]) {
    const response = await fetch(`http://127.0.0.1:${port}${route}`, { signal });
    await response.arrayBuffer();
    if (!response.ok) throw new Error(`The built function answers ${route} with status ${response.status}.`);
  }
  const { engine } = await (await fetch(`http://127.0.0.1:${port}/api/docs?pkg=sample@1.0.0`, { signal })).json();
  if (engine !== "typescript") throw new Error("The built function cannot start its compiler.");
}

async function startRegistry(scratch) {
  fs.mkdirSync(path.join(scratch, "package"));
  fs.writeFileSync(path.join(scratch, "package/package.json"), JSON.stringify(PACKAGE));
  fs.writeFileSync(path.join(scratch, "package/index.d.ts"), "export declare function greet(name: string): string;");
  const tarball = await createTar({ cwd: scratch, gzip: true }, ["package"]).concat();
  const document = JSON.stringify({ ...PACKAGE, dist: { tarball: "/sample.tgz" } });
  const server = createServer((request, response) => {
    if (request.url === "/sample.tgz") response.end(tarball);
    else if (request.url === "/sample/1.0.0") response.setHeader("content-type", "application/json").end(document);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}
