// A loopback registry of generated packages: `symbols-N@VERSION` has N symbols, different in each version.
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { create } from "tar";
import { scratch } from "./harness.mjs";

const group = (id) => `
/** The options of {@link open${id}}. */
export interface Options${id} { /** How long to wait. */ timeout?: number; mode: Mode${id} }
export type Mode${id} = "read" | "write";
/** A handle. */
export declare class Handle${id} { readonly options: Options${id}; /** Ends it. */ close(): Promise<void> }
/**
 * Opens one.
 * @param name What to open.
 */
export declare function open${id}(name: string, options?: Options${id}): Handle${id};`;

function pack(name, version) {
  const cwd = scratch();
  const groups = Array.from({ length: Number(name.split("-")[1]) / 4 }, (_, i) =>
    group(`${i}_${version.split(".")[2]}`),
  );
  fs.mkdirSync(path.join(cwd, "package"));
  fs.writeFileSync(path.join(cwd, "package/package.json"), JSON.stringify({ name, version }));
  fs.writeFileSync(path.join(cwd, "package/index.d.ts"), groups.join("\n"));
  create({ cwd, gzip: true, sync: true, file: path.join(cwd, "out.tgz") }, ["package"]);
  return fs.readFileSync(path.join(cwd, "out.tgz"));
}

export async function startSyntheticRegistry() {
  const bodies = new Map();
  const server = http.createServer(({ url }, response) => {
    const type = url.endsWith(".tgz") ? "application/octet-stream" : "application/json";
    response.writeHead(bodies.has(url) ? 200 : 404, { "content-type": type }).end(bodies.get(url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    url,
    /** Publishes a package, and returns the path of its docs. */
    publish(symbols, patch) {
      const [name, version] = [`symbols-${symbols}`, `1.0.${patch}`];
      const bytes = pack(name, version);
      const integrity = `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
      const tarball = `/${name}/-/${version}.tgz`;
      bodies.set(tarball, bytes);
      bodies.set(`/${name}/${version}`, JSON.stringify({ name, version, dist: { tarball: url + tarball, integrity } }));
      return `/api/docs?pkg=${name}@${version}`;
    },
    close: () => server.close().closeAllConnections(),
  };
}
