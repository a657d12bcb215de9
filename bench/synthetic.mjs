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

function pack(files) {
  const cwd = scratch();
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, "package", name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, "package", name), text);
  }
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

  /** Publishes these files, and returns the registry's record of them. */
  function add(name, version, files) {
    const bytes = pack({ "package.json": JSON.stringify({ name, version }), ...files });
    const integrity = `sha512-${createHash("sha512").update(bytes).digest("base64")}`;
    const tarball = `/${name}/-/${version}.tgz`;
    const record = { name, version, dist: { tarball: url + tarball, integrity } };
    bodies.set(tarball, bytes);
    bodies.set(`/${name}/${version}`, JSON.stringify(record));
    return record;
  }

  return {
    url,
    add,
    /** Lists many versions of the same files, each with as many dependencies as a large framework has. */
    addVersions(name, files, count) {
      const dependencies = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`dependency-${i}`, "^1.0.0"]));
      const record = { ...add(name, "1.0.0", files), dependencies };
      const versions = Array.from({ length: count }, (_, i) => [`1.${i}.0`, { ...record, version: `1.${i}.0` }]);
      const list = { name, "dist-tags": { latest: "1.0.0" }, versions: Object.fromEntries(versions) };
      bodies.set(`/${name}`, JSON.stringify(list));
    },
    /** Publishes a package, and returns the path of its docs. */
    publish(symbols, patch) {
      const [name, version] = [`symbols-${symbols}`, `1.0.${patch}`];
      const groups = Array.from({ length: symbols / 4 }, (_, i) => group(`${i}_${patch}`));
      add(name, version, { "index.d.ts": groups.join("\n") });
      return `/api/docs?pkg=${name}@${version}`;
    },
    close: () => server.close().closeAllConnections(),
  };
}
